import { Synset } from '@proto/lexicon/v1/model';
import { link, noun, set, type TestLexicon, useLexicon, visdic } from '../testing/lexicon';
import { WorkingCopy } from '../working-copy/working-copy';

const words = (count: number, stem = 'w') =>
  Array.from({ length: count }, (_, at) => stem + at).join(', ');
const add = (synset: number, word: string) => ({ addLiteral: { synset, literal: { word } } });
const tooLarge = (measure: string, variable = 'HYDRA_MAX_SYNSET_PARTS') => ({
  code: 'invalid_argument',
  message: expect.stringContaining(variable),
  reason: 'synset_too_large',
  values: { measure },
});

describe('a synset’s growth', () => {
  let lex: TestLexicon;
  useLexicon((started) => (lex = started), { maxSynsetParts: 10, maxSynsetBytes: 2_000 });

  it('is refused beyond the limit, by whichever operation', async () => {
    const en = await lex.createWordnet();
    const [full, other] = await lex.nouns(en, words(9), 'x, y');
    for (const operation of [
      noun(en, words(10)),
      add(full.id, 'more'),
      { addNote: { owner: full.literals[0].id, note: { text: 'more' } } },
      { moveLiteral: { id: other.literals[0].id, to: full.id } },
      { mergeSynsets: { from: other.id, into: full.id } },
    ]) {
      await expect(lex.commit([operation])).rejects.toMatchObject(tooLarge('parts'));
    }
    await lex.commit([add(full.id, 'more'), { removeLiteral: { id: full.literals[0].id } }]);
    await expect(lex.commit([set(full.id, 'definition', 'я'.repeat(1_000))])).rejects.toMatchObject(
      tooLarge('bytes', 'HYDRA_MAX_SYNSET_BYTES'),
    );
  });

  it('is stopped at the operation that goes too far, not after the last', async () => {
    const [{ id }] = await lex.nouns(await lex.createWordnet(), 'x');
    const operations = Array.from({ length: 100 }, (_, at) => add(id, `w${at}`));
    await expect(lex.commit(operations)).rejects.toMatchObject({ details: { operation: 10 } });
  });

  it('counts its own links, but not its hyponyms', async () => {
    const [top, ...others] = await lex.nouns(await lex.createWordnet(), ...words(12).split(', '));
    await lex.commit(others.map(({ id }) => link(top.id, 'hyponym', id)));
    await expect(
      lex.commit(others.map(({ id }) => link(top.id, 'also', id))),
    ).rejects.toMatchObject(tooLarge('links'));
  });

  it('leaves one that is over the limits to be edited, shrunk and restored', async () => {
    await lex.import({ as: 'big', lang: 'en' }, visdic(`a: ${words(100, 'a long word ')}`));
    const [big] = (await lex.dump('big')).synsets;
    expect(Synset.encode(big).finish().length).toBeGreaterThan(2_000);
    const remove = big.literals.map(({ id }) => ({ removeLiteral: { id } }));
    await expect(lex.commit([add(big.id, 'more')])).rejects.toMatchObject(tooLarge('parts'));
    const edits = [
      [set(big.literals[1].id, 'word', 'a rather longer word')],
      [add(big.id, 'more'), remove[0]],
      remove.slice(1),
      [{ deleteSynset: { id: big.id } }],
    ];
    for (const operations of edits) await lex.commit(operations);
    for (let left = edits.length; left > 0; left--) await lex.history.undo({});
    expect(await lex.get(big.id)).toEqual(big);
  });
});

describe('the work on a large synset', () => {
  let lex: TestLexicon;
  useLexicon((started) => (lex = started));
  afterEach(() => jest.restoreAllMocks());

  it('does not go through all its literals for each of them', async () => {
    const size = 500;
    let reads = 0;
    const { touch } = WorkingCopy.prototype;
    const watched = new WeakSet();
    jest.spyOn(WorkingCopy.prototype, 'touch').mockImplementation(function (synset, keys) {
      for (const literal of watched.has(synset) ? [] : synset.literals) {
        for (const field of ['id', 'word']) {
          const value = literal[field];
          Object.defineProperty(literal, field, { get: () => (reads++, value), enumerable: true });
        }
      }
      watched.add(synset);
      touch.call(this, synset, keys);
    });
    const decode = jest.spyOn(Synset, 'decode');
    const [{ literals }] = await lex.nouns(await lex.createWordnet(), words(size));
    await lex.commit(literals.map(({ id }) => set(id, 'lemma', 'x')));
    await lex.commit(
      literals
        .slice(1)
        .reverse()
        .map((each) => ({ removeLiteral: { id: each.id, expected: { ...each, lemma: 'x' } } })),
    );
    expect(reads).toBeGreaterThan(size);
    expect(reads).toBeLessThan(100 * size);
    expect(decode.mock.calls.length).toBeLessThan(20);
  });
});
