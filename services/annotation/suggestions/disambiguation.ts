import { type Settings, overLimit } from '@libs/platform/settings';
import type {
  DisambiguatedUnit,
  DisambiguateRequest,
  DisambiguateResponse,
} from '@proto/annotation/v1/disambiguation';
import type { Sentence } from '@proto/annotation/v1/model';
import type { SynsetSummary } from '@proto/query/v1/summary';
import type { Analysis } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { sentencesOf } from '../analysis/plain-text';
import { type Offer, offersFor } from '../candidates/offers';
import { PUBLIC, unitsIn } from '../model/sentence';
import type { PatientMeanings } from '../candidates/meanings';
import type { LearningRanker } from '../ranking/learning-ranker';

interface Span {
  readonly start: number;
  readonly end: number;
}

const lengthOf = (text: string): number => [...text].length;

export function checkTextLength(text: string, settings: Settings): void {
  // Counting code points costs memory, so a text that is far too long is refused by its code units.
  const { maxDisambiguationLength: limit } = settings;
  if (text.length <= 2 * limit && lengthOf(text) <= limit) return;
  throw overLimit(settings, 'maxDisambiguationLength', 'The text has too many characters');
}

/** By sentence, each token's place in the text. */
function placesOf(sentences: readonly Sentence[]): Span[][] {
  let at = 0;
  return sentences.map(({ spaceBefore, tokens }) => {
    at += lengthOf(spaceBefore);
    return tokens.map(({ form, spaceAfter }) => {
      const place = { start: at, end: at + lengthOf(form) };
      at = place.end + lengthOf(spaceAfter);
      return place;
    });
  });
}

/** Token ids count from 1. Adjacent tokens make one span. */
function spansOf(tokenIds: readonly number[], places: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const [at, id] of tokenIds.entries()) {
    const start = tokenIds[at - 1] === id - 1 ? (spans.pop()?.start ?? 0) : places[id - 1].start;
    spans.push({ start, end: places[id - 1].end });
  }
  return spans;
}

function unitOf(
  { unit, candidates, lemma, likelyPos }: Offer,
  places: readonly Span[],
  synsets: ReadonlyMap<number, SynsetSummary>,
  maxSenses: number,
): DisambiguatedUnit {
  const best = candidates.at(0);
  const senses = candidates
    .filter(({ tokenIds }) => tokenIds === best?.tokenIds)
    .sort((a, b) => b.confidence - a.confidence)
    .slice(0, maxSenses || undefined)
    .map((sense) => {
      const { ili = '', definition = '' } = synsets.get(sense.synsetId) ?? {};
      return { ...sense, ili, definition };
    });
  return {
    spans: spansOf(best?.tokenIds ?? unit.tokenIds, places),
    lemma: best?.word ?? lemma,
    pos: best?.pos ?? likelyPos,
    senses,
  };
}

export async function disambiguate(
  analysis: Analysis,
  ranker: LearningRanker,
  meanings: PatientMeanings,
  { text, maxSenses }: DisambiguateRequest,
): Promise<DisambiguateResponse> {
  const { wordnet, language } = analysis;
  const sentences = await sentencesOf(analysis, text, await learntFunctionWords(analysis));
  const layer = { corpus: '', wordnet, language, annotator: PUBLIC };
  const { offers, synsets, revision } = await offersFor(
    analysis,
    unitsIn(sentences),
    (units, seen) => ranker.rankUnstored(layer, sentences, units, seen, meanings.add),
    { withSummaries: true },
  );
  const places = placesOf(sentences);
  const byId = new Map(synsets.map((synset) => [synset.id, synset]));
  // Each word of a multiword has the whole on offer.
  const wholes = new Set<readonly number[]>();
  const units = offers
    .filter(({ candidates }) => {
      const tokenIds = candidates.at(0)?.tokenIds;
      return !tokenIds || wholes.size < wholes.add(tokenIds).size;
    })
    .map((offer) => unitOf(offer, places[offer.sentence.index], byId, maxSenses));
  return {
    units: units.sort((a, b) => (a.spans[0].start ?? 0) - (b.spans[0].start ?? 0)),
    revision,
    warning: meanings.warning,
  };
}
