import { bind, type Binding } from '@libs/platform/rpc/server';
import type { StartService } from '@libs/platform/service';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { startServices, uploadOf } from '@libs/platform/testing/services';
import { TagCountServiceDefinition } from '@proto/annotation/v1/change';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition, SearchMode } from '@proto/query/v1/query';
import { startLexicon } from '../lexicon/service';
import { startQuery } from './service';

/** The query service as it is while the broker is down. */
const deafQuery: StartService = (context) =>
  startQuery({ ...context, bus: Object.assign(Object.create(context.bus), { subscribe() {} }) });

/** An annotation service that has only these bindings. */
const annotationWith =
  (...bindings: Binding[]): StartService =>
  async () => ({ bindings, positions: async () => ({}), stop: async () => undefined });

let services: Awaited<ReturnType<typeof startServices>>;
afterEach(() => services.close());

const query = () => services.client(QueryServiceDefinition);

async function words(minRevision = 0) {
  const { hits } = await query().evaluate({ formula: '$l', pageSize: 100, minRevision });
  return hits.map(({ text, synset }) => `${synset.wordnet}:${text}`).sort();
}

async function importWords(as: string, lemmas: string[], replace = false) {
  const rows = lemmas.map((word, at) => `${String(at + 1).padStart(8, '0')}-n\tlemma\t${word}\n`);
  const upload = uploadOf({ as, lang: 'en', replace }, { name: 'a.tab', data: rows.join('') });
  const responses = await collect(services.client(TransferServiceDefinition).importWordnet(upload));
  return responses.at(-1).report.revision;
}

async function addSynset(wordnet: string, word: string) {
  const value = { wordnet, pos: 'n', definitions: [{ text: word }], literals: [{ word }] };
  const operations = [{ action: { $case: 'createSynset', value } }];
  return (await services.client(LexiconServiceDefinition).commit({ operations })).revision;
}

it('follows imports and edits by their events', async () => {
  services = await startServices({ lexicon: startLexicon, query: startQuery });
  expect(await words()).toEqual([]);
  await importWords('a', ['cat']);
  await addSynset('a', 'dog');
  await eventually(async () => expect(await words()).toEqual(['a:cat', 'a:dog']));
});

it('reaches a revision with no events, through every kind of commit, and equals a fresh start', async () => {
  const listCorpora = async () => ({ corpora: [] });
  const annotation = annotationWith(bind(CorpusServiceDefinition, { listCorpora }));
  services = await startServices({ lexicon: startLexicon, query: deafQuery, annotation });
  expect(await words(await importWords('a', ['cat', 'rat']))).toEqual(['a:cat', 'a:rat']);
  await addSynset('a', 'lost');
  await importWords('b', ['hat']);
  await importWords('a', ['cot'], true);
  await importWords('c', ['gone']);
  await addSynset('c', 'gone too');
  const catalog = services.client(CatalogServiceDefinition);
  const deletion = await catalog.deleteWordnet({ id: 'c' });
  await addSynset('b', 'new');
  const { revision } = await catalog.defineRelation({ relation: { name: 'rhymes' } });
  expect(await words(revision)).toEqual(['a:cot', 'b:hat', 'b:new']);
  expect((await query().evaluate({ formula: '<rhymes>true' })).total).toBe(0);

  const { commit } = await services.client(HistoryServiceDefinition).revert(deletion);
  const followed = await words(commit.revision);
  expect(followed).toContain('c:gone too');
  await expect(words(commit.revision + 1)).rejects.toMatchObject({ code: 'out_of_range' });
  await services.restart();
  expect(await words()).toEqual(followed);
});

it('follows an edit that is too large to be listed with its changes', async () => {
  services = await startServices({ lexicon: startLexicon, query: startQuery });
  await importWords('a', ['cat', 'rat']);
  expect(await words(await importWords('b', ['hat']))).toHaveLength(3);
  const [{ synset: gone }] = (await query().evaluate({ formula: "word('rat')", pageSize: 1 })).hits;
  const value = { wordnet: 'a', pos: 'n', gap: true, definitions: [{ text: 'none' }] };
  const operations = [
    ...Array(20_000).fill({ action: { $case: 'createSynset', value } }),
    { action: { $case: 'deleteSynset', value: { id: gone.id } } },
  ];
  const { revision } = await services.client(LexiconServiceDefinition).commit({ operations });
  await addSynset('a', 'dog');
  const history = services.client(HistoryServiceDefinition);
  const { commits } = await history.listCommits({
    after: revision - 1,
    maxChanges: 1,
    omitOperations: true,
  });
  expect(commits.map(({ changeCount, changes }) => [changeCount, changes.length])).toEqual([
    [20_001, 0],
    [1, 1],
  ]);
  expect(await words(revision + 1)).toEqual(['a:cat', 'a:dog', 'b:hat']);
  expect((await query().evaluate({ formula: '$s' })).total).toBe(20_003);
});

it('streams more than a page, and refuses a page beyond the limit', async () => {
  services = await startServices({ lexicon: startLexicon, query: startQuery }, { maxPageSize: 5 });
  const minRevision = await importWords(
    'a',
    Array.from({ length: 600 }, (_, at) => `w${at}`),
  );
  const search = { text: '^w', mode: SearchMode.REGEX, minRevision };
  const ids = (await collect(query().streamHits(search))).flatMap(({ hits }) =>
    hits.map(({ id }) => id),
  );
  expect(new Set(ids).size).toBe(600);
  const page = await query().search({ ...search, offset: 300, pageSize: 5 });
  expect(page.hits.map(({ id }) => id)).toEqual(ids.slice(300, 305));
  const chunks = (await collect(query().downloadHits(search))).map(({ chunk }) => chunk.data);
  expect(Buffer.concat(chunks).toString().trim().split('\r\n')).toHaveLength(601);
  await expect(query().search({ ...search, pageSize: 6 })).rejects.toThrow('HYDRA_MAX_PAGE_SIZE');
});

it('says that the lexicon is away rather than that nothing was found', async () => {
  services = await startServices({ query: startQuery });
  await expect(words()).rejects.toMatchObject({ code: 'unavailable' });
});

it('fetches tagged when it is asked for, and keeps it while the annotation service is away', async () => {
  let counts: object | undefined;
  const getTagCounts = async () => counts ?? Promise.reject(new Error('away'));
  const annotation = annotationWith(bind(TagCountServiceDefinition, { getTagCounts }));
  const all = { lexicon: startLexicon, query: startQuery, annotation };
  services = await startServices(all, { logLevel: 'silent' });
  const minRevision = await importWords('a', ['cat', 'dog']);
  const select = async (formula: string) =>
    (await query().evaluate({ formula, pageSize: 9, minRevision })).hits.map(({ id }) => id);
  const [cat, dog] = await select('$s');

  await expect(select('tagged(>0)')).rejects.toMatchObject({ code: 'unavailable' });
  counts = { sequence: 1, complete: true, ids: [cat], counts: [2] };
  expect(await select('tagged(>0)')).toEqual([cat]);
  counts = { sequence: 2, ids: [dog], counts: [1] };
  expect(await select('tagged(>0)')).toEqual([cat, dog]);
  counts = undefined;
  expect(await select('tagged(2)')).toEqual([cat]);
});
