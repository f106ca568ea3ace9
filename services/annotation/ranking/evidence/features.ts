// Turns all that is known about a unit into numbers, for each of its candidates.
import type { Choice } from '../memory/choices';
import type { Knowledge } from '../memory/memory';
import { add, type Bag, type Counts, overlap, type Rarity } from '../memory/rarity';
import type { Feature, PlainFeature, Weights } from '../weights/features';
import { PLAIN_WEIGHTS } from '../weights/plain';
import { type History, historyOf, type UnitPosition } from './history';
import { resemblanceTo } from './precedents';
import type { Entry } from './profiles';
import { type Question, wordnetShares } from './questions';
import { type Scope, surroundingsOf } from './surroundings';

/** Those of meaning are there only if the encoder has been asked. */
export type Features = Readonly<Record<PlainFeature, number> & Partial<Record<Feature, number>>>;

/** What decides how much each feature counts. */
export interface Situation {
  /** From 0 to 1: how well the word is known from other documents. */
  readonly familiarity: number;
  /** Whether another use of the word in this document has a sense. */
  readonly chosenHere: boolean;
}

export interface Evidence extends Situation {
  /** The features of each candidate. */
  readonly features: readonly Features[];
  readonly histories: readonly History[];
  /** How likely each candidate's lemma and part of speech are, before any feature counts. */
  readonly likelihoods: readonly number[];
  /** The weights that were fitted for these features. */
  readonly weights: Weights;
  /** Whether a model is installed, and its features are missing. */
  readonly fallback?: boolean;
}

/** A word that was annotated this often in other documents is half familiar. */
const HALF_FAMILIAR = 10;
/** The cosine of two documents on the same subject. */
const ALIKE = 0.2;
const NEAREST_CHOICES = 50;
const CAPITAL = /^\p{Lu}/u;

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

export function evidenceFor(question: Question, { library, choices }: Knowledge): Evidence {
  const { candidates, sentence } = question.unit;
  const { profiles } = question;
  const { form } = sentence.tokens[question.indices[0]];
  const around = surroundingsOf(question, library);
  const position = {
    documentId: sentence.documentId,
    index: sentence.index,
    first: around.target.first,
  };
  const topic = library.topic(position.documentId);
  const rivals = new Set(candidates.map(({ synsetId }) => synsetId));
  const histories = candidates.map((each, at) =>
    historyOf(each, profiles[at], rivals, position, choices),
  );

  // Most wordnets have no counts. The word's own choices stand in, and less so its equivalents'.
  const borrowed = profiles.map(({ equivalents }, at) => {
    const counted = sum(equivalents.map(({ frequency }) => frequency));
    return histories[at].elsewhereCount + Math.log1p(counted + histories[at].equivalentCount);
  });
  const shares = wordnetShares(candidates, borrowed);
  const masses = histories.map(
    ({ elsewhereCount }, at) => elsewhereCount + candidates[at].count + 2 * shares[at],
  );
  const totalMass = sum(masses);
  const nearby = histories.map(({ here }) => nearest(here, position));
  const distances = nearby.map(([closest]) => (closest ? distance(closest, position) : Infinity));
  const leastDistance = Math.min(...distances);

  const resemblance = resemblanceTo(around.target, around.sentence);
  const toOwn = resemblance(histories.map(({ elsewhere }) => elsewhere));
  const toKin = resemblance(histories.map(({ kin }) => kin));
  const toUsages = resemblance(profiles.map(({ entry }) => entry.usages));
  const toHere = resemblance(nearby);

  const features = candidates.map((candidate, at): Features => {
    const { entry, neighbours } = profiles[at];
    const { elsewhere, elsewhereCount, here, relatedHere } = histories[at];
    const documents = [...new Set(elsewhere.map(({ documentId }) => documentId))];
    const spread = elsewhere.length && (documents.length * elsewhereCount) / elsewhere.length;
    const likeness = sum(documents.map((id) => Math.min(2, topic.likeness(id) / ALIKE) ** 4));
    const gloss = glossBag(library.rarity, entry, [entry]);
    const wider = glossBag(library.rarity, neighbours, neighbours);
    const fit = (bag: Bag, scope: Scope): number =>
      Math.sqrt(overlap(bag, around.scopes[scope], around.stem));
    return {
      wordnetShare: Math.log(shares[at]),
      firstWord: Number(entry.firstWord === candidate.word),
      usageCount: Math.log1p(entry.usages.length),
      degree: Math.log1p(entry.degree),
      derivatives: Math.log1p(entry.derivatives),
      hasAntonym: Number(entry.hasAntonym),
      wrongCase: Number(CAPITAL.test(candidate.word) && !CAPITAL.test(form)),
      documentCount: Math.log(spread + 0.5),
      choiceCount: Math.log1p(elsewhereCount),
      likeDocuments: Math.log((likeness + 1) / (documents.length + 1)),
      form: toOwn[at].ratio('form'),
      before: toOwn[at].ratio('before'),
      after: toOwn[at].ratio('after'),
      secondBefore: toOwn[at].ratio('secondBefore'),
      bothBefore: toOwn[at].ratio('bothBefore'),
      shapeBefore: toOwn[at].ratio('shapeBefore'),
      shapeAfter: toOwn[at].ratio('shapeAfter'),
      shapesAfter: toOwn[at].ratio('shapesAfter'),
      nounBefore: toOwn[at].ratio('nounBefore'),
      nounAfter: toOwn[at].ratio('nounAfter'),
      verbAfter: toOwn[at].ratio('verbAfter'),
      sentence: toOwn[at].sentence,
      kinBefore: toKin[at].ratio('before'),
      kinAfter: toKin[at].ratio('after'),
      kinShapeBefore: toKin[at].ratio('shapeBefore'),
      kinShapesAfter: toKin[at].ratio('shapesAfter'),
      kinShapesAround: toKin[at].ratio('shapesAround'),
      kinNounBefore: toKin[at].ratio('nounBefore'),
      kinNounAfter: toKin[at].ratio('nounAfter'),
      kinPrepositionAfter: toKin[at].ratio('prepositionAfter'),
      kinSentence: toKin[at].sentence,
      usageForm: toUsages[at].ratio('form'),
      usageBefore: toUsages[at].ratio('before'),
      usageAfter: toUsages[at].ratio('after'),
      usageClosest: toUsages[at].closest,
      glossSentence: fit(gloss, 'sentence'),
      glossPassage: fit(gloss, 'passage'),
      glossDocument: fit(gloss, 'document'),
      glossEchoes: fit(gloss, 'echoes'),
      glossCompany: fit(gloss, 'company'),
      widerSentence: fit(wider, 'sentence'),
      widerPassage: fit(wider, 'passage'),
      widerDocument: fit(wider, 'document'),
      widerEchoes: fit(wider, 'echoes'),
      widerCompany: fit(wider, 'company'),
      // One choice of a rare sense says more than one of the usual sense.
      hereCount: Math.log1p((here.length * totalMass) / (2 * masses[at])),
      hereRecency: recency(nearby[at], position),
      hereLatest: Number(here.length > 0 && distances[at] === leastDistance),
      hereForm: toHere[at].ratio('form'),
      hereClosest: toHere[at].closest,
      relatedHere: recency(relatedHere, position),
    };
  });
  const uses = sum(histories.map(({ elsewhereCount }) => elsewhereCount));
  const familiarity = uses / (uses + HALF_FAMILIAR);
  const likelihoods = candidates.map(({ likelihood }) => likelihood);
  const chosenHere = leastDistance < Infinity;
  return { features, histories, likelihoods, weights: PLAIN_WEIGHTS, familiarity, chosenHere };
}

function glossBag(rarity: Rarity, owner: object, entries: readonly Entry[]): Bag {
  return rarity.bagOf(owner, () => {
    const counts: Counts = new Map();
    for (const { stems } of entries) for (const stem of stems) add(counts, stem);
    return counts;
  });
}

/** How far a choice is from the unit, in sentences; tokens only break ties. */
function distance({ wording, first }: Choice, position: UnitPosition): number {
  return Math.abs(wording.index - position.index + (first - position.first) / 1000);
}

function nearest(choices: readonly Choice[], position: UnitPosition): Choice[] {
  return [...choices]
    .sort((a, b) => distance(a, position) - distance(b, position))
    .slice(0, NEAREST_CHOICES);
}

function recency(choices: readonly Choice[], position: UnitPosition): number {
  return Math.log1p(sum(choices.map((choice) => 9 / (3 + distance(choice, position)))));
}
