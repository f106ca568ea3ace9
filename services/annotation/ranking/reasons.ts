// Puts into words why the first candidate is ahead of the second.
import { isContentWord } from '../analysis/stops';
import type { Evidence, Features } from './evidence/features';
import type { History } from './evidence/history';
import type { Entry } from './evidence/profiles';
import type { Question } from './evidence/questions';
import type { Rarity } from './memory/rarity';
import { stemOf } from './memory/words';
import { weightOf } from './scoring';
import type { Feature } from './weights/features';

/** What a phrase may tell of the first candidate. */
interface Facts {
  readonly values: Features;
  readonly history: History;
  readonly count: number;
  readonly isFirstSense: boolean;
  readonly form: string;
  readonly before?: string;
  readonly after?: string;
  /** The sentence's words that its gloss has, or its neighbours' glosses, quoted. */
  readonly inGloss: string;
  readonly inWider: string;
}

/** Features that tell one story, and that story; none where it would not be true. */
type Reason = [features: Feature[], phrase: (facts: Facts) => string | false | undefined];

const MAX_REASONS = 3;
/** A smaller lead in the score is not worth a phrase. */
const TELLING = 0.1;

const times = (count: number): string =>
  ['once', 'twice'][count - 1] ?? `${count.toLocaleString('en')} times`;

const chosenElsewhere = ({ history: { elsewhereCount: count } }: Facts): string | false =>
  count > 0 && `chosen ${times(count)} in other documents`;

const REASONS: readonly Reason[] = [
  [
    [
      'hereCount',
      'hereRecency',
      'hereLatest',
      'hereForm',
      'hereClosest',
      'meaningHere',
      'meaningCloseHere',
    ],
    ({ history: { here } }) => here.length > 0 && `chosen ${times(here.length)} in this document`,
  ],
  [
    ['meaningGloss', 'meaningSentence', 'meaningPassage', 'meaningEchoes'],
    ({ values }) =>
      (values.meaningGloss ?? 0) + (values.meaningSentence ?? 0) > 0 &&
      'its definition fits the meaning here',
  ],
  [
    ['meaningNeighbours', 'meaningNeighbourPassage'],
    ({ values }) =>
      (values.meaningNeighbours ?? 0) + (values.meaningNeighbourPassage ?? 0) > 0 &&
      'related synsets fit the meaning here',
  ],
  [
    ['meaningExample', 'meaningCloseExample'],
    ({ values }) => (values.meaningExample ?? 0) > 0 && 'used as in its examples',
  ],
  [
    [
      'meaningUse',
      'meaningUses',
      'meaningAllUses',
      'meaningCloseUse',
      'meaningKin',
      'meaningCloseKin',
    ],
    ({ history: { elsewhere, kin } }) =>
      elsewhere.length + kin.length > 0 && 'close in meaning to uses annotated before',
  ],
  [['relatedHere'], () => 'related to senses chosen nearby'],
  [['documentCount', 'choiceCount', 'likeDocuments'], chosenElsewhere],
  [
    ['wordnetShare'],
    (facts) => {
      const { count, isFirstSense } = facts;
      if (count > 0) return `counted ${times(count)} in the wordnet`;
      return (
        chosenElsewhere(facts) ||
        (isFirstSense ? 'the wordnet’s first sense' : 'common in other wordnets')
      );
    },
  ],
  [
    ['form', 'usageForm'],
    ({ values, form }) => values.form + values.usageForm > 0 && `typical of the form “${form}”`,
  ],
  [
    ['before', 'bothBefore', 'kinBefore', 'usageBefore'],
    ({ values, before }) =>
      before &&
      values.before + values.kinBefore + values.usageBefore > 0 &&
      `typical after “${before}”`,
  ],
  [
    ['after', 'kinAfter', 'usageAfter'],
    ({ values, after }) =>
      after &&
      values.after + values.kinAfter + values.usageAfter > 0 &&
      `typical before “${after}”`,
  ],
  [
    [
      'shapeBefore',
      'shapeAfter',
      'shapesAfter',
      'nounBefore',
      'nounAfter',
      'verbAfter',
      'kinShapeBefore',
      'kinShapesAfter',
      'kinShapesAround',
      'kinNounBefore',
      'kinNounAfter',
      'kinPrepositionAfter',
    ],
    ({ history: { elsewhere, kin } }) =>
      elsewhere.length + kin.length > 0 && 'typical of this construction',
  ],
  [
    ['sentence', 'kinSentence', 'secondBefore'],
    ({ values }) => values.sentence + values.kinSentence > 0 && 'fits sentences annotated before',
  ],
  [
    ['glossSentence', 'usageClosest'],
    ({ inGloss }) => inGloss && `its definition or examples have ${inGloss}`,
  ],
  [['widerSentence'], ({ inWider }) => inWider && `related synsets mention ${inWider}`],
  [['glossCompany', 'widerCompany'], () => 'close in meaning to the sentence’s other words'],
  [
    [
      'glossPassage',
      'glossDocument',
      'glossEchoes',
      'widerPassage',
      'widerDocument',
      'widerEchoes',
    ],
    () => 'fits the subject of the text',
  ],
];

/** What speaks for the first candidate, the weightiest reason first. */
export function reasonsFor(
  question: Question,
  evidence: Evidence,
  [first, second]: readonly number[],
  rarity: Rarity,
): string[] {
  const { features, histories } = evidence;
  const { indices, unit } = question;
  const { tokens } = unit.sentence;
  const { entry, neighbours } = question.profiles[first];
  const facts: Facts = {
    values: features[first],
    history: histories[first],
    count: unit.candidates[first].count,
    isFirstSense: first === 0,
    form: tokens[indices[0]].form,
    before: tokens[indices[0] - 1]?.form,
    after: tokens.find((_, at) => at > indices[0] && !indices.includes(at))?.form,
    inGloss: sharedWords(question, [entry], rarity),
    inWider: sharedWords(question, neighbours, rarity),
  };
  const lead = (name: Feature): number =>
    weightOf(name, evidence) * ((features[first][name] ?? 0) - (features[second][name] ?? 0));
  const phrases = REASONS.map(([names, phrase]) => ({
    weight: names.reduce((sum, name) => sum + lead(name), 0),
    phrase,
  }))
    .filter(({ weight }) => weight > TELLING)
    .sort((a, b) => b.weight - a.weight)
    .flatMap(({ phrase }) => phrase(facts) || []);
  return phrases.length > 0
    ? [...new Set(phrases)].slice(0, MAX_REASONS)
    : ['little sets it apart from the next'];
}

/** The two rarest content words of the sentence that the entries have too. */
function sharedWords(
  { unit, indices, language }: Question,
  entries: readonly Entry[],
  rarity: Rarity,
): string {
  const { tokens } = unit.sentence;
  const words = tokens.filter((token) => isContentWord(token, language));
  const forms = new Map(words.map(({ form, lemma }) => [stemOf(lemma || form), form]));
  for (const at of indices) forms.delete(stemOf(tokens[at].lemma || tokens[at].form));
  const shared = entries.flatMap(({ stems }) => stems.filter((stem) => stem && forms.has(stem)));
  const { stems, weights } = rarity.weigh(new Map(shared.map((stem) => [stem, 1])));
  return stems
    .map((stem, at) => ({ word: `“${forms.get(stem)}”`, weight: weights[at] }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, 2)
    .map(({ word }) => word)
    .join(' and ');
}
