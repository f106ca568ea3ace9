import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import iconv from 'iconv-lite';
import { runCli } from '../support/processes';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

describeEachTopology('hydra-wn morphology', (topology) => {
  let workbench: Workbench;
  const morphology = (...args: string[]) => workbench.cli(['morphology', ...args]);
  const at = (name: string) => path.join(workbench.data, name);
  function file(name: string, content: string | Buffer) {
    writeFileSync(at(name), content);
    return at(name);
  }

  beforeAll(async () => {
    workbench = await startWorkbench({ topology });
    await workbench.client(CatalogServiceDefinition).createWordnet({ id: 'bg', language: 'bg' });
  });
  afterAll(() => workbench.close());

  it('sends either half of a dictionary with the other', async () => {
    const dic = file('bg.dic', '2\nкотка/A\nкуче\n');
    expect(await morphology('add', 'bg', dic)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('its .aff file is missing'),
    });
    const aff = file('bg.aff', 'SET UTF-8\nSFX A Y 1\nSFX A а и а\n');
    for (const half of [dic, aff]) {
      expect(await morphology('add', 'bg', half)).toMatchObject({
        status: 0,
        stdout: 'Added bg.dic to bg: a Hunspell dictionary of 2 stems.\n',
        stderr: expect.stringContaining('Reading…'),
      });
    }
  });

  it('reads a list in a code page, and warns of its flaws', async () => {
    const list = file('форми.csv', iconv.encode('form;lemma\nхора;човек\nдеца\n', 'windows-1251'));
    const added = await morphology('add', 'bg', list, '--encoding', 'windows-1251', '--json');
    expect(JSON.parse(added.stdout).morphology).toMatchObject({ name: 'форми.csv', entryCount: 1 });
    expect(added.stderr).toContain('форми.csv:3: деца');
    expect((await morphology('list', 'bg')).stdout).toBe(
      'bg.dic\tHunspell dictionary\t2 stems\nформи.csv\tform list\t1 form\n',
    );
    expect(await morphology('list', 'da')).toMatchObject({ status: 2 });
  });

  it('has them in a backup', async () => {
    const piecesIn = (backup: string) =>
      /"table":"morphology_pieces".*\n((\[.*\n)*)/.exec(`${gunzipSync(readFileSync(backup))}`)[1];
    const data = ['--data', at('restored')];
    await workbench.cli(['backup', at('first.backup')]);
    expect(await runCli(['restore', at('first.backup'), ...data])).toMatchObject({ status: 0 });
    const restored = await runCli(['morphology', 'list', 'bg', '--json', ...data]);
    expect(restored.stdout).toBe((await morphology('list', 'bg', '--json')).stdout);

    await runCli(['backup', at('second.backup'), ...data]);
    const pieces = piecesIn(at('second.backup'));
    expect(pieces).toBe(piecesIn(at('first.backup')));
    for (const { digest } of JSON.parse(restored.stdout)) expect(pieces).toContain(digest);
  });

  it('removes one by its name', async () => {
    expect((await morphology('remove', 'bg', 'bg.dic')).stdout).toBe('Removed bg.dic from bg.\n');
    expect(await morphology('remove', 'bg', 'bg.dic')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it has “форми.csv”'),
    });
  });
});
