// Compares a word in its sentence with each of its senses, by the encoder's vectors.
import { cosine } from '../../encoder/vectors/rows';
import type { Vectors } from '../../encoder/vectors/vectors';
import type { MeaningFeature } from '../weights/features';
import { GENERIC_WEIGHTS } from '../weights/generic';
import { TUNED_WEIGHTS } from '../weights/tuned';
import type { Asked, Comparison, Place, Sense } from './comparison';
import type { Evidence } from './features';

/** Gives each unit's evidence, with the features of meaning where they can be had. */
export type Meanings = (asked: readonly Asked[]) => Promise<Evidence[]>;

export const NO_MEANINGS: Meanings = (asked) =>
  Promise.resolve(asked.map(({ evidence }) => evidence));

/** Cosines are small beside the other features, and the fit would hold their weights back. */
const SCALE = 10;
/** From this cosine on, a precedent speaks for its sense even if the other senses have none. */
const CLOSE = 0.5;

const mean = (values: readonly number[]): number =>
  values.length && values.reduce((sum, value) => sum + value, 0) / values.length;

/** The mean of the greatest few. */
const best = (values: readonly number[], count: number): number =>
  mean([...values].sort((a, b) => b - a).slice(0, count));

/**
 * Each sense's cosines, less the mean of all senses'. Languages and kinds of text differ in their
 * usual cosine, and this way a sense that has nothing to compare neither gains nor loses.
 */
function centred(cosines: readonly number[][]): number[][] {
  const usual = mean(cosines.filter(({ length }) => length > 0).map(mean));
  return cosines.map((values) => values.map((value) => value - usual));
}

const closeness = (cosines: readonly number[]): number =>
  Math.max(0, ...cosines.map((value) => value - SCALE * CLOSE));

/** Each wordnet's glosses are compared among themselves, and count as far as it has the senses. */
function acrossWordnets(views: readonly number[][][], at: number): number {
  const weights = views.map((view) => view[at].length * (view.flat().length - 1));
  const total = mean(weights);
  return total && mean(views.map((view, nth) => weights[nth] * mean(view[at]))) / total;
}

/** The evidence with the features of meaning; nothing if a vector is missing. */
export function withMeaning(comparison: Comparison, vectors: Vectors): Evidence | undefined {
  const { evidence, word, passage, echoes, senses, texts } = comparison;
  if (!texts.every((text) => vectors.has(text))) return undefined;
  const damaged: Place[] = [];
  const rowOf = (place: Place): Int8Array[] => {
    const row = vectors.row(place.text, place.row);
    if (!row) damaged.push(place);
    return row ? [row] : [];
  };
  /** For each sense, how like each of the picked vectors is to those of the unit. */
  const compare = (
    from: readonly Place[],
    pick: (sense: Sense) => readonly Place[],
  ): number[][] => {
    const own = from.flatMap(rowOf);
    const likeness = (row: Int8Array): number => SCALE * mean(own.map((each) => cosine(each, row)));
    return senses.map((sense) => pick(sense).flatMap(rowOf).map(likeness));
  };

  const wordnets = [...new Set(senses.flatMap(({ glosses }) => [...glosses.keys()]))];
  const [toWord, toSentence, toPassage, toEchoes] = [
    [word],
    passage.slice(0, 1),
    passage,
    [word, ...echoes],
  ].map((from) =>
    wordnets.map((id) => centred(compare(from, ({ glosses }) => [glosses.get(id) ?? []].flat()))),
  );
  const [neighbours, neighboursToPassage] = [[word], passage].map((from) =>
    centred(compare(from, (sense) => sense.neighbours)),
  );
  const [examples, uses, kin, here] = (['examples', 'uses', 'kin', 'here'] as const).map((kind) => {
    const cosines = compare([word], (sense) => sense[kind]);
    return { relative: centred(cosines), close: cosines.map(closeness) };
  });
  if (damaged.length > 0) return undefined;
  const featuresOf = (at: number): Record<MeaningFeature, number> => ({
    meaningGloss: acrossWordnets(toWord, at),
    meaningSentence: acrossWordnets(toSentence, at),
    meaningPassage: acrossWordnets(toPassage, at),
    meaningEchoes: acrossWordnets(toEchoes, at),
    meaningNeighbours: mean(neighbours[at]),
    meaningNeighbourPassage: mean(neighboursToPassage[at]),
    meaningExample: best(examples.relative[at], 1),
    meaningUse: best(uses.relative[at], 1),
    meaningUses: best(uses.relative[at], 4),
    meaningAllUses: mean(uses.relative[at]),
    meaningKin: best(kin.relative[at], 2),
    meaningHere: best(here.relative[at], 1),
    meaningCloseExample: examples.close[at],
    meaningCloseUse: uses.close[at],
    meaningCloseHere: here.close[at],
    meaningCloseKin: kin.close[at],
  });
  const features = evidence.features.map((values, at) => ({ ...values, ...featuresOf(at) }));
  return { ...evidence, features, weights: vectors.model.tuned ? TUNED_WEIGHTS : GENERIC_WEIGHTS };
}
