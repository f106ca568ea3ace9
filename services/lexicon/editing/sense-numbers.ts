import { fold } from '@libs/wordnet/text';
import type { Literal, Synset } from '@proto/lexicon/v1/model';
import { KEYS } from '../storage/lookup-keys';
import { setField } from '../working-copy/primitives';
import type { WorkingCopy } from '../working-copy/working-copy';
import type { Batch } from './batch';

/** The numbers of the word's other senses in that wordnet and part of speech. */
async function takenNumbers(copy: WorkingCopy, own: Synset, literal: Literal): Promise<string[]> {
  const word = fold(literal.word);
  const synsets = await copy.candidates(KEYS.word(word), own.wordnet);
  return synsets
    .filter(({ pos }) => pos === own.pos)
    .flatMap(({ literals }) => literals)
    .filter((other) => other !== literal && fold(other.word) === word)
    .map(({ sense }) => sense);
}

/**
 * Gives the next free number to each new literal that has none, and to each whose number belongs
 * to another sense now that its word or part of speech has changed. A number that the batch gave
 * is kept.
 */
export async function numberSenses({ copy, unnumbered }: Batch): Promise<void> {
  const changes = await copy.changes();
  const was = new Map<number, string>();
  for (const { before } of changes) {
    for (const { id, word } of before?.literals ?? []) was.set(id, `${before?.pos} ${fold(word)}`);
  }
  for (const { after: synset } of changes) {
    for (const literal of synset?.literals ?? []) {
      const given = unnumbered.has(literal.id);
      const same = was.get(literal.id) === `${synset?.pos} ${fold(literal.word)}`;
      if (!synset || (given ? literal.sense : same)) continue;
      const taken = await takenNumbers(copy, synset, literal);
      if (literal.sense && !taken.includes(literal.sense)) continue;
      const last = taken.reduce((most, sense) => Math.max(most, parseInt(sense, 10) || 0), 0);
      setField(copy, { synset, literal }, 'sense', String(last + 1));
    }
  }
}
