import { applyEdit } from '@libs/corpus/changes';
import { anySteps, contentOf, editFor } from '@libs/corpus/testing/edits';
import { senseOf } from '@libs/corpus/unit-edits';
import fc from 'fast-check';
import { unitChange } from '../testing/changes';
import { type Desk, startDesk } from '../testing/desk';

describe('what the page shows before a save is answered', () => {
  let desk: Desk;
  beforeAll(async () => {
    desk = await startDesk();
  });
  afterAll(() => desk.close());

  it('is what the service stores, but for the units that it opens on new words', async () => {
    const numRuns = 25;
    const en = await desk.wordnet();
    const senses = [en.cat, en.shore].map(({ synsetId, literalId }) =>
      senseOf(synsetId, literalId),
    );
    const text = 'The cat turned it off.\n\n'.repeat(numRuns);
    const { sentences } = await desk.corpus(en.wordnet, text);
    const property = fc.asyncProperty(anySteps, async (steps) => {
      const plain = sentences.pop();
      const named = plain.units.map((unit) => ({ ...unit, lemma: 'from a file' }));
      let sentence = await desk.save(unitChange(plain, plain.units, named));
      for (const step of steps) {
        const kind = editFor(sentence, step, senses);
        const shown = applyEdit(sentence, kind);
        const stored = await desk.save({ sentenceId: sentence.id, kind });
        const known = stored.units.filter(({ tokenIds }) => tokenIds[0] < sentence.nextTokenId);
        expect(contentOf(shown)).toEqual(contentOf({ ...stored, units: known }));
        sentence = stored;
      }
    });
    await fc.assert(property, { numRuns, endOnFailure: true });
  });
});
