import { writeFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { createNouns } from '../support/small-store';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

describeEachTopology('disambiguate', (topology) => {
  let workbench: Workbench;
  beforeAll(async () => {
    workbench = await startWorkbench({ topology });
    await createNouns(workbench, ['café', 'ice cream']);
  });
  afterAll(() => workbench.close());

  const TEXT = 'Cafés.\r\n\r\nIce creams and zorps.';
  const run = (file: string, ...options: string[]) =>
    workbench.cli(['disambiguate', file, '--wordnet', 'en', ...options], TEXT);
  function saved(bytes: Buffer) {
    const file = path.join(workbench.data, 'text.txt');
    writeFileSync(file, bytes);
    return file;
  }

  it('prints a line for each unit', async () => {
    const lines = (await run('-')).stdout.trimEnd().split('\n');
    expect(lines.map((line) => line.split('\t').slice(0, 3))).toEqual([
      ['0-5', 'Cafés', 'café'],
      ['10-20', 'Ice creams', 'ice cream'],
      ['25-30', 'zorps', 'zorp'],
    ]);
    expect(lines[0]).toMatch(/\tn\thydra-\d+\t1\.00\tmeaning 0$/);
  });

  it('gives the same offsets in any encoding, and refuses to guess one', async () => {
    const { stdout } = await run('-', '--json');
    expect(JSON.parse(stdout).units[0]).toMatchObject({
      spans: [{ start: 0, end: 5 }],
      lemma: 'café',
      pos: 'n',
      senses: [{ confidence: 1 }],
    });
    expect(
      (await run(saved(iconv.encode(TEXT, 'utf-16le', { addBOM: true })), '--json')).stdout,
    ).toBe(stdout);
    const latin = saved(iconv.encode(TEXT, 'windows-1252'));
    expect((await run(latin, '--json', '--encoding', 'windows-1252')).stdout).toBe(stdout);
    expect(await run(latin)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/text.txt:1: .*--encoding/),
    });
  });

  it('states an offset of 0 over HTTP, where other zeros are left out', async () => {
    const response = await fetch(
      `${workbench.url}/api/hydra.annotation.v1.DisambiguationService/Disambiguate`,
      {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ wordnet: 'en', text: TEXT }),
      },
    );
    expect((await response.json()).units[0].spans).toEqual([{ start: 0, end: 5 }]);
  });
});
