import { Reason, Sentence } from '@proto/annotation/v1/model';
import fc from 'fast-check';
import { applyEdit, type Edit, replaceTokens } from './changes';
import { areAsExpected, checkTokenChange, checkUnitChange } from './checks';
import { fitToChange } from './fitting';
import { rebase } from './rebase';
import { anySteps, contentOf, editFor, inverseOf, sentenceOf, unitSteps } from './testing/edits';
import { deleteToken, insertToken, joinTokens, splitToken } from './token-edits';
import { positionOf, textOf, wordsOf } from './tokens';
import { judge, senseOf } from './unit-edits';

const LIGHT = sentenceOf('She turned the light off.');
const SAID = sentenceOf('He (once) said: "no", twice.');

/** Checks a law at every step of random series of edits. */
function atEveryStep(steps, law: (before: Sentence, edit: Edit, after: Sentence) => void) {
  fc.assert(
    fc.property(steps, (all) => {
      let sentence = SAID;
      for (const step of all) {
        const edit = editFor(sentence, step);
        const next = applyEdit(sentence, edit);
        law(sentence, edit, next);
        sentence = next;
      }
    }),
    { numRuns: 60 },
  );
}

describe('edits of a sentence', () => {
  it('change nothing a second time', () => {
    atEveryStep(anySteps, (_, edit, after) => expect(applyEdit(after, edit)).toEqual(after));
  });

  it('are undone by their inverse: wholly for units, and in the text for tokens', () => {
    atEveryStep(anySteps, (before, edit, after) => {
      const undone = applyEdit(after, inverseOf(edit));
      if (edit.$case === 'units') expect(undone).toEqual(before);
      else expect(undone.tokens).toEqual(before.tokens);
    });
  });

  it('of tokens give every unit back when undone, where what they shelved is kept', () => {
    const bare = ({ units }) => units.map(({ tokenIds, judgement }) => ({ tokenIds, judgement }));
    fc.assert(
      fc.property(unitSteps, anySteps, (first, then) => {
        const start = first.reduce((each, step) => applyEdit(each, editFor(each, step)), SAID);
        let [text, layer] = [start, { units: start.units }];
        const make = ({ value }) => {
          text = { ...text, ...replaceTokens(text, value) };
          layer = fitToChange(layer, value, text.tokens);
        };
        const made = [];
        for (const step of then) {
          const edit = editFor(text, step);
          if (edit.$case !== 'tokens') continue;
          make(edit);
          made.unshift(edit);
        }
        for (const edit of made) make(inverseOf(edit));
        expect([bare(layer), layer.shelved]).toEqual([bare(start), undefined]);
      }),
    );
  });

  it('leave units in the text’s order, on tokens that are there, and make none overlap', () => {
    const rising = (numbers: number[]) =>
      numbers.every((each, at) => each > (numbers[at - 1] ?? -1));
    atEveryStep(anySteps, (_, __, { tokens, units }) => {
      const positions = units.map(({ tokenIds }) => tokenIds.map((id) => positionOf(tokens, id)));
      expect([...positions, positions.map(([first]) => first)].every(rising)).toBe(true);
      expect(new Set(positions.flat()).size).toBe(positions.flat().length);
    });
  });

  it('pass the checks, and those of tokens are expected only until they are made', () => {
    atEveryStep(anySteps, (before, { $case, value }, after) => {
      expect(() => ($case === 'units' ? checkUnitChange : checkTokenChange)(value)).not.toThrow();
      if ($case === 'units') return;
      expect(areAsExpected(before.tokens, value)).toBe(true);
      const same = JSON.stringify(before.tokens) === JSON.stringify(after.tokens);
      expect(areAsExpected(after.tokens, value)).toBe(same);
    });
  });

  it('do the same when rebased on a sentence that nobody has changed', () => {
    atEveryStep(anySteps, (before, edit, after) => {
      expect(contentOf(applyEdit(before, rebase(edit, before)))).toEqual(contentOf(after));
    });
  });

  it('leave one unit where a deletion gives two the same tokens: the judged one', () => {
    const judgement = { reason: Reason.NAME };
    const units = [{ tokenIds: [2] }, { tokenIds: [2, 5], judgement }];
    const shared = Sentence.fromPartial({ ...LIGHT, units });
    const after = applyEdit(shared, deleteToken(shared, shared.tokens[4]));
    expect(after.units).toMatchObject([{ tokenIds: [2], judgement }]);
  });

  it('keep the spacing right', () => {
    const [, turned, , , off] = LIGHT.tokens;
    const after = (edit: Edit) => textOf(applyEdit(LIGHT, edit).tokens);
    expect(after(deleteToken(LIGHT, off))).toBe('She turned the light.');
    expect(after(insertToken(LIGHT, off, 'after', 'again'))).toBe(
      'She turned the light off again.',
    );
    expect(after(insertToken(LIGHT, turned, 'after', ','))).toBe('She turned, the light off.');
    expect(after(splitToken(LIGHT, turned, 'tur|n ed'))).toBe('She turn ed the light off.');
  });

  it('say why they cannot be made', () => {
    const [last, alone] = [LIGHT.tokens.at(-1), sentenceOf('Yes')];
    expect(() => joinTokens(LIGHT, last)).toThrow('ends its sentence');
    expect(() => splitToken(LIGHT, last, ' | ')).toThrow('where the token is to be split');
    expect(() => insertToken(LIGHT, last, 'after', ' ')).toThrow('needs a form');
    expect(() => deleteToken(alone, alone.tokens[0])).toThrow('its last token');
  });

  it('never make a person’s verdict of an automatic one that was only doubted', () => {
    const judgement = { senses: [senseOf(7)], automatic: true };
    const filled = Sentence.fromPartial({ ...LIGHT, units: [{ tokenIds: [4], judgement }] });
    const [unit] = applyEdit(filled, judge(filled, [4], { doubt: true })).units;
    expect(unit.judgement).toMatchObject({ senses: [], doubt: true });
  });

  it('show the gap in a unit', () => {
    expect(wordsOf(LIGHT.tokens, [5, 2])).toBe('turned … off');
  });

  it('keep, when laid over someone else’s, the parts of a judgement that they left alone', () => {
    const theirs = applyEdit(LIGHT, judge(LIGHT, [4], { senses: [senseOf(7)], comment: 'lamp' }));
    const outcome = (decision) =>
      applyEdit(theirs, rebase(judge(LIGHT, [4], decision), theirs)).units[3].judgement;
    expect(outcome({ doubt: true })).toMatchObject({ senses: [{ synsetId: 7 }], doubt: true });
    expect(outcome({ reason: Reason.NAME })).toMatchObject({
      senses: [],
      reason: Reason.NAME,
      comment: 'lamp',
    });
  });
});
