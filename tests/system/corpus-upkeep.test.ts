import path from 'node:path';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { runCli } from '../support/processes';
import { createCorpus, createSenses, judgeUnits } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';

describe('The commands for documents and guidelines', () => {
  let workbench: Workbench;
  beforeAll(async () => {
    workbench = await startWorkbench();
    const { cat } = await createSenses(workbench);
    await createCorpus(
      workbench,
      { id: 'pets', independent: true },
      { one: ['A cat*'], two: ['A bank*'] },
    );
    await createCorpus(workbench, { id: 'pets', append: true }, { two: ['The tall crane*'] });
    await judgeUnits(workbench, 'pets', (words) => words === 'cat' && cat, { name: 'ann' });
  });
  afterAll(() => workbench.close());

  const run = (line: string, input?: string) =>
    workbench.cli(['corpus', ...line.split(' ')], input);
  const refusal = (cause: string) => ({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });

  it('rename a document, by its id where two share a name', async () => {
    expect(await run('rename-document pets none x')).toMatchObject(refusal('no document "none"'));
    expect(await run('rename-document pets two x')).toMatchObject(refusal('--by-id: 2, 3'));
    expect((await run('rename-document pets 3 three --by-id')).stdout).toBe(
      'Renamed two to three.\n',
    );
    expect((await run('documents pets')).stdout).toContain('3\tthree\t1 sentence\t3 tokens\n');
  });

  it('remove documents only with consent, and say what it costs', async () => {
    const cost = '2 documents with 2 sentences and 1 judgement (ann: 1)';
    expect(await run('remove-document pets one two')).toMatchObject(refusal(cost));
    expect((await run('remove-document pets one two --dry-run')).stdout).toBe(
      `Would remove ${cost}.\n`,
    );
    expect((await run('remove-document pets one two --yes')).stdout).toBe(`Removed ${cost}.\n`);
    expect(JSON.parse((await run('documents pets --json')).stdout)).toMatchObject([
      { name: 'three' },
    ]);
  });

  it('set and print guidelines, which a backup holds', async () => {
    await run('guidelines pets --set -', 'One.\n\nTwo.\n');
    const note = { corpus: 'pets', lemma: 'cat', text: 'Not\na lion.' };
    await workbench.client(CorpusServiceDefinition, { name: 'ann' }).setLemmaNote(note);
    expect((await run('guidelines pets --notes')).stdout).toBe('cat\tann\tNot a lion.\n');

    const [file, data] = ['all.backup', 'restored'].map((name) => path.join(workbench.data, name));
    await workbench.cli(['backup', file]);
    await runCli(['restore', file, '--data', data]);
    expect((await runCli(['corpus', 'guidelines', 'pets', '--data', data])).stdout).toBe(
      'One.\n\nTwo.\n',
    );
  });
});
