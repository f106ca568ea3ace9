import { invert } from '@libs/corpus/changes';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { uploadOf } from '@libs/platform/testing/services';
import { Cause, type Sentence } from '@proto/annotation/v1/model';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { judging, sensesOf, tokenChange, unitOf } from '../testing/changes';
import { ann, type Desk, SERVICES, startDesk } from '../testing/desk';

describeEachStorage("Following the lexicon's edits", (storage) => {
  let desk: Desk;
  beforeAll(async () => (desk = await startDesk(storage)));
  afterAll(() => desk.close());

  const causesOf = (sentence: Sentence, forms = 'bank') =>
    unitOf(sentence, forms).judgement.reviews.map(({ cause }) => cause);

  /** A sentence whose `bank` is still open, and a way to see it once all edits are followed. */
  async function open(options = {}) {
    const en = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(en.wordnet, 'A cat by the bank.', options);
    const now = async () => (await desk.followed()) && desk.reread(sentences[0], ann);
    return { en, corpus, sentence: sentences[0], now };
  }

  async function judged(options = {}) {
    const setting = await open(options);
    return {
      ...setting,
      sentence: await desk.save(judging(setting.sentence, 'bank', setting.en.shore), ann),
    };
  }

  it('carries judgements along with a merge, in private layers too, and back when it is undone', async () => {
    const { en, sentence, now } = await judged({ independent: true });
    const { revision } = await desk.commit({
      mergeSynsets: { from: en.shore.synsetId, into: en.lender.synsetId },
    });
    await eventually(async () =>
      expect(sensesOf(await desk.reread(sentence, ann), 'bank')).toEqual([en.lender]),
    );
    expect(unitOf(await now(), 'bank').judgement).toMatchObject({ author: 'ann', reviews: [] });
    const undo = await desk.revert(revision);
    expect(await now()).toEqual(sentence);
    await desk.revert(undo);
    expect(sensesOf(await now(), 'bank')).toEqual([en.lender]);
  });

  it('shows two merged senses as one, and as two again after the undo', async () => {
    const { en, sentence, now } = await open();
    await desk.save(judging(sentence, 'bank', { senses: [en.shore, en.lender] }));
    const { revision } = await desk.commit({
      mergeSynsets: { from: en.shore.synsetId, into: en.lender.synsetId },
    });
    expect(sensesOf(await now(), 'bank')).toEqual([en.lender]);
    expect((await desk.candidates(sentence, 'bank', {}, revision)).candidates[0]).toMatchObject({
      ...en.lender,
      chosen: 1,
    });
    await desk.revert(revision);
    expect(sensesOf(await now(), 'bank')).toEqual([en.shore, en.lender]);
  });

  it('follows a moved literal, where a client that missed the move can still undo its choice', async () => {
    const { en, sentence, now } = await open();
    const change = judging(sentence, 'bank', en.shore);
    await desk.save(change);
    await desk.commit({ moveLiteral: { id: en.shore.literalId, to: en.glow.synsetId } });
    expect(sensesOf(await now(), 'bank')).toEqual([{ ...en.shore, synsetId: en.glow.synsetId }]);
    expect(await desk.save(invert([change]))).toEqual(sentence);
    expect(sensesOf(await desk.save(change), 'bank')).toEqual([
      { ...en.shore, synsetId: en.glow.synsetId },
    ]);
  });

  it.each([
    [
      'a deleted synset',
      Cause.SYNSET_DELETED,
      ({ synsetId }) => ({ deleteSynset: { id: synsetId } }),
    ],
    [
      'a removed literal',
      Cause.LITERAL_REMOVED,
      ({ literalId }) => ({ removeLiteral: { id: literalId } }),
    ],
    [
      'a split synset',
      Cause.SYNSET_SPLIT,
      ({ synsetId, literalId }) => ({
        splitSynset: { id: synsetId, definition: 'a part', literals: [literalId] },
      }),
    ],
  ])('marks the judgements of %s for review, until the edit is undone', async (_, cause, edit) => {
    const { en, corpus, sentence, now } = await judged();
    const touched = await desk.concordance.countJudgements({ ids: Object.values(en.shore) });
    expect(touched).toEqual({ judgements: 1, corpora: [corpus] });
    const { revision } = await desk.commit(edit(en.shore));
    expect(causesOf(await now())).toEqual([cause]);
    expect((await desk.corpora.getCorpus({ corpus })).corpus.tally).toMatchObject({
      judged: 1,
      review: 1,
    });
    const undo = await desk.revert(revision);
    expect(await now()).toEqual(sentence);
    await desk.revert(undo);
    expect(causesOf(await now())).toEqual([cause]);
  });

  it('clears a mark when the judgement is confirmed, unless its synset is gone', async () => {
    const { en, now } = await judged();
    await desk.commit({ removeLiteral: { id: en.shore.literalId } });
    const confirmed = await desk.save(judging(await now(), 'bank', en.shore));
    expect([causesOf(confirmed), sensesOf(confirmed, 'bank')]).toEqual([
      [],
      [{ ...en.shore, literalId: 0 }],
    ]);
    await desk.commit({ deleteSynset: { id: en.shore.synsetId } });
    const again = { senses: sensesOf(confirmed, 'bank'), comment: 'still gone' };
    expect(causesOf(await desk.save(judging(await now(), 'bank', again)))).toEqual([
      Cause.SYNSET_DELETED,
    ]);
  });

  it('leaves judgements alone when their literal is renamed, and its old key still resolves', async () => {
    const { en, corpus, sentence, now } = await judged();
    const file = await desk.export({ corpus, format: 'conllu' });
    await desk.commit({ setField: { id: en.shore.literalId, field: 'word', value: 'riverbank' } });
    expect(await now()).toEqual(sentence);
    await desk.import({ id: 'renamed', wordnet: en.wordnet }, [file]);
    expect(sensesOf((await desk.read('renamed'))[0], 'bank')).toEqual([en.shore]);
  });

  it('treats a choice that an edit overtook as if it had come first', async () => {
    const { en, sentence, now } = await open();
    await desk.commit({ mergeSynsets: { from: en.shore.synsetId, into: en.lender.synsetId } });
    const { revision } = await desk.commit({ deleteSynset: { id: en.cat.synsetId } });
    await desk.followed();
    const late = await desk.save(
      [judging(sentence, 'bank', en.shore), judging(sentence, 'cat', en.cat)],
      ann,
      revision,
    );
    expect([sensesOf(late, 'bank'), causesOf(late, 'cat')]).toEqual([
      [en.lender],
      [Cause.SYNSET_DELETED],
    ]);
    await desk.revert(revision);
    expect(causesOf(await now(), 'cat')).toEqual([]);
  });

  it('marks a choice made before a split that arrives after it, and not one made after it', async () => {
    const { en, sentence, now } = await open();
    const literals = [en.shore.literalId + 1];
    const { revision } = await desk.commit({
      splitSynset: { id: en.shore.synsetId, definition: 'a part', literals },
    });
    await desk.save(judging(sentence, 'bank', en.shore), ann, en.revision);
    await desk.save(judging(sentence, 'cat', en.shore), ann, revision);
    expect([causesOf(await now()), causesOf(await now(), 'cat')]).toEqual([
      [Cause.SYNSET_SPLIT],
      [],
    ]);
  });

  it('brings a judgement up to date when its deleted token comes back', async () => {
    const { en, sentence } = await judged();
    const removal = tokenChange(sentence, 4, [sentence.tokens[4]], []);
    await desk.save(removal);
    await desk.commit({ mergeSynsets: { from: en.shore.synsetId, into: en.lender.synsetId } });
    await desk.followed();
    expect(sensesOf(await desk.save(invert([removal])), 'bank')).toEqual([en.lender]);
  });

  it('marks the judgements whose synset is not in the next release', async () => {
    const release = (...rows: string[]) => {
      const data = ['# Small\teng\t\tCC0', ...rows].join('\n');
      const upload = uploadOf({ as: 'small', replace: true }, { name: 'small.tab', data });
      return collect(desk.services.client(TransferServiceDefinition).importWordnet(upload));
    };
    const [cat, bank] = ['00000001-n\tlemma\tcat', '00000002-n\tlemma\tbank'];
    await release(cat, bank);
    const { corpus } = await desk.corpus('small', 'A cat by the bank.');
    await desk.annotation.fillIn({ corpus });
    const { revision } = (await release(cat)).at(-1).report;
    await desk.followed();
    const [sentence] = await desk.read(corpus);
    expect([causesOf(sentence, 'cat'), causesOf(sentence)]).toEqual([[], [Cause.SYNSET_DELETED]]);
    await desk.revert(revision);
    await desk.followed();
    expect(causesOf(await desk.reread(sentence))).toEqual([]);
  });

  it('catches up by itself with all that happened while it was down', async () => {
    const { en, sentence: first } = await judged();
    const sentence = await desk.save(judging(first, 'cat', en.cat));
    await desk.services.restart({ lexicon: SERVICES.lexicon, query: SERVICES.query });
    await desk.revert((await desk.commit({ deleteSynset: { id: en.cat.synsetId } })).revision);
    await desk.commit({ mergeSynsets: { from: en.shore.synsetId, into: en.lender.synsetId } });
    await desk.commit({ deleteSynset: { id: en.lender.synsetId } });
    await desk.services.restart(SERVICES);
    await eventually(async () =>
      expect(causesOf(await desk.reread(sentence))).toEqual([Cause.SYNSET_DELETED]),
    );
    const now = await desk.reread(sentence);
    expect([sensesOf(now, 'bank'), unitOf(now, 'cat')]).toEqual([
      [en.lender],
      unitOf(sentence, 'cat'),
    ]);
  });
});
