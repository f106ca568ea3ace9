import { HydraError } from '@libs/platform/errors';
import { LIKELY } from '@libs/text/likelihood';
import { canonicalPos, PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { FormSenses, LookupRequest } from '@proto/query/v1/wordnet';
import type { Snapshot } from '../graph/snapshot';
import type { Lemmatiser } from '../lemmas/lemmatiser';
import type { Lemmatisers } from '../lemmas/lemmatisers';
import { isGuess, type Reading, spelled } from '../lemmas/readings';
import { multiwordReadings } from '../senses/multiwords';
import { inSenseOrder } from '../words/vocabulary';
import type { Batch } from './batch';

/** Adds what one wordnet has of a form. */
function add(
  senses: FormSenses,
  { vocabulary }: Lemmatiser,
  key: string,
  readings: readonly Reading[],
  { snapshot, names }: Batch,
): void {
  const lemmas = new Map<number, string>();
  for (const { literal } of readings) lemmas.set(literal, vocabulary.keyOf(literal));
  const order = [key, ...lemmas.values()];
  const rankOf = (literal: number): number => order.indexOf(lemmas.get(literal)!);
  for (const literal of inSenseOrder(snapshot, [...lemmas.keys()], rankOf)) {
    const lemma = lemmas.get(literal)!;
    if (!senses.lemmas.includes(lemma)) senses.lemmas.push(lemma);
    senses.synsets.push(names.nameOf(snapshot.log.synsetOf(literal)));
  }
  if (readings.some(isGuess)) senses.guessed = true;
}

/** A file may have codes of its own. */
function requirePos({ log }: Snapshot, given: string): string {
  const pos = canonicalPos(given);
  if (PARTS_OF_SPEECH.has(pos) || log.partsOfSpeech.find(pos) >= 0) return pos;
  const known = [...PARTS_OF_SPEECH].map(([code, name]) => `${code} (${name})`).join(', ');
  throw new HydraError('invalid_argument', `There is no part of speech "${given}". Use ${known}.`);
}

export async function lookUp(
  batch: Batch,
  lemmatisers: Lemmatisers,
  { forms, pos, wordnet, exact }: LookupRequest,
): Promise<FormSenses[]> {
  const { snapshot, pacer } = batch;
  const wanted = pos && requirePos(snapshot, pos);
  const fits = (reading: Reading): boolean =>
    (!wanted || snapshot.posOf(reading.literal) === wanted) &&
    (!isGuess(reading) || reading.likelihood >= LIKELY);
  const distinct = new Map<string, FormSenses>();
  for (const form of forms)
    if (!distinct.has(form)) distinct.set(form, { lemmas: [], synsets: [] });

  for (const id of wordnet ? [wordnet] : snapshot.catalog.wordnets.keys()) {
    const lemmatiser = await lemmatisers.open(snapshot, id, pacer);
    const { vocabulary } = lemmatiser;
    for (const [form, senses] of distinct) {
      if (pacer.due) await pacer.pause();
      const key = vocabulary.key(form);
      let readings = exact ? spelled(vocabulary, key) : lemmatiser.readingsOf({ form });
      if (readings.length === 0 && !exact && key.includes(' ')) {
        readings = await multiwordReadings(lemmatiser, key, pacer);
      }
      const likeliest = readings.filter(fits).sort((a, b) => b.likelihood - a.likelihood);
      if (likeliest.length > 0) add(senses, lemmatiser, key, likeliest, batch);
    }
  }
  return forms.map((form) => distinct.get(form)!);
}
