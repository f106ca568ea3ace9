import { hasVerdict } from '@libs/corpus/judgements';
import { unitKey, unitsOver } from '@libs/corpus/units';
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import { type Caller, mayEdit } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { compareText, wordKey } from '@libs/wordnet/text';
import { Reason } from '@proto/annotation/v1/model';
import type {
  GetCoverageRequest,
  GetCoverageResponse,
  MissingLemma,
} from '@proto/annotation/v1/team';
import { analysisOf } from '../analysis/analysis';
import { lineOf } from '../concordance/lines';
import type { StoredCorpus } from '../model/layers';
import {
  type Markup,
  PUBLIC,
  type StoredSentence,
  type StoredUnit,
  unitsOf,
} from '../model/sentence';
import { allCorpora, documentsOf, requireCorpus } from '../storage/corpora';
import { readMarkups, readWindow } from '../storage/sentences';
import type { Db } from '../storage/tables';
import { checkPageSize, type Dependencies } from '../dependencies';
import { isJudged, SENTENCES_AT_ONCE } from './comparison';
import { firstOf } from './first-of';
import { gapFinder, type Item } from './gaps';
import { walk } from './walk';

const DEFAULT_PAGE = 100;
/** Each look-up is a call to the query service, so units are gathered until there are this many. */
const LOOKED_UP_AT_ONCE = 250;

async function coveredCorpora(
  db: Db,
  { corpus, wordnet }: GetCoverageRequest,
): Promise<StoredCorpus[]> {
  if (corpus) return [await requireCorpus(db, corpus)];
  if (!wordnet) throw new HydraError('invalid_argument', 'Name a corpus or a wordnet.');
  return (await allCorpora(db)).filter((each) => each.wordnet === wordnet);
}

const fitsNothing = ({ judgement }: StoredUnit): boolean =>
  judgement?.reason === Reason.NO_FITTING_SENSE;

/** A unit that may be a gap, with whose private layers say that no sense fits it. */
interface Suspect extends Item {
  readonly annotators: string[];
}

/**
 * A sentence's units that are open or have no fitting sense. A person's verdict in the gold layer is
 * final. Elsewhere, each unit that a private layer finds no sense for counts once, and the rest is as
 * the caller's own layer has it.
 */
function suspectsIn(
  gold: StoredSentence,
  layers: ReadonlyMap<string, Markup>,
  caller: string,
): Suspect[] {
  const layer = (annotator: string): StoredSentence => ({
    ...gold,
    annotator,
    markup: layers.get(annotator) ?? gold.initial,
  });
  const isFree = ({ tokenIds }: StoredUnit, taken: readonly StoredUnit[]): boolean =>
    unitsOver(taken, tokenIds).length === 0;
  const decided = gold.markup.units.filter(({ judgement }) => hasVerdict(judgement));
  const final = decided.filter(isJudged);
  const unfit = new Map<string, Suspect>();
  for (const [annotator, { units }] of layers) {
    for (const unit of units.filter((each) => fitsNothing(each) && isFree(each, final))) {
      const known = unfit.get(unitKey(unit));
      if (known) known.annotators.push(annotator);
      else unfit.set(unitKey(unit), { sentence: layer(annotator), unit, annotators: [annotator] });
    }
  }
  const taken = [...decided, ...[...unfit.values()].map(({ unit }) => unit)];
  const own = layer(caller);
  return [
    ...decided.filter(fitsNothing).map((unit) => ({ sentence: gold, unit, annotators: [] })),
    ...unfit.values(),
    ...own.markup.units
      .filter((unit) => !hasVerdict(unit.judgement) && isFree(unit, taken))
      .map((unit) => ({ sentence: own, unit, annotators: [] })),
  ];
}

/** The suspects among these sentences, in the layers that the caller may see. */
async function suspectsAmong(
  db: Db,
  corpus: StoredCorpus,
  sentences: readonly StoredSentence[],
  caller: Caller,
): Promise<Suspect[]> {
  if (!corpus.independent) {
    return unitsOf(sentences)
      .filter(({ unit }) => !hasVerdict(unit.judgement) || fitsNothing(unit))
      .map((item) => ({ ...item, annotators: [] }));
  }
  const isSeen = (annotator: string): boolean =>
    annotator !== PUBLIC && (annotator === caller.name || mayEdit(caller, corpus.wordnet));
  const markups = await readMarkups(
    db,
    sentences.map(({ id }) => id),
  );
  return sentences.flatMap((sentence) => {
    const seen = [...(markups.get(sentence.id) ?? [])].filter(([annotator]) => isSeen(annotator));
    return suspectsIn(sentence, new Map(seen), caller.name);
  });
}

/** A corpus's suspects, a few at a time, with their document's name and how many units they were among. */
async function* suspectsOf(
  db: Db,
  corpus: StoredCorpus,
  call: Call,
): AsyncGenerator<[string, Suspect[], number]> {
  const { caller, signal } = call;
  for (const document of walk(await documentsOf(db, corpus), `Looking up ${corpus.id}`, call)) {
    const suspects: Suspect[] = [];
    let units = 0;
    for (let offset = 0; offset < document.sentence_count; offset += SENTENCES_AT_ONCE) {
      signal.throwIfAborted();
      const sentences = await readWindow(db, PUBLIC, document, offset, SENTENCES_AT_ONCE);
      suspects.push(...(await suspectsAmong(db, corpus, sentences, caller)));
      for (const { markup } of sentences) units += markup.units.length;
      await pause(signal);
      if (suspects.length < LOOKED_UP_AT_ONCE) continue;
      yield [document.name, suspects.splice(0), units];
      units = 0;
    }
    yield [document.name, suspects, units];
  }
}

export async function measureCoverage(
  deps: Dependencies,
  request: GetCoverageRequest,
  call: Call,
): Promise<GetCoverageResponse> {
  const size = checkPageSize(deps, request.pageSize) || DEFAULT_PAGE;
  const { minRevision, offset } = request;
  const db = deps.store.read;
  const missing = new Map<string, MissingLemma>();
  let [unitCount, missingUnitCount] = [0, 0];
  for (const corpus of await coveredCorpora(db, request)) {
    const gapsIn = await gapFinder(analysisOf(deps, corpus, call, minRevision), corpus);
    for await (const [document, items, units] of suspectsOf(db, corpus, call)) {
      unitCount += units;
      if (items.length === 0) continue;
      for (const { sentence, unit, annotators, lemma, pos } of await gapsIn(items)) {
        const judged = hasVerdict(unit.judgement);
        const key = `${pos} ${wordKey(lemma, corpus.language)}`;
        const row = missing.get(key) ?? {
          lemma,
          pos,
          noSense: 0,
          noFittingSense: 0,
          annotators: [],
          example: lineOf(corpus, document, sentence, unit),
        };
        missing.set(key, row);
        row[judged ? 'noFittingSense' : 'noSense']++;
        missingUnitCount++;
        row.annotators = [...new Set([...row.annotators, ...annotators])].sort(compareText);
        // A capital that only starts a sentence is not the lemma's.
        if (lemma === lemma.toLowerCase()) row.lemma = lemma;
      }
    }
  }
  const frequency = ({ noSense, noFittingSense }: MissingLemma): number => noSense + noFittingSense;
  const lemmas = await firstOf(
    missing.values(),
    offset + size,
    (a, b) => frequency(b) - frequency(a) || compareText(a.lemma, b.lemma),
  );
  return { total: missing.size, lemmas: lemmas.slice(offset), unitCount, missingUnitCount };
}
