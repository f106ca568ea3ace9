import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { checkKeyLength } from '@libs/platform/request-keys';
import type { Call } from '@libs/platform/rpc/server';
import type { FillInRequest, UndoFillInRequest } from '@proto/annotation/v1/annotation';
import { analysisOf } from '../analysis/analysis';
import type { Offers } from '../candidates/stored-offers';
import { PatientMeanings } from '../candidates/meanings';
import { SenseChanges } from '../following/sense-changes';
import { isAutomatic } from '../model/judgement';
import { type StoredCorpus, writableLayer } from '../model/layers';
import { type StoredSentence, type StoredUnit, unitsOf } from '../model/sentence';
import { documentsOf, requireCorpus } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import { readSentences, scanSentences } from '../storage/sentences';
import type { Dependencies } from '../dependencies';
import { chooserFor, placeKey } from './fill-choices';

/** Short transactions let other people's saves in between. */
const SENTENCES_AT_ONCE = 100;

/** Rewrites units of sentences as they are now, and counts those that changed. */
async function rewrite(
  ledger: Ledger,
  corpus: StoredCorpus,
  annotator: string,
  sentenceIds: readonly number[],
  change: (unit: StoredUnit, sentence: StoredSentence) => StoredUnit,
): Promise<number> {
  if ((await requireCorpus(ledger.tx, corpus.id)).wordnet !== corpus.wordnet) {
    const message = `The corpus "${corpus.id}" has been moved to another wordnet meanwhile.`;
    throw new HydraError('aborted', message);
  }
  let total = 0;
  for (const sentence of await readSentences(ledger.tx, annotator, sentenceIds)) {
    const { markup } = sentence;
    const changed = markup.units.map((unit) => change(unit, sentence));
    const count = changed.filter((unit, index) => unit !== markup.units[index]).length;
    if (count === 0) continue;
    await ledger.putMarkup(corpus, sentence, {
      ...markup,
      units: await SenseChanges.catchUp(ledger.tx, changed),
    });
    total += count;
  }
  return total;
}

/**
 * Fills in open units. Returns how many are filled in under the key, so that a retry gets the same
 * answer.
 */
export async function fillIn(
  deps: Dependencies,
  offers: Offers,
  request: FillInRequest,
  call: Call,
): Promise<number> {
  const { key, minConfidence } = request;
  checkKeyLength(key);
  if (!(minConfidence >= 0 && minConfidence <= 1)) {
    throw new HydraError('invalid_argument', 'The least confidence is a number from 0 to 1.');
  }
  const { read } = deps.store;
  const corpus = await requireCorpus(read, request.corpus);
  const annotator = writableLayer(corpus, call.caller, request.gold);
  const author = call.caller.name;
  const documents = await documentsOf(read, corpus, request.documentId);
  const meanings = new PatientMeanings(deps.encoder, call.signal);
  const analysis = analysisOf(deps, corpus, call);
  const choose = await chooserFor(analysis, offers, corpus, minConfidence, meanings.add);
  const total = documents.reduce((sum, document) => sum + document.sentence_count, 0);
  let [filled, done] = [0, 0];
  for await (const scanned of scanSentences(read, annotator, documents)) {
    call.signal.throwIfAborted();
    call.onProgress?.({ stage: 'Filling in', fraction: done / total });
    done += scanned.length;
    const units = unitsOf(scanned);
    filled += units.filter(({ unit }) => key && unit.judgement?.fill === key).length;
    const open = units.filter(({ unit }) => !unit.judgement);
    const choices = await choose(open);
    const sure = open.filter((item) => choices.has(placeKey(item)));
    const sentenceIds = [...new Set(sure.map(({ sentence }) => sentence.id))];
    for (const ids of batches(sentenceIds, SENTENCES_AT_ONCE)) {
      call.signal.throwIfAborted();
      filled += await deps.write({ author, key }, (ledger) =>
        rewrite(ledger, corpus, annotator, ids, (unit, sentence) => {
          const verdict = !unit.judgement && choices.get(placeKey({ sentence, unit }));
          if (!verdict) return unit;
          return { ...unit, judgement: { ...verdict, author, time: ledger.time, fill: key } };
        }),
      );
    }
  }
  return filled;
}

export async function undoFillIn(
  deps: Dependencies,
  request: UndoFillInRequest,
  { caller, signal }: Call,
): Promise<number> {
  const { read } = deps.store;
  const corpus = await requireCorpus(read, request.corpus);
  const annotator = writableLayer(corpus, caller, request.gold);
  const clear = (unit: StoredUnit): StoredUnit =>
    isAutomatic(unit.judgement) && (!request.key || unit.judgement?.fill === request.key)
      ? { ...unit, judgement: undefined }
      : unit;
  let cleared = 0;
  const documents = await documentsOf(read, corpus, request.documentId);
  for (const { first_sentence_id: first, sentence_count } of documents) {
    const rows = await read
      .selectFrom('markups')
      .select('sentence_id')
      .where('sentence_id', '>=', first)
      .where('sentence_id', '<', first + sentence_count)
      .where('annotator', '=', annotator)
      .where('automatic', '>', 0)
      .execute();
    const sentenceIds = rows.map((row) => row.sentence_id);
    for (const ids of batches(sentenceIds, SENTENCES_AT_ONCE)) {
      signal.throwIfAborted();
      cleared += await deps.write({ author: caller.name }, (ledger) =>
        rewrite(ledger, corpus, annotator, ids, clear),
      );
    }
  }
  return cleared;
}
