import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describeIf } from '@libs/platform/testing/servers';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { noun } from '../../services/lexicon/testing/lexicon';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';

const PYTHON = process.env.HYDRA_TEST_WN_PYTHON ?? 'python3';

const LOAD = `
import json, sys, wn
wn.config.data_directory = sys.argv[1]
for file in sys.argv[2:]:
    wn.add(file, progress_handler=None)
print(json.dumps([
    {
        'specifier': lexicon.specifier(), 'email': lexicon.email, 'url': lexicon.url, 'citation': lexicon.citation,
        'synsets': len(wn.synsets(lexicon=lexicon.specifier())),
        'new': len(wn.synsets('новодума', lexicon=lexicon.specifier())),
    }
    for lexicon in wn.lexicons()
]))`;

describeIf(PYTHON !== 'skip')('the wn library', () => {
  let workbench: Workbench;
  beforeAll(async () => void (workbench = await startWorkbench()));
  afterAll(() => workbench?.close());

  it('loads two releases of the Bulgarian wordnet side by side', async () => {
    async function run(args: string[], input = '') {
      const result = await workbench.cli(args, input);
      expect(result).toMatchObject({ status: 0 });
      return result.stdout;
    }
    await run(['import', sharedData('omw-tab', 'bul', 'wn-data-bul.tab'), '--as', 'bg']);
    const said = { email: 'team@example.org', url: 'https://example.org', citation: 'A & B, 2026' };
    await workbench.client(CatalogServiceDefinition).updateWordnet({ id: 'bg', ...said });
    const { synsetCount } = JSON.parse(await run(['release', 'create', 'bg', '1.0', '--json']));
    await run(['edit', '-'], JSON.stringify({ operations: [noun('bg', 'новодума')] }));
    await run(['release', 'create', 'bg', '1.1']);

    const files = [];
    for (const version of ['1.0', '1.1']) {
      files.push(path.join(workbench.data, `bg-${version}.xml`));
      await run(['export', 'bg', '--format', 'lmf', '--at', version, '-o', files.at(-1)]);
    }
    const loaded = execFileSync(PYTHON, ['-c', LOAD, path.join(workbench.data, 'wn'), ...files]);
    expect(synsetCount).toBeGreaterThan(4_000);
    expect(JSON.parse(loaded.toString())).toEqual([
      { ...said, specifier: 'bg:1.0', synsets: synsetCount, new: 0 },
      { ...said, specifier: 'bg:1.1', synsets: synsetCount + 1, new: 1 },
    ]);
  });
});
