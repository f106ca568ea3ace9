import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { packageFile } from '@libs/platform/package-files';
import { scratchStore } from '@libs/platform/testing/scratch';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { StatisticsServiceDefinition } from '@proto/query/v1/statistics';
import { startServices } from '@libs/platform/testing/services';
import { FILES, releasesOf } from '../../infra/releases/layout';
import { startLexicon } from '../../services/lexicon/service';
import { startQuery } from '../../services/query/service';
import { figuresIn } from '../../services/query/testing/figures';
import { addUsage, createNouns, createText, judge } from '../support/small-store';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

describeEachTopology('hydra-wn stats', (topology) => {
  let workbench: Workbench;
  let minRevision: number;
  beforeAll(async () => {
    workbench = await startWorkbench({ topology, replicas: 2 });
    const [cat, dog] = await createNouns(workbench, ['cat', 'dog', 'rat']);
    const ili = { action: { $case: 'setField', value: { id: dog.id, field: 'ili', value: 'i1' } } };
    const lexicon = workbench.client(LexiconServiceDefinition, { name: 'ana' });
    ({ revision: minRevision } = await lexicon.commit({
      operations: [addUsage(cat.id, 'a cat'), ili],
    }));
    const [sentence] = await createText(workbench, 'cat dog owl owl');
    const changes = [judge(sentence.id, sentence.units[0], cat)];
    await workbench.client(AnnotationServiceDefinition).save({ changes });
  });
  afterAll(() => workbench?.close());

  it('prints the tables, and as JSON figures that equal their formulas', async () => {
    const args = ['stats', 'en', '--concepts', '-'];
    const { stdout } = await workbench.cli(args, 'i1\ni2\n');
    expect(stdout.trim().replace(/ +/g, ' ').split('\n')).toEqual([
      'Part of speech synsets literals definitions examples hypernyms',
      'noun 3 3 100% 33.3% 0%',
      '(all) 3 3 100% 33.3% 0%',
      '',
      'Covered: 1 of 2 concepts, 50.0%',
      'Only in other wordnets: 0',
      'In no wordnet: 1, such as i2',
      '',
      'Corpus units covered missing lemmas',
      'text 4 50.0% 1',
      'The corpora use 1 synset.',
      '',
      'Month created last changed total',
      expect.stringMatching(/^\d{4}-\d\d 3 3 3$/),
      '',
      'Person created last changed',
      'tester 3 1',
      'ana 0 2',
    ]);

    const figures = figuresIn(JSON.parse((await workbench.cli([...args, '--json'], 'i1')).stdout));
    expect(figures).toHaveLength(25);
    for (const { formula, count } of figures) {
      const { total } = await workbench
        .client(QueryServiceDefinition)
        .evaluate({ formula, minRevision });
      expect({ formula, count: total }).toEqual({ formula, count });
    }
  });

  it('refuses an unknown wordnet and a faulty list', async () => {
    expect(await workbench.cli(['stats', 'xx'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('There is no wordnet "xx"'),
    });
    expect(await workbench.cli(['stats', 'en', '--concepts', '-'], 'i1\ndog')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Standard input:2: Expected an ILI'),
    });
  });

  if (topology === 'separate') {
    it('does without the annotation service', async () => {
      await Promise.all(workbench.servers.annotation.map((server) => server.stop()));
      expect(await workbench.cli(['stats', 'en'])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('tester'),
        stderr: expect.stringContaining('warning: the corpora are left out.'),
      });
    });
  }
});

it.each(releasesOf(packageFile()).map((folder) => [path.basename(folder), folder]))(
  'knows from the log who worked on the store of release %s',
  async (_name, release) => {
    const store = scratchStore();
    const stored = readFileSync(path.join(release, FILES.sqlite, 'lexicon.sqlite.gz'));
    mkdirSync(store.settings.data, { recursive: true });
    writeFileSync(path.join(store.settings.data, 'lexicon.sqlite'), gunzipSync(stored));
    const services = await startServices(
      { lexicon: startLexicon, query: startQuery },
      store.settings,
    );
    try {
      const { catalog } = await services.client(CatalogServiceDefinition).getCatalog({});
      for (const { id: wordnet, synsetCount } of catalog.wordnets) {
        const { people } = await services
          .client(StatisticsServiceDefinition)
          .getStatistics({ wordnet });
        for (const event of ['created', 'changed']) {
          expect(people.reduce((sum, row) => sum + row[event].count, 0)).toBe(synsetCount);
        }
      }
      const { commits } = await services.client(HistoryServiceDefinition).listCommits({});
      const { author, time, changes } = commits.findLast((commit) => commit.changes[0]?.after);
      const formula = `${changes[0].id} & changed_by('${author}') & changed(${time.slice(0, 10)})`;
      expect((await services.client(QueryServiceDefinition).evaluate({ formula })).total).toBe(1);
    } finally {
      await services.close();
      await store.drop();
    }
  },
);
