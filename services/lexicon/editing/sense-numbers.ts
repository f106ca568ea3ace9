import { isPauseDue, pauseIfDue } from '@libs/platform/pause';
import { fold } from '@libs/wordnet/text';
import { KEYS } from '../storage/lookup-keys';
import { FEW_SENSES, LiteralIndex, type Sense } from '../working-copy/literal-index';
import { setField } from '../working-copy/primitives';
import { sensesOf } from '../working-copy/sense-changes';
import type { Batch } from './batch';

/** The numbers of a word's senses in one wordnet and part of speech. */
class Numbers {
  private readonly uses = new Map<string, number>();
  private last = 0;

  constructor(senses: readonly Sense[]) {
    for (const { literal } of senses) this.count(literal.sense, 1);
  }

  isShared(sense: string): boolean {
    return (this.uses.get(sense) ?? 0) > 1;
  }

  /** Gives up a number for the next free one. */
  exchange(sense: string): string {
    const next = String(this.last + 1);
    this.count(sense, -1);
    this.count(next, 1);
    return next;
  }

  private count(sense: string, by: number): void {
    this.uses.set(sense, (this.uses.get(sense) ?? 0) + by);
    this.last = Math.max(this.last, parseInt(sense, 10) || 0);
  }
}

const entryOf = ({ synset, literal }: Sense): string => `${synset.pos} ${fold(literal.word)}`;

/**
 * Gives the next free number to each new literal that has none, and to each whose number belongs
 * to another sense now that its word or part of speech has changed. A number that the batch gave
 * is kept.
 */
export async function numberSenses({ copy, unnumbered }: Batch): Promise<void> {
  const index = new LiteralIndex(copy, ({ word }) => KEYS.word(word), entryOf);
  const entries = new Map<readonly Sense[], Numbers>();
  for (const sense of await sensesOf(await copy.changes())) {
    const { literal, was } = sense;
    const given = unnumbered.has(literal.id);
    if (given ? literal.sense : was && entryOf(was) === entryOf(sense)) continue;
    if (isPauseDue()) await pauseIfDue();
    const senses = await index.like(sense);
    const numbers = entries.get(senses) ?? new Numbers(senses);
    if (senses.length > FEW_SENSES) entries.set(senses, numbers);
    if (literal.sense && !numbers.isShared(literal.sense)) continue;
    setField(copy, sense, 'sense', numbers.exchange(literal.sense));
  }
}
