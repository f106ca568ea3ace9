import type { Candidate } from '@proto/query/v1/sense';
import type { Choice, Choices } from '../memory/choices';
import type { Profile } from './profiles';

/** The choices that bear on one candidate. The unit's own judgement is never among them. */
export interface History {
  /** A sample of this word's uses in this sense, in other documents. */
  readonly elsewhere: readonly Choice[];
  /** How many such uses there are in all. */
  readonly elsewhereCount: number;
  /** A sample of the uses of the candidate's synonyms, its nearest relatives and its siblings. */
  readonly kin: readonly Choice[];
  /** This word's uses in this sense in this document. */
  readonly here: readonly Choice[];
  /** The uses of the candidate's synonyms and neighbours in this document. */
  readonly relatedHere: readonly Choice[];
  /** How often the candidate's equivalents in other wordnets were chosen. */
  readonly equivalentCount: number;
}

/** Where a unit is. `first` indexes the sentence's wording. */
export interface UnitPosition {
  readonly documentId: number;
  readonly index: number;
  readonly first: number;
}

// Sampling keeps the cost of a ranking the same however much has been annotated.
const OWN_SAMPLE = 200;
const KIN_SAMPLE = 120;
const SAMPLE_PER_RELATIVE = 15;

/** Adds the choices that pass to `taken`, until it holds `size`. */
function fill(
  taken: Choice[],
  size: number,
  choices: readonly Choice[],
  passes: (choice: Choice) => boolean,
): void {
  const end = Math.min(choices.length, 2 * OWN_SAMPLE);
  for (let at = 0; at < end && taken.length < size; at++) {
    if (passes(choices[at])) taken.push(choices[at]);
  }
}

/** `rivals` are the synsets of all the unit's candidates. */
export function historyOf(
  { synsetId, literalId }: Candidate,
  { entry, neighbours }: Profile,
  rivals: ReadonlySet<number>,
  position: UnitPosition,
  sources: readonly Choices[],
): History {
  const elsewhere: Choice[] = [];
  const kin: Choice[] = [];
  const here: Choice[] = [];
  const relatedHere: Choice[] = [];
  let [elsewhereCount, equivalentCount] = [0, 0];
  const isAway = ({ documentId }: Choice): boolean => documentId !== position.documentId;
  const isOther = ({ wording, first }: Choice): boolean =>
    wording.index !== position.index || first !== position.first;
  const parents = neighbours.filter(({ id }) => entry.parentIds.includes(id));
  const siblings = parents.flatMap(({ kinIds }) => kinIds).filter((id) => !rivals.has(id));
  const relatives = [...entry.kinIds, ...siblings];

  // An annotator's own choices come last in `sources`, and are the first into each sample.
  for (const choices of [...sources].reverse()) {
    const local = choices.inDocument(position.documentId);
    const own = choices.byLiteral.get(literalId);
    elsewhereCount += own.length;
    for (const choice of local.get(synsetId)) {
      const sameWord = choice.literalId === literalId;
      if (sameWord) elsewhereCount--;
      if (isOther(choice)) (sameWord ? here : relatedHere).push(choice);
    }
    fill(elsewhere, OWN_SAMPLE, own, isAway);
    const synonyms = choices.bySynset.get(synsetId);
    fill(kin, KIN_SAMPLE / 2, synonyms, (each) => each.literalId !== literalId && isAway(each));
    for (const id of relatives) {
      if (kin.length === KIN_SAMPLE) break;
      const size = Math.min(KIN_SAMPLE, kin.length + SAMPLE_PER_RELATIVE);
      fill(kin, size, choices.bySynset.get(id), isAway);
    }
    for (const { id } of neighbours) {
      if (!rivals.has(id)) fill(relatedHere, OWN_SAMPLE, local.get(id), isOther);
    }
    for (const id of entry.equivalentIds) equivalentCount += choices.bySynset.get(id).length;
  }
  return { elsewhere, elsewhereCount, kin, here, relatedHere, equivalentCount };
}
