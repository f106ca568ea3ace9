import { invert } from '@libs/corpus/changes';
import { statementOf } from '@libs/corpus/judgements';
import { anySteps, editFor } from '@libs/corpus/testing/edits';
import { deleteToken, joinTokens } from '@libs/corpus/token-edits';
import { senseOf } from '@libs/corpus/unit-edits';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { Cause, Reason, type Sentence } from '@proto/annotation/v1/model';
import fc from 'fast-check';
import { formsOf, grouping, judging, textOf, tokenChange, unitOf } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

describeEachStorage('A change of tokens that others have judged', (storage) => {
  let desk: Desk;
  let en;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
  });
  afterAll(() => desk.close());

  /** A sentence that is judged in the gold layer and in bob's, and as ann sees it. */
  async function judged(independent = true) {
    const text = 'Sofia turned the light off near a bank, a cat and ice cream.';
    const { corpus, sentences } = await desk.corpus(en.wordnet, text, { independent });
    const [fresh] = sentences;
    const whole = (words, sense, gold = false) =>
      grouping(fresh, words, { judgement: { senses: [sense] } }, gold);
    await desk.save([
      judging(fresh, 'bank', en.shore, true),
      judging(fresh, 'Sofia', { reason: Reason.NAME }, true),
      whole(['turned', 'off'], en.turnOff, true),
    ]);
    const own = [
      judging(fresh, 'light', { comment: 'secret' }),
      whole(['ice', 'cream'], en.iceCream),
      ...(independent ? [judging(fresh, 'bank', en.lender)] : []),
    ];
    await desk.save(own, bob);
    const sentence = await desk.reread(fresh, ann);
    const token = (form: string) => sentence.tokens.find((each) => each.form === form);
    return {
      corpus,
      sentence,
      token,
      others: () => Promise.all([desk.reread(fresh, {}, true), desk.reread(fresh, bob)]),
      deleting: (form) => ({ sentenceId: fresh.id, kind: deleteToken(sentence, token(form)) }),
      replacing: (form, by) =>
        tokenChange(sentence, token(form).id - 1, [token(form)], [{ ...token(form), ...by }]),
    };
  }
  const causesOf = (sentence, forms) =>
    unitOf(sentence, forms).judgement.reviews.map(({ cause }) => cause);

  it('hands every judgement to the same word under a new id, and back on undo', async () => {
    const { sentence, others, replacing } = await judged();
    const before = await others();
    const change = replacing('bank', { id: sentence.nextTokenId });
    await desk.save(change, ann);
    for (const [at, layer] of (await others()).entries()) {
      const tokenIds = [sentence.nextTokenId];
      expect(unitOf(layer, 'bank')).toEqual({ ...unitOf(before[at], 'bank'), tokenIds });
    }
    await desk.save(invert([change]), ann);
    expect((await others()).map(({ units }) => units)).toEqual(before.map(({ units }) => units));
  });

  it.each([
    ['a sense under a new id', 'bank', { id: 50, form: 'dog' }],
    ['a sense under the old lemma', 'bank', { form: 'dog', lemma: 'bank' }],
    ['a reason', 'Sofia', { form: 'dog' }],
  ])('marks %s for review where the word changes, until undone', async (_, form, by) => {
    const { others, replacing } = await judged();
    const change = replacing(form, by);
    await desk.save(change, ann);
    expect(causesOf((await others())[0], 'dog')).toEqual([Cause.WORD_CHANGED]);
    await desk.save(invert([change]), ann);
    expect(causesOf((await others())[0], form)).toEqual([]);
  });

  it('marks a judgement whose deleted token comes back as another word', async () => {
    const { sentence, token, others, deleting } = await judged();
    await desk.save(deleting('bank'));
    await desk.save(tokenChange(sentence, 0, [], [{ ...token('bank'), form: 'dog' }]), ann);
    for (const layer of await others())
      expect(causesOf(layer, 'dog')).toEqual([Cause.WORD_CHANGED]);
  });

  it('refuses an annotator what would remove or cut one, in words that tell nothing of it', async () => {
    const { others, deleting } = await judged();
    const before = await others();
    const refusals = new Set();
    for (const form of ['bank', 'light', 'off', 'cream']) {
      const error = await desk.save(deleting(form), ann).catch((thrown) => thrown);
      expect(error).toMatchObject({ code: 'permission_denied', reason: 'judgements_of_others' });
      expect(error.message).toContain(`an editor of the wordnet "${en.wordnet}"`);
      refusals.add(JSON.stringify(error));
    }
    expect(refusals.size).toBe(1);
    expect(await others()).toEqual(before);
  });

  it('lets an annotator delete what only they have judged, and join the words of one unit', async () => {
    const { sentence, token, others, deleting } = await judged();
    const changes = [
      judging(sentence, 'cat', en.cat),
      deleting('cat'),
      { sentenceId: sentence.id, kind: joinTokens(sentence, token('ice')) },
    ];
    const { removed } = await desk.annotation.save({ changes, maxJudgements: 0 }, ann);
    const [, his] = await others();
    expect([removed, textOf([his])]).toEqual([[], expect.stringContaining('a and icecream.')]);
    expect(unitOf(his, 'icecream').judgement.senses).toMatchObject([en.iceCream]);
  });

  it('tells an editor the cost, and removes no more than was agreed', async () => {
    const { others, deleting } = await judged();
    const before = await others();
    const request = { key: 'cost', changes: [deleting('bank')] };
    const layers = [
      { annotator: '', judgements: 1 },
      { annotator: 'bob', judgements: 1 },
    ];
    expect((await desk.annotation.save({ ...request, dryRun: true })).removed).toEqual(layers);
    await expect(desk.annotation.save({ ...request, maxJudgements: 1 })).rejects.toMatchObject({
      reason: 'more_judgements',
      values: { judgements: '2' },
      details: { layers },
    });
    expect(await others()).toEqual(before);
    expect((await desk.annotation.save({ ...request, maxJudgements: 2 })).removed).toEqual(layers);
    expect(textOf(await others())).not.toContain('bank');
    await desk.save(invert(request.changes));
    expect(await others()).toEqual(before);
  });

  it('counts a colleague’s judgement in a shared layer, which an annotator may remove', async () => {
    const { deleting } = await judged(false);
    const changes = [deleting('light')];
    expect((await desk.annotation.save({ changes, dryRun: true }, bob)).removed).toEqual([]);
    expect((await desk.annotation.save({ changes }, ann)).removed).toEqual([
      { annotator: '', judgements: 1 },
    ]);
  });

  /** Any run of tokens, replaced by any mixture of old, new and deleted ids, forms and lemmas. */
  const part = fc.record({
    id: fc.nat(6),
    form: fc.constantFrom(undefined, undefined, undefined, 'dog', 'bank', ','),
    lemma: fc.constantFrom('', '', '', 'bank', 'dog'),
  });
  const splice = fc.record({
    at: fc.nat(20),
    count: fc.nat(3),
    parts: fc.array(part, { maxLength: 3 }),
  });
  function spliced(sentence: Sentence, { at, count, parts }, deleted: number[]) {
    const { tokens, nextTokenId: next } = sentence;
    const start = at % tokens.length;
    const before = tokens.slice(start, start + count);
    const ids = [...before.map(({ id }) => id), next, next + 1, ...deleted.slice(-2)];
    const after = parts.map(({ id, form, lemma }, index) => ({
      id: ids[id % ids.length],
      form: form ?? before[index]?.form ?? 'new',
      lemma,
      spaceAfter: ' ',
    }));
    const distinct = [...new Map(after.map((token) => [token.id, token])).values()];
    return tokenChange(sentence, tokens[start - 1]?.id ?? 0, before, distinct);
  }

  it('no series of an annotator’s saves removes or alters a verdict in another layer', async () => {
    const senses = [en.cat, en.shore].map(({ synsetId, literalId }) =>
      senseOf(synsetId, literalId),
    );
    const step = fc.oneof(
      { weight: 5, arbitrary: splice },
      { weight: 3, arbitrary: anySteps.map(([first]) => first) },
      { weight: 1, arbitrary: fc.constantFrom('undo', 'undo', 'fill') },
    );
    const verdictsOf = (layer: Sentence) =>
      layer.units
        .filter(({ judgement }) => judgement)
        .map((unit) => {
          const { author, time, reviews, senses: chosen, reason } = unit.judgement;
          const key = JSON.stringify([author, time, statementOf(unit.judgement)]);
          const marked = reviews.length > 0 || (chosen.length === 0 && !reason);
          return { key, marked, forms: formsOf(layer, unit.tokenIds) };
        })
        .sort((a, b) => a.key.localeCompare(b.key));
    const letters = (words: string) => [...words.replaceAll(' ', '')].sort().join('');
    const stems = (words: string) =>
      words
        .split(' ')
        .map((word) => word.slice(0, 3))
        .sort();
    const outcomes = { saved: 0, refused: 0, marked: 0 };
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 10, maxLength: 16 }),
      async (steps) => {
        const { corpus, others, ...start } = await judged();
        const original = (await others()).flatMap(verdictsOf);
        let { sentence } = start;
        const done = [];
        for (const each of steps) {
          const deleted = Array.from(
            { length: sentence.nextTokenId - 1 },
            (_, at) => at + 1,
          ).filter((id) => !sentence.tokens.some((token) => token.id === id));
          let changes = [];
          if (each === 'undo') changes = invert(done.splice(-1));
          else if (Array.isArray(each))
            changes = [{ sentenceId: sentence.id, kind: editFor(sentence, each, senses) }];
          else if (each !== 'fill') changes = [spliced(sentence, each, deleted)];
          else {
            await desk.annotation.fillIn({ corpus }, ann);
            await desk.annotation.undoFillIn({ corpus }, ann);
          }
          const error = await desk.save(changes, ann).then(
            () => undefined,
            (thrown) => thrown,
          );
          expect([undefined, 'permission_denied', 'aborted']).toContain(error?.code);
          if (!error && each !== 'undo') done.push(...changes);
          outcomes[error ? 'refused' : 'saved']++;
          sentence = await desk.reread(sentence, ann);

          const now = (await others()).flatMap(verdictsOf);
          expect(now.map(({ key }) => key)).toEqual(original.map(({ key }) => key));
          for (const [at, { marked, forms }] of now.entries()) {
            const was = original[at];
            if (marked && !was.marked) outcomes.marked++;
            // An unmarked verdict is on its own words still: joined, reordered or with other endings.
            if (!marked && letters(forms) !== letters(was.forms))
              expect(stems(forms)).toEqual(stems(was.forms));
          }
        }
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 10), endOnFailure: true });
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(0);
  });
});
