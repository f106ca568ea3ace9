import { describeEachStorage } from '@libs/platform/testing/servers';
import { UnitState } from '@proto/annotation/v1/text';
import { formsOf, grouping, judging, textOf, tokenChange, unitOf } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

// The forty empty sentences make a search read more than once.
const TEXTS = [
  'The cat saw a bank.\n\nShe turned the light off at the café.',
  'Or not this. '.repeat(40),
  'Two banks and a dog. Cats like ice cream.',
];

describeEachStorage('Reading and traversing', (storage) => {
  let desk: Desk;
  let en, corpus, sentences;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
    await desk.corpus(en.wordnet, 'A bank before.');
    ({ corpus, sentences } = await desk.corpus(en.wordnet, TEXTS));
    await desk.corpus(en.wordnet, 'A bank after.');
    const [first, second] = sentences;
    await desk.save([
      judging(first, 'cat', en.cat),
      judging(first, 'bank', { senses: [en.shore], doubt: true }),
      judging(first, 'saw', { comment: 'only a remark' }),
      grouping(second, ['turned', 'off'], { lemma: 'turn off' }),
      judging(sentences.at(-2), 'banks', { senses: [en.lender, en.shore] }),
      judging(sentences.at(-2), 'dog', en.dog),
    ]);
    await desk.commit({ deleteSynset: { id: en.dog.synsetId } });
    await desk.followed();
  });
  afterAll(() => desk.close());

  async function find($case: string, value, request = {}) {
    const target = { $case, value };
    const found = await desk.texts.findPlaces({ corpus, target, pageSize: 100, ...request });
    const forms = found.places.map(({ sentenceId, tokenIds }) =>
      formsOf(sentences[sentenceId - sentences[0].id], tokenIds),
    );
    return { ...found, forms };
  }

  it('outlines a document, and reads any window of it', async () => {
    const { documentId, id } = sentences[0];
    expect(await desk.texts.getDocument({ documentId })).toMatchObject({
      document: { name: 'text1', sentenceCount: 2 },
      firstSentenceId: id,
      sentenceLengths: sentences.slice(0, 2).map((sentence) => textOf([sentence]).length),
      paragraphStarts: [0, 1],
    });
    const window = await desk.texts.readSentences({ documentId, offset: 1, pageSize: 5 });
    expect(window.sentences.map(({ index }) => index)).toEqual([1]);
    await expect(desk.texts.readSentences({ documentId, pageSize: 1_001 })).rejects.toThrow(
      'HYDRA_MAX_PAGE_SIZE',
    );
  });

  const OPEN = ['saw', 'turned off', 'light', 'café', 'Two', 'Cats', 'like', 'ice', 'cream'];
  it.each([
    ['state', UnitState.OPEN, OPEN],
    ['state', UnitState.DOUBTFUL, ['bank']],
    ['state', UnitState.REVIEW, ['dog']],
    ['state', UnitState.AUTOMATIC, []],
    ['lemma', 'Bank', ['bank', 'banks']],
    ['lemma', 'cat', ['cat', 'Cats']],
    ['lemma', 'turn_off', ['turned off']],
    ['lemma', 'she', ['She']],
    ['form', 'cats', ['Cats']],
    ['form', 'cafe\u0301', ['café']],
    ['form', 'off', ['turned off']],
    ['form', 'turned off', ['turned off']],
    ['form', 'ice  cream', ['ice']],
    ['regex', '^ca[tf]', ['cat', 'café', 'Cats']],
    ['regex', '^turn off$', ['turned off']],
  ])('finds by %s %s across documents, in both directions', async (kind, value, forms) => {
    expect((await find(kind, value)).forms).toEqual(forms);
    expect((await find(kind, value, { backwards: true })).forms).toEqual([...forms].reverse());
  });

  it('finds the units of one sense, even as their second', async () => {
    expect((await find('synsetId', en.shore.synsetId)).forms).toEqual(['bank', 'banks']);
  });

  it.each([false, true])(
    'steps through every unit once, then wraps (backwards: %s)',
    async (backwards) => {
      const { places } = await find('state', UnitState.ANY, { backwards });
      expect(places).toHaveLength(OPEN.length + 4);
      const next = (from, wrap) =>
        find('state', UnitState.ANY, { from, wrap, backwards, pageSize: 1 });
      for (const [at, from] of places.entries()) {
        const wrapped = at === places.length - 1;
        expect(await next(from, true)).toMatchObject({
          places: [places[wrapped ? 0 : at + 1]],
          wrapped,
        });
      }
      expect((await next(places.at(-1), false)).places).toEqual([]);
    },
  );

  it('refuses a search that says nothing, or a faulty expression', async () => {
    await expect(desk.texts.findPlaces({ corpus })).rejects.toThrow('Say what to look for');
    await expect(find('form', ' ')).rejects.toThrow('Give a form');
    await expect(find('regex', '(a')).rejects.toThrow('regular expression is not valid');
  });

  it('resumes where each person stopped, after a restart, and though the token is gone', async () => {
    const own = await desk.corpus(en.wordnet, 'A cat. A bank.');
    const sentence = own.sentences[1];
    const place = { sentenceId: sentence.id, tokenIds: unitOf(sentence, 'bank').tokenIds };
    await desk.texts.savePlace({ place }, ann);
    await desk.services.restart();
    const resume = async (caller) =>
      (await desk.corpora.getCorpus({ corpus: own.corpus }, caller)).resume;
    expect(await resume(ann)).toMatchObject({ ...place, sentenceIndex: 1 });
    expect(await resume(bob)).toBeUndefined();
    await desk.save(tokenChange(sentence, 1, [sentence.tokens[1]], []));
    expect(await resume(ann)).toMatchObject({ ...place, tokenIds: [] });
  });
});
