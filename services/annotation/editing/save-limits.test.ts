import { invert } from '@libs/corpus/changes';
import { describeEachStorage } from '@libs/platform/testing/servers';
import type { Sentence } from '@proto/annotation/v1/model';
import { judging, tokenChange, unitChange } from '../testing/changes';
import { type Desk, startDesk } from '../testing/desk';

const inserting = (sentence: Sentence, length: number, form = 'dog') =>
  tokenChange(
    sentence,
    0,
    [],
    Array.from({ length }, (_, at) => ({ id: sentence.nextTokenId + at, form, spaceAfter: ' ' })),
  );

describe('The limits of a save', () => {
  let desk: Desk;
  let en;
  beforeAll(async () => {
    desk = await startDesk();
    en = await desk.wordnet();
  });
  afterAll(() => desk.close());
  const sentenceOf = async (text: string) => (await desk.corpus(en.wordnet, text)).sentences[0];

  it('refuse 60,000 new tokens, and a sentence that would grow past the limit in steps', async () => {
    const fresh = await sentenceOf('A cat.');
    await expect(desk.save(inserting(fresh, 60_000))).rejects.toThrow('the limit is');
    await expect(desk.save(inserting(fresh, 6_000))).rejects.toThrow('adds 6,000 tokens');
    const full = await desk.save(inserting(fresh, 4_997));
    await expect(desk.save(inserting(full, 1))).rejects.toThrow(
      'would have 5,001 tokens; the limit is 5,000 (HYDRA_MAX_SENTENCE_TOKENS)',
    );
    expect(await desk.reread(fresh)).toEqual(full);
  });

  it('refuse too much text, too many units and too many comments in one sentence', async () => {
    const sentence = await sentenceOf('cat '.repeat(300));
    const ids = sentence.tokens.map(({ id }) => id);
    const long = 'x'.repeat(20_000);
    const some = sentence.units.slice(0, 11);
    const commented = some.map((unit) => ({ ...unit, judgement: { comment: long } }));
    const overlapping = ids.slice(0, 100).map((_, at) => ({ tokenIds: ids.slice(at) }));
    for (const [change, what] of [
      [inserting(sentence, 11, long), 'characters in its tokens'],
      [unitChange(sentence, [], overlapping), 'tokens in its units'],
      [unitChange(sentence, some, commented), 'characters in its comments'],
    ] as const) {
      await expect(desk.save(change)).rejects.toThrow(what);
    }
  });

  it('let a longer sentence from a file open, be judged, corrected and shrink, but not grow', async () => {
    const rows = Array.from(
      { length: 5_010 },
      (_, at) => `${at + 1}\tcat\tcat\tNOUN${'\t_'.repeat(6)}`,
    );
    const long = await sentenceOf(rows.join('\n'));
    const [first, second] = long.tokens;
    await expect(desk.save(inserting(long, 1))).rejects.toThrow('HYDRA_MAX_SENTENCE_TOKENS');
    const saved = await desk.save([
      judging(long, 'cat', en.cat),
      tokenChange(long, 0, [first, second], [{ ...first, form: 'cats' }]),
    ]);
    expect([saved.tokens.length, saved.units[0].judgement.senses]).toMatchObject([5_009, [en.cat]]);
  });

  it('refuse many changes of a long sentence, and store none of them', async () => {
    const sentence = await sentenceOf('cat '.repeat(500));
    const [unit] = sentence.units;
    const change = unitChange(sentence, [unit], [{ ...unit, judgement: { doubt: true } }]);
    const changes = Array(251)
      .fill([change, ...invert([change])])
      .flat();
    await expect(desk.save([...changes, change])).rejects.toThrow('HYDRA_MAX_SAVE_TOKENS');
    expect(await desk.reread(sentence)).toEqual(sentence);
  });
});

describeEachStorage('A save of many sentences', (storage) => {
  it('keeps the counts, uses and history of each, and can be undone', async () => {
    const desk = await startDesk(storage);
    try {
      const en = await desk.wordnet();
      const text = 'The cats left a bank. '.repeat(300);
      const { corpus, sentences } = await desk.corpus(en.wordnet, [text, text]);
      const changes = sentences.flatMap((each) => [
        judging(each, 'bank', en.shore),
        tokenChange(each, 1, [each.tokens[1]], [{ ...each.tokens[1], lemma: 'cat' }]),
      ]);
      const counts = async () => [
        (await desk.corpora.getCorpus({ corpus })).documents.map(({ tally }) => tally.judged),
        (await desk.concordance.countJudgements({ ids: [en.shore.synsetId] })).judgements,
        Math.max(0, ...(await desk.tagCounts()).counts),
      ];
      await desk.save(changes);
      expect(await counts()).toEqual([[300, 300], 600, 600]);
      const { entries } = await desk.texts.getUnitHistory({ sentenceId: sentences[599].id });
      expect(entries).toHaveLength(1);
      await desk.save(invert(changes));
      expect(await counts()).toEqual([[0, 0], 0, 0]);
      expect(await desk.read(corpus)).toEqual(sentences);
    } finally {
      await desk.close();
    }
  });
});
