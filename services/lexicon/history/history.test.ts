import { connectDatabase } from '@libs/platform/database/open';
import { eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { ListCommitsRequest } from '@proto/lexicon/v1/history';
import type { Tables } from '../storage/tables';
import {
  link,
  noun,
  refusal,
  set,
  type TestLexicon,
  useLexicon,
  visdic,
  wordsOf,
} from '../testing/lexicon';
import { listCommits } from './listing';

let lex: TestLexicon;
let en: string;

describeEachStorage('the log', (storage) => {
  useLexicon((started) => (lex = started), { storage });
  beforeEach(async () => (en = await lex.createWordnet()));

  it('gives followers whole commits, a page at a time', async () => {
    const first = await lex.commit([noun(en, 'cat')]);
    const second = await lex.commit([noun(en, 'dog')], { message: 'For the\nglossary' });
    expect(second.commit.summary).toBe('For the glossary');
    expect(await lex.history.listCommits({ after: first.revision - 1, pageSize: 1 })).toEqual({
      commits: [first.commit],
      revision: second.revision,
    });
    const brief = { after: first.revision, omitOperations: true, omitChanges: true };
    expect((await lex.history.listCommits(brief)).commits).toEqual([
      { ...second.commit, operations: [], changes: [] },
    ]);
    await expect(lex.history.listCommits({ pageSize: 1_001 })).rejects.toThrow(
      'HYDRA_MAX_PAGE_SIZE',
    );
  });

  it('lists every commit up to the revision that it reports, while others are being made', async () => {
    const { revision: after } = await lex.commit([noun(en, 'cat')]);
    const database = connectDatabase<Tables>(lex.services.settings, 'lexicon');
    let made = 0;
    const busy = database.read.withPlugin({
      transformQuery: ({ node }) => node,
      transformResult: ({ result }) => lex.commit([noun(en, `word${++made}`)]).then(() => result),
    });
    const request = ListCommitsRequest.fromPartial({ after, pageSize: 100 });
    const { commits, revision } = await listCommits(busy, request).finally(() => database.close());
    expect(made).toBeGreaterThan(1);
    expect(commits).toHaveLength(revision - after);
  });

  it('keeps and reverts a commit of several megabytes', async () => {
    const definitions = [{ text: 'дълго '.repeat(1_000) }];
    const operations = Array.from({ length: 250 }, (_, at) => noun(en, `w${at}`, { definitions }));
    const { revision, commit } = await lex.commit(operations);
    expect(commit.steps.at(-1)).toBe('… and 50 more steps');
    const [shown] = (await lex.history.getHistory({ pageSize: 1 })).commits;
    expect([shown.changes.length, shown.changeCount]).toEqual([20, 250]);
    await lex.history.revert({ revision });
    expect((await lex.dump(en)).synsets).toEqual([]);
  });

  it('answers a large commit with its first changes, and keeps them all in the log', async () => {
    const operations = Array.from({ length: 1_001 }, (_, at) =>
      noun(en, 'w', { literals: [{ word: `w${at}`, sense: '1' }] }),
    );
    const { revision, commit } = await lex.commit(operations);
    const [logged] = (await lex.history.listCommits({ after: revision - 1 })).commits;
    expect([commit.changes.length, commit.changeCount, logged.changes.length]).toEqual([
      1_000, 1_001, 1_001,
    ]);
  });

  it('shows a deleted synset before the many that lost their link to it', async () => {
    const synsets = await lex.nouns(en, ...Array.from({ length: 25 }, (_, at) => `w${at}`));
    const last = synsets.pop();
    await lex.commit(synsets.map(({ id }) => link(id, 'hypernym', last.id)));
    await lex.commit([{ deleteSynset: { id: last.id } }]);
    const shown = async (request: object) =>
      (await lex.history.getHistory(request)).commits[0].changes.map(({ id }) => id).slice(0, 2);
    expect(await shown({})).toEqual([last.id, synsets[0].id]);
    expect(await shown({ synset: synsets[23].id })).toEqual([synsets[23].id, last.id]);
  });

  it('tells the history of a synset, a wordnet and an author, newest first', async () => {
    const imported = await lex.import({ as: 'told', lang: 'en' }, visdic('a: cat', 'b: feline'));
    const [cat, feline] = (await lex.dump('told')).synsets;
    const as = person('Стажант');
    const linked = await lex.commit([link(cat.id, 'hypernym', feline.id)], { as });
    const created = await lex.commit([noun('told', 'dog', { id: -1 })]);
    const elsewhere = await lex.commit([noun(en, 'other')], { as });
    const deleted = await lex.commit([{ deleteSynset: { id: feline.id } }]);
    const expectHistory = async (request: object, ...commits: { revision: number }[]) =>
      expect((await lex.history.getHistory(request)).commits.map((c) => c.revision)).toEqual(
        commits.map((c) => c.revision),
      );
    await expectHistory({ synset: feline.id }, deleted, linked, imported);
    await expectHistory({ synset: created.ids[-1] }, created);
    await expectHistory({ wordnet: 'told' }, deleted, created, linked, imported);
    await expectHistory({ author: as.name }, elsewhere, linked);
    await expectHistory({ author: as.name, wordnet: 'told' }, linked);
    await expectHistory({ before: deleted.revision, pageSize: 2 }, elsewhere, created);
    expect((await lex.history.getHistory({ wordnet: 'told', pageSize: 3 })).more).toBe(true);
    expect((await lex.history.getHistory({ wordnet: 'told', pageSize: 4 })).more).toBe(false);
  });

  it('announces each commit in order, also those made while the bus was away', async () => {
    const [cat, feline] = await lex.nouns(en, 'cat', 'feline');
    const { bus } = lex.services;
    const events = [];
    bus.subscribe({ topic: 'lexicon.commit', onEvent: (event) => events.push(event) });
    const away = jest.spyOn(bus, 'publish').mockRejectedValue(new Error('The bus is away.'));
    const { revision } = await lex.commit([link(cat.id, 'hypernym', feline.id)]);
    await lex.commit([set(cat.id, 'bcs', '1')]);
    away.mockRestore();
    await eventually(() =>
      expect(events.slice(-2)).toMatchObject([
        { revision, kind: 'COMMIT_KIND_EDIT', wordnets: [en], synsets: [cat.id, feline.id] },
        { revision: revision + 1, author: 'tester' },
      ]),
    );
  });
});

describe('taking commits back', () => {
  useLexicon((started) => (lex = started));
  beforeEach(async () => (en = await lex.createWordnet()));

  it('keeps later changes to other fields', async () => {
    const [cat] = await lex.nouns(en, 'cat');
    const add = (word: string) => ({ addLiteral: { synset: cat.id, literal: { word } } });
    const { revision } = await lex.commit([set(cat.id, 'bcs', '1'), add('puss')]);
    await lex.commit([set(cat.id, 'ili', 'i1'), add('moggy')]);
    const { commit } = await lex.history.revert({ revision, key: 'once' });
    expect((await lex.history.revert({ revision, key: 'once' })).commit).toEqual(commit);
    expect(await lex.get(cat.id)).toMatchObject({ bcs: '', ili: 'i1' });
    expect(wordsOf(await lex.get(cat.id))).toEqual(['cat', 'moggy']);
    const { commits } = await lex.history.getHistory({ synset: cat.id });
    expect(commits.map(({ revertedBy }) => revertedBy)).toEqual([0, 0, commit.revision, 0]);
    await expect(lex.history.revert({ revision })).rejects.toThrow('already been reverted');
    await expect(lex.history.revert({ revision: 10 ** 6 })).rejects.toMatchObject({
      code: 'not_found',
    });
  });

  type Ids = Record<'a' | 'b' | 'x', number>;
  const unlink = ({ a, b }: Ids) => ({
    removeLink: { source: a, relation: 'hypernym', target: b },
  });
  it.each<[string, (ids: Ids) => object, (ids: Ids, made: number) => object]>([
    ['is now “2”', ({ a }) => set(a, 'bcs', '1'), ({ a }) => set(a, 'bcs', '2')],
    ['changed since', () => noun(en, 'new', { id: -1 }), (_, made) => set(made, 'bcs', '1')],
    ['linked since', () => noun(en, 'new', { id: -1 }), ({ a }, made) => link(a, 'causes', made)],
    ['has been deleted', unlink, ({ b }) => ({ deleteSynset: { id: b } })],
    ['E601', unlink, ({ a, b }) => link(b, 'hypernym', a)],
    [
      'twice',
      ({ x }) => ({ removeLiteral: { id: x } }),
      ({ a }) => ({ addLiteral: { synset: a, literal: { word: 'x' } } }),
    ],
  ])('refuses to revert what is overtaken: %s', async (message, first, later) => {
    const [a, b] = await lex.nouns(en, 'x, a', 'b');
    await lex.commit([link(a.id, 'hypernym', b.id)]);
    const ids = { a: a.id, b: b.id, x: a.literals[0].id };
    const { revision, ids: made } = await lex.commit([first(ids)]);
    const overtaking = await lex.commit([later(ids, made[-1])]);
    const before = await lex.dump(en);
    await expect(lex.history.revert({ revision })).rejects.toMatchObject(
      refusal('aborted', message),
    );
    if (message !== 'E601')
      await expect(lex.history.revert({ revision })).rejects.toThrow(
        `See revision ${overtaking.revision} by`,
      );
    expect(await lex.dump(en)).toEqual(before);
  });

  it('names the later commits that are in the way, and reverts once they are gone', async () => {
    const [{ id, literals }] = await lex.nouns(en, 'cat');
    const rename = (word: string, name: string) =>
      lex.commit([set(literals[0].id, 'word', word)], { as: person(name) });
    const { revision } = await rename('puss', 'first');
    await lex.history.revert(await rename('tom', 'second'));
    await lex.commit([set(literals[0].id, 'lemma', 'beside the point')]);
    const later = await rename('moggy', 'third');
    await expect(lex.history.revert({ revision, dryRun: true })).rejects.toMatchObject(
      refusal('aborted', `is now “moggy”. See revision ${later.revision} by third.`, {
        synset: id,
      }),
    );
    await lex.history.revert(later);
    await lex.history.revert({ revision });
    expect(wordsOf(await lex.get(id))).toEqual(['cat']);
  });

  it('undoes only one’s own edits, and forgets the redo after a new one', async () => {
    const [{ id }] = await lex.nouns(en, 'cat');
    const as = person('first');
    const mine = await lex.commit([set(id, 'bcs', '1')], { as });
    const reverted = await lex.commit([set(id, 'lexfile', 'noun.animal')], { as });
    await lex.commit([set(id, 'ili', 'i1')]);
    await lex.history.revert({ revision: reverted.revision });
    expect(await lex.history.getUndoState({}, { as })).toMatchObject({
      undo: { revision: mine.revision },
      redo: undefined,
    });
    await lex.history.undo({ key: 'k' }, { as });
    await lex.history.undo({ key: 'k' }, { as });
    expect(await lex.get(id)).toMatchObject({ bcs: '', ili: 'i1' });
    expect((await lex.history.getUndoState({}, { as })).redo.revision).toBe(mine.revision);
    await lex.commit([set(id, 'bcs', '3')], { as });
    await expect(lex.history.redo({}, { as })).rejects.toThrow('nothing to redo');
    await lex.history.undo({}, { as });
    await lex.history.redo({}, { as });
    await expect(lex.history.redo({}, { as })).rejects.toThrow('nothing to redo');
  });

  it('undoes a revert like any other edit, and then the edit itself', async () => {
    const [{ id }] = await lex.nouns(en, 'cat');
    const { revision } = await lex.commit([set(id, 'bcs', '1')]);
    await lex.history.revert({ revision });
    const seen = [];
    for (const step of ['undo', 'undo', 'redo', 'redo']) {
      await lex.history[step]({});
      seen.push((await lex.get(id)).bcs);
    }
    expect(seen).toEqual(['1', '', '1', '']);
  });
});
