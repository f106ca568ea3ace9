import { type Commit, SenseChangeKind } from '@proto/lexicon/v1/commit';

/** The senses whose judgements a commit marks for review: those that it removes or splits. */
export function disturbedSenses({ senseChanges }: Pick<Commit, 'senseChanges'>): {
  synsetIds: number[];
  literalIds: number[];
} {
  const { MOVED, REMOVED, SPLIT } = SenseChangeKind;
  // The judgements of a literal that moves out of a synset are carried along.
  const left = new Set(senseChanges.flatMap(({ kind, synset }) => (kind === MOVED ? synset : [])));
  const whole = new Set(
    senseChanges
      .filter(({ kind, synset, literal }) =>
        kind === REMOVED ? !literal && !left.has(synset) : kind === SPLIT,
      )
      .map(({ synset }) => synset),
  );
  const literalIds = senseChanges
    .filter(({ kind, synset, literal }) => kind === REMOVED && literal && !whole.has(synset))
    .map(({ literal }) => literal);
  return { synsetIds: [...whole], literalIds };
}
