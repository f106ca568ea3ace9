// A word's senses: their entries and their order. libs/wordnet/entries.ts says what an entry is.
import { sameJson } from '@libs/platform/same-json';
import { type EntryCopy, entryKey, withEntryOf } from '@libs/wordnet/entries';
import { compareSenses } from '@libs/wordnet/sense-order';
import { fold } from '@libs/wordnet/text';
import { KEYS } from '../storage/lookup-keys';
import { LiteralIndex, type Sense } from './literal-index';
import { setField } from './primitives';
import type { WorkingCopy } from './working-copy';

/** The same for the senses that may share an entry. */
export function headwordOf({ synset, literal }: Sense): string {
  return `${synset.pos} ${literal.word}`;
}

export function headwordIndex(copy: WorkingCopy): LiteralIndex {
  return new LiteralIndex(copy, ({ word }) => KEYS.word(word), headwordOf);
}

function groupedBy(senses: readonly Sense[], keyOf: (sense: Sense) => string): Sense[][] {
  const groups = new Map<string, Sense[]>();
  for (const sense of senses) {
    const key = keyOf(sense);
    if (!groups.get(key)?.push(sense)) groups.set(key, [sense]);
  }
  return [...groups.values()];
}

/**
 * The entries of one headword's senses, as an export makes them. An entry's first sense has all that
 * it says: one that an earlier release added to a file's entry has nothing, and comes later.
 */
export function entriesAmong(senses: readonly Sense[]): Sense[][] {
  const fromFile = senses.filter(({ literal }) => literal.sourceId);
  const keys = fromFile.map(({ literal }) => entryKey(literal));
  const home = keys.includes('') ? '' : (keys[0] ?? '');
  const added = senses.filter(({ literal }) => !literal.sourceId);
  return groupedBy([...fromFile, ...added], ({ literal }) => entryKey(literal) || home);
}

export async function entryOf(copy: WorkingCopy, sense: Sense): Promise<Sense[]> {
  const entries = entriesAmong(await headwordIndex(copy).like(sense));
  return entries.find((entry) => entry.some(({ literal }) => literal === sense.literal)) ?? [sense];
}

/** The primitive operation on the forms of one sense. */
export function setForms(
  copy: WorkingCopy,
  { synset, literal }: Sense,
  forms: EntryCopy['forms'],
): void {
  const value = { literal: literal.id, expected: literal.forms, forms };
  if (sameJson(literal.forms, forms)) return;
  literal.forms = forms;
  copy.touch(synset);
  copy.operations.add({ $case: 'setForms', value });
}

/** Makes a sense say of its entry what the model says. */
export function copyEntry(copy: WorkingCopy, sense: Sense, { forms, extra }: EntryCopy): void {
  setForms(copy, sense, forms);
  setField(copy, sense, 'extra', withEntryOf(sense.literal.extra, extra));
}

/**
 * A word's senses in order. Princeton numbers the spellings that differ in case together, and two of
 * them in one synset share a place. Other wordnets number each spelling by itself.
 */
export async function placesOf(
  copy: WorkingCopy,
  { wordnet, word, pos }: Readonly<Record<'wordnet' | 'word' | 'pos', string>>,
): Promise<Sense[][]> {
  const folded = fold(word);
  const senses = (await copy.candidates(KEYS.word(word), wordnet))
    .filter((synset) => synset.pos === pos)
    .flatMap((synset) => synset.literals.map((literal) => ({ synset, literal })))
    .filter(({ literal }) => fold(literal.word) === folded)
    .sort((a, b) => compareSenses(a.literal, b.literal));
  const places = groupedBy(senses, ({ synset, literal }) => `${synset.id} ${literal.sense}`);
  const together = new Set(senses.map(({ literal }) => literal.sense)).size === places.length;
  return together ? places : senses.filter(({ literal }) => literal.word === word).map((s) => [s]);
}
