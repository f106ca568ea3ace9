import { tokensOf } from '@libs/corpus/tokens';
import { unitAt } from '@libs/corpus/units';
import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { mapPausing } from '@libs/platform/pause';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import {
  Candidate,
  CandidateList,
  type CandidateQuery,
  GetCandidatesResponse,
  type GetCandidatesRequest,
} from '@proto/annotation/v1/annotation';
import type { Candidate as Sense } from '@proto/query/v1/sense';
import { analysisOf } from '../analysis/analysis';
import { reviewsOf } from '../model/judgement';
import { layerFor, type StoredCorpus, visibleLayers } from '../model/layers';
import { type StoredSentence, type StoredUnit, synsetsOf } from '../model/sentence';
import { corporaByNumber, corpusOfSentence } from '../storage/corpora';
import { countInto } from '../storage/rows';
import { readSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import { summarise, type Dependencies } from '../dependencies';
import { proposedSenseFinder } from './proposed-senses';
import type { Offers } from './stored-offers';

/** Sentences of one corpus, in the layer that a request means. */
export async function requestedSentences(
  db: Db,
  ids: readonly number[],
  caller: Caller,
  gold: boolean,
): Promise<{ corpus: StoredCorpus; sentences: StoredSentence[] }> {
  const corpus = await corpusOfSentence(db, ids[0]);
  const sentences = await readSentences(db, layerFor(corpus, caller, gold), ids);
  if (sentences.some(({ corpusNumber }) => corpusNumber !== corpus.number)) {
    throw new HydraError('invalid_argument', 'The sentences are not all of one corpus.');
  }
  return { corpus, sentences };
}

function unitOf(sentence: StoredSentence, query: CandidateQuery): StoredUnit | undefined {
  const tokenIds = tokensOf(sentence.tokens, query.tokenIds).map(({ id }) => id);
  if (tokenIds.length === 0 || tokenIds.length !== query.tokenIds.length) return undefined;
  const stored = unitAt(sentence.markup.units, tokenIds);
  return { ...stored, tokenIds, lemma: query.lemma || stored?.lemma };
}

async function timesChosen(
  db: Db,
  senses: readonly Sense[],
  caller: Caller,
): Promise<Map<number, number>> {
  const corpora = await corporaByNumber(db);
  const counts = new Map<number, number>();
  for (const ids of batches([...new Set(senses.map(({ literalId }) => literalId))])) {
    const rows = await db
      .selectFrom('sense_counts')
      .select(['object_id', 'corpus_number', 'total'])
      .where('object_id', 'in', ids)
      .where('annotator', 'in', visibleLayers(caller))
      .execute();
    for (const row of rows)
      if (corpora.has(row.corpus_number)) countInto(counts, [row.object_id], row.total);
  }
  return counts;
}

export async function listCandidates(
  deps: Dependencies,
  offers: Offers,
  { units, gold, minRevision }: GetCandidatesRequest,
  call: Call,
): Promise<GetCandidatesResponse> {
  if (units.length === 0) return GetCandidatesResponse.create();
  const db = deps.store.read;
  const { corpus, sentences } = await requestedSentences(
    db,
    units.map(({ sentenceId }) => sentenceId),
    call.caller,
    gold,
  );
  const byId = new Map(sentences.map((sentence) => [sentence.id, sentence]));
  const found = await mapPausing(units, (query, index) => {
    const sentence = byId.get(query.sentenceId);
    const unit = sentence && unitOf(sentence, query);
    return unit ? [{ sentence, unit, index }] : [];
  });
  const items = found.flat();
  const analysis = analysisOf(deps, corpus, call, minRevision);
  const {
    offers: ranked,
    synsets,
    revision,
  } = await offers(analysis, corpus, items, { withSummaries: true });

  const chosen = await timesChosen(
    db,
    ranked.flatMap((offer) => [...offer.candidates, ...offer.others]),
    call.caller,
  );
  const candidate = (sense: Sense & { tokenIds?: readonly number[] }): Candidate =>
    Candidate.fromPartial({
      ...sense,
      tokenIds: sense.tokenIds?.slice(),
      chosen: chosen.get(sense.literalId),
    });
  const proposedFor = await proposedSenseFinder(db, corpus, call.caller);
  const lists = units.map(() => CandidateList.create());
  for (const [
    at,
    { lemma, pos, likelyPos, missingLemma, candidates, others, reasons, fallback = false },
  ] of ranked.entries()) {
    lists[items[at].index] = {
      lemma,
      pos,
      likelyPos,
      missingLemma,
      candidates: candidates.map(candidate),
      others: others.map(candidate),
      proposed: proposedFor({ lemma, missingLemma }),
      suggestion:
        candidates.length > 0
          ? { confidence: candidates[0].confidence, reasons: [...reasons], fallback }
          : undefined,
    };
  }

  const listed = new Set(synsets.map(({ id }) => id));
  const judgedUnits = items.map(({ unit }) => unit);
  // A mark says what its sense was, perhaps in a wordnet that the corpus has left.
  const reviewed = judgedUnits
    .flatMap(({ judgement }) => (judgement ? reviewsOf(judgement) : []))
    .map(({ synsetId }) => synsetId);
  const unlisted = [...synsetsOf(judgedUnits), ...reviewed].filter((id) => id && !listed.has(id));
  const judged = await summarise(deps, unlisted, call, revision);
  return { lists, synsets: [...synsets, ...judged.synsets], revision };
}
