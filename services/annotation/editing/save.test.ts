import { invert } from '@libs/corpus/changes';
import { eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { Reason } from '@proto/annotation/v1/model';
import {
  grouping,
  judging,
  sensesOf,
  textOf,
  tokenChange,
  unitChange,
  unitForms,
  unitOf,
} from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

describeEachStorage('Saving', (storage) => {
  let desk: Desk;
  let en;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
  });
  afterAll(() => desk.close());

  async function sentenceOf(text: string) {
    const { corpus, sentences } = await desk.corpus(en.wordnet, text);
    const tally = async () => (await desk.corpora.getCorpus({ corpus })).corpus.tally;
    return { corpus, sentence: sentences[0], tally };
  }

  it('stores senses, a reason, doubt and a comment under the name of the caller, for good', async () => {
    const { sentence, tally } = await sentenceOf('The cat left the bank in Sofia.');
    await desk.save(
      [
        judging(sentence, 'bank', { senses: [en.lender, en.shore], doubt: true, author: 'forged' }),
        judging(sentence, 'Sofia', { reason: Reason.NAME }),
        judging(sentence, 'left', { comment: 'ask\tlater' }),
      ],
      ann,
    );
    await desk.services.restart();
    const saved = await desk.reread(sentence, bob);
    expect(sensesOf(saved, 'bank')).toEqual([en.lender, en.shore]);
    expect(unitOf(saved, 'bank').judgement).toMatchObject({
      author: 'ann',
      doubt: true,
      automatic: false,
    });
    expect(unitOf(saved, 'Sofia').judgement.reason).toBe(Reason.NAME);
    expect(unitOf(saved, 'left').judgement.comment).toBe('ask\tlater');
    expect(await tally()).toEqual({ units: 4, judged: 2, doubtful: 1, automatic: 0, review: 0 });
  });

  it('applies a repeated request once, even after later work, and refuses its key for another', async () => {
    const { sentence } = await sentenceOf('A bank.');
    const request = { key: 'once', changes: [judging(sentence, 'bank', en.shore)] };
    const [first] = await Promise.all([1, 2, 3].map(() => desk.annotation.save(request)));
    await desk.save(judging(first.sentences[0], 'bank', en.lender));
    expect(sensesOf((await desk.annotation.save(request)).sentences[0], 'bank')).toEqual([
      en.lender,
    ]);
    expect((await desk.texts.getUnitHistory({ sentenceId: sentence.id })).entries).toHaveLength(2);
    const other = { key: 'once', changes: [judging(sentence, 'bank', en.tilt)] };
    await expect(desk.annotation.save(other)).rejects.toThrow('has been used for other changes');
  });

  it('refuses a stale tab with the current sentence, and stores nothing of its request', async () => {
    const { sentence: stale } = await sentenceOf('A cat on a bank.');
    await desk.save(judging(stale, 'bank', en.shore), ann);
    const error = await desk
      .save([judging(stale, 'cat', en.cat), judging(stale, 'bank', en.lender)], bob)
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'aborted', message: expect.stringContaining('ann') });
    const now = await desk.reread(stale);
    expect([sensesOf(now, 'cat'), sensesOf(now, 'bank')]).toEqual([undefined, [en.shore]]);
    expect(error.details.sentence.units.map(({ judgement }) => judgement?.author)).toEqual([
      undefined,
      'ann',
    ]);
  });

  it('lets two people work in one sentence at once, and make the same choice', async () => {
    const { sentence } = await sentenceOf('A cat on a bank.');
    await Promise.all([
      desk.save(judging(sentence, 'cat', en.cat), ann),
      desk.save(judging(sentence, 'bank', en.shore), bob),
      desk.save(judging(sentence, 'bank', en.shore), ann),
    ]);
    const now = await desk.reread(sentence);
    expect([sensesOf(now, 'cat'), sensesOf(now, 'bank')]).toEqual([[en.cat], [en.shore]]);
  });

  it('groups tokens across a gap; undoing gives the earlier judgement back to its author', async () => {
    const { sentence: fresh, tally } = await sentenceOf('She turned the light off.');
    const sentence = await desk.save(judging(fresh, 'turned', en.turn), ann);
    const group = grouping(sentence, ['off', 'turned'], { judgement: { senses: [en.turnOff] } });
    expect(unitForms(await desk.save(group, bob))).toEqual(['turned off', 'light']);
    await expect(desk.save(judging(sentence, 'turned', en.tilt), ann)).rejects.toThrow(
      'grouped differently',
    );
    expect(await desk.save(invert([group]), bob)).toEqual(sentence);
    expect(await tally()).toMatchObject({ units: 3, judged: 1 });
    const { entries } = await desk.texts.getUnitHistory({ sentenceId: sentence.id, tokenIds: [2] });
    expect(entries.map(({ author }) => author)).toEqual(['bob', 'bob', 'ann']);
  });

  it("signs an altered judgement anew, though it comes with another person's name and time", async () => {
    const { sentence: fresh } = await sentenceOf('A bank.');
    const sentence = await desk.save(judging(fresh, 'bank', en.shore), ann);
    const altered = { ...unitOf(sentence, 'bank').judgement, senses: [en.lender] };
    expect(
      unitOf(await desk.save(judging(sentence, 'bank', altered), bob), 'bank').judgement.author,
    ).toBe('bob');
  });

  it('annotates the right token beside an emoji and a no-break space, and keeps the text', async () => {
    const text = '  😄 cat\u00a0dog, (كتاب) שלום abc\n';
    const { corpus, sentence } = await sentenceOf(text);
    const saved = await desk.save(judging(sentence, 'cat', en.cat));
    expect(unitForms(saved)).toEqual(['cat', 'dog', 'كتاب', 'שלום', 'abc']);
    for (const format of ['conllu', 'jsonl']) {
      await desk.import({ id: 'back', wordnet: en.wordnet, replace: true }, [
        await desk.export({ corpus, format }),
      ]);
      const back = await desk.read('back');
      expect(textOf(back)).toBe(text);
      expect(sensesOf(back[0], 'cat')).toEqual([en.cat]);
    }
  });

  it('corrects, splits, inserts, joins and deletes tokens, and undoes it all', async () => {
    const { corpus, sentence: fresh } = await sentenceOf(
      'The catt and thedog turned it off by the ba nk.',
    );
    const start = await desk.save([
      judging(fresh, 'catt', en.cat),
      judging(fresh, 'nk', en.shore),
      grouping(fresh, ['turned', 'off'], { judgement: { senses: [en.turnOff] } }),
    ]);
    const [, catt, , thedog, , , off, , , ba, nk] = start.tokens;
    const next = start.nextTokenId;
    const changes = [
      tokenChange(start, 1, [catt], [{ ...catt, form: 'cat' }]),
      tokenChange(
        start,
        3,
        [thedog],
        [
          { id: next, form: 'the', spaceAfter: ' ' },
          { ...thedog, form: 'dog' },
        ],
      ),
      tokenChange(start, 1, [], [{ id: next + 1, form: 'old', spaceAfter: ' ' }]),
      tokenChange(start, 9, [ba, nk], [{ ...ba, form: 'bank', spaceAfter: '' }]),
      tokenChange(start, 6, [off], []),
    ];
    const edited = await desk.save(changes);
    expect(textOf([edited])).toBe('The old cat and the dog turned it by the bank.');
    expect(unitForms(edited)).toEqual(['old', 'cat', 'dog', 'turned', 'bank']);
    expect([sensesOf(edited, 'cat'), sensesOf(edited, 'turned')]).toEqual([[en.cat], [en.turnOff]]);
    expect((await desk.corpora.getCorpus({ corpus })).corpus).toMatchObject({
      tokenCount: 12,
      tally: { units: 5, judged: 2 },
    });

    const undone = await desk.save(invert(changes));
    expect(undone).toEqual({ ...start, nextTokenId: next + 2 });
    expect(await desk.save(changes)).toEqual(edited);
    await expect(desk.save(changes[0])).rejects.toMatchObject({ code: 'aborted' });
  });

  it('refuses what makes no sense, and says why', async () => {
    const { sentence } = await sentenceOf('cat');
    const other = await desk.wordnet();
    const [cat] = sentence.tokens;
    const refusals = [
      [judging(sentence, 'cat', { synsetId: 999_999 }), 'There is no synset 999999'],
      [judging(sentence, 'cat', { ...en.cat, literalId: en.dog.literalId }), 'There is no literal'],
      [judging(sentence, 'cat', other.cat), `is in the wordnet "${other.wordnet}"`],
      [judging(sentence, 'cat', { senses: [en.cat], reason: Reason.NAME }), 'not both'],
      [judging(sentence, 'cat', { comment: 'x'.repeat(20_001) }), 'HYDRA_MAX_TEXT_LENGTH'],
      [unitChange(sentence, [], [{ tokenIds: [] }]), 'needs a token'],
      [unitChange(sentence, [], [{ tokenIds: [7] }]), 'no longer in the sentence'],
      [unitChange({ ...sentence, id: 999_999 }, [], []), 'There is no sentence'],
      [tokenChange(sentence, 0, [cat], []), 'its last token'],
      [tokenChange(sentence, 0, [cat], [{ ...cat, form: ' ' }]), 'needs a form'],
      [tokenChange(sentence, 0, [cat], [{ ...cat, spaceAfter: 'x' }]), 'Only white space'],
      [tokenChange(sentence, 0, [cat], [cat, cat]), 'the same id'],
      [{ sentenceId: sentence.id }, 'needs `units` or `tokens`'],
    ] as const;
    for (const [change, message] of refusals)
      await expect(desk.save(change)).rejects.toThrow(message);
    expect(await desk.reread(sentence)).toEqual(sentence);
  });

  it('announces changes, and keeps `tagged` and the feed of counts up to date', async () => {
    const own = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(own.wordnet, 'A cat. A dog.');
    const events = [];
    desk.services.bus.subscribe({
      topic: 'annotation.change',
      onEvent: (event) => events.push(event),
    });
    const before = await desk.tagCounts();
    const change = judging(sentences[0], 'cat', own.cat);
    const { sequence } = await desk.annotation.save({ key: 'mine', changes: [change] }, ann);
    await eventually(() =>
      expect(events.at(-1)).toMatchObject({
        sequence,
        corpus,
        author: 'ann',
        key: 'mine',
        sentenceIds: [sentences[0].id],
      }),
    );
    const ids = [own.cat.synsetId, own.cat.literalId];
    expect(await desk.tagCounts(before.sequence)).toEqual({
      sequence,
      complete: false,
      ids,
      counts: [1, 1],
    });
    const tagged = `wordnet('${own.wordnet}') & tagged('1')`;
    await eventually(async () => expect(await desk.count(tagged)).toBeGreaterThan(0));

    await desk.save(invert([change]));
    expect(await desk.tagCounts(sequence)).toMatchObject({ complete: false, ids, counts: [0, 0] });
    await desk.save(change);
    await desk.corpora.deleteCorpus({ corpus });
    const after = await desk.tagCounts(sequence);
    expect([after.complete, after.ids.includes(ids[0])]).toEqual([true, false]);
    await eventually(async () => expect(await desk.count(tagged)).toBe(0));
  });

  it("fills in no sense of another part of speech than the text's", async () => {
    const rows = ['1\tcat\tcat\tVERB', '2\tdog\tdog\tNOUN'].map((row) => row + '\t_'.repeat(6));
    const { corpus, sentences } = await desk.corpus(en.wordnet, rows.join('\n'));
    expect(await desk.annotation.fillIn({ corpus })).toEqual({ filled: 1 });
    expect(sensesOf(await desk.reread(sentences[0]), 'dog')).toEqual([en.dog]);
  });

  it('fills in sure units as automatic, counts them for nobody, and undoes that together', async () => {
    const own = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(own.wordnet, 'A cat, a dog and a bank.');
    const request = { corpus, key: 'single' };
    expect(await desk.annotation.fillIn(request)).toEqual({ filled: 2 });
    expect(await desk.annotation.fillIn(request)).toEqual({ filled: 2 });
    expect(await desk.annotation.fillIn({ corpus, key: 'bold', minConfidence: 0.01 })).toEqual({
      filled: 1,
    });
    const filled = await desk.reread(sentences[0]);
    expect(filled.units.map(({ judgement }) => judgement.automatic)).toEqual([true, true, true]);
    expect((await desk.candidates(filled, 'cat')).candidates[0].chosen).toBe(0);
    const plain = await desk.export({ corpus, format: 'conllu' });
    expect(plain.data.toString()).not.toContain('Sense=');
    expect(plain.warnings.join()).toMatch(/automatic/);

    await desk.save(judging(filled, 'dog', own.dog));
    expect(await desk.annotation.undoFillIn(request)).toEqual({ cleared: 1 });
    expect(await desk.annotation.undoFillIn({ corpus })).toEqual({ cleared: 1 });
    expect((await desk.reread(filled)).units.map(({ judgement }) => judgement?.automatic)).toEqual([
      undefined,
      false,
      undefined,
    ]);
  });
});
