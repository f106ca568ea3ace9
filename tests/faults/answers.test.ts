// A synset or a sentence that is larger than an edit may make it opens, and no answer about it is out of bounds.
import { randomUUID } from 'node:crypto';
import { collect } from '@libs/platform/testing/eventually';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { createNouns, fileOf } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';

describe('a synset of 10,000 literals, on a server with 512 MB of heap', () => {
  let workbench: Workbench;
  let page;

  beforeAll(async () => {
    workbench = await startWorkbench({ env: { NODE_OPTIONS: '--max-old-space-size=512' } });
    const rows = Array.from({ length: 10_000 }, (_, place) => `00000001-n\tlemma\tw${place}\n`);
    const files = [fileOf('wide.tab', '# Wide\tdeu\t\tCC0\n', ...rows)];
    const transfer = workbench.client(TransferServiceDefinition);
    const { report } = (await collect(transfer.importWordnet({ options: { as: 'de' }, files }))).at(
      -1,
    );
    const request = { formula: '$l', offset: 5_000, pageSize: 1_000, minRevision: report.revision };
    page = await workbench.client(QueryServiceDefinition).evaluate(request);
  });
  afterEach(() => workbench.healthy());
  afterAll(() => workbench.close());

  it("is summarised in each hit by its first 200 literals and the hit's own", () => {
    expect(page.hits).toHaveLength(1_000);
    for (const { id, synset } of page.hits) {
      expect([synset.literals.length, synset.omittedLiterals]).toEqual([201, 9_799]);
      expect(synset.literals.at(-1).id).toBe(id);
    }
  });

  it('is whole in its view and in a summary that is asked for', async () => {
    const views = workbench.client(ViewServiceDefinition);
    const { id } = page.hits[0];
    expect((await views.getSynsetView({ id })).synset.literals).toHaveLength(10_000);
    expect((await views.getSummaries({ ids: [id] })).hits[0].synset.literals).toHaveLength(10_000);
  });

  it('is not summarised whole a thousand times in one answer', async () => {
    const ids = page.hits.map(({ id }) => id);
    await expect(
      workbench.client(ViewServiceDefinition).getSummaries({ ids }),
    ).rejects.toMatchObject({
      code: 'invalid_argument',
      message: expect.stringMatching(/Ask for less at a time.*HYDRA_MAX_ANSWER_BYTES/),
    });
  });

  it('has a history whose pages end early, and go on from there', async () => {
    const edited = page.hits.slice(0, 10);
    for (const { id } of edited) {
      const operations = [{ action: { $case: 'removeLiteral', value: { id } } }];
      await workbench.client(LexiconServiceDefinition).commit({ key: randomUUID(), operations });
    }
    const history = workbench.client(HistoryServiceDefinition);
    const first = await history.getHistory({ pageSize: 1_000 });
    expect(first.commits.length).toBeLessThan(edited.length);
    expect(first.more).toBe(true);
    const { revision } = first.commits.at(-1);
    const next = await history.getHistory({ pageSize: 1, before: revision });
    expect(next.commits[0].revision).toBe(revision - 1);
    const log = await history.listCommits({ pageSize: 1_000 });
    expect(log.commits.at(-1).revision).toBeLessThan(log.revision);
  });
});

// At the square or the cube of its length, these would not end.
describe('a sentence of 12,000 tokens, with 6,000 multiwords', () => {
  let workbench: Workbench;
  let annotation, sentenceId, ids;

  beforeAll(async () => {
    workbench = await startWorkbench();
    annotation = workbench.client(AnnotationServiceDefinition);
    await createNouns(workbench, ['ice', 'ice', 'cream', 'cream', 'ice cream']);
    const rows = Array.from(
      { length: 12_000 },
      (_, place) => `${place + 1}\t${place % 2 ? 'cream' : 'ice'}${'\t_'.repeat(8)}\n`,
    );
    const corpora = workbench.client(CorpusServiceDefinition);
    const files = [fileOf('long.conllu', ...rows, '\n')];
    await collect(corpora.importCorpus({ options: { id: 'long', wordnet: 'en' }, files }));
    const [{ id: documentId }] = (await corpora.getCorpus({ corpus: 'long' })).documents;
    const { sentences } = await workbench
      .client(TextServiceDefinition)
      .readSentences({ documentId });
    sentenceId = sentences[0].id;
    ids = sentences[0].tokens.map(({ id }) => id);
  });
  afterAll(() => workbench.close());

  it('has candidates for a thousand units at once', async () => {
    const units = ids.slice(0, 1_000).map((id) => ({ sentenceId, tokenIds: [id] }));
    const { lists } = await annotation.getCandidates({ units });
    const words = lists.map(({ candidates }) => candidates.at(-1).word);
    expect(words).toEqual(units.map((_unit, place) => (place % 2 ? 'cream' : 'ice')));
  });

  it('has none for a unit of all its tokens', async () => {
    const { lists } = await annotation.getCandidates({ units: [{ sentenceId, tokenIds: ids }] });
    expect(lists).toMatchObject([{ candidates: [] }]);
  });
});
