import { positionsOf } from '@libs/corpus/tokens';
import { comparePositions, inTextOrder } from '@libs/corpus/units';
import { pause, pauseIfDue } from '@libs/platform/pause';
import type { Call } from '@libs/platform/rpc/server';
import type { Place } from '@proto/annotation/v1/model';
import type { FindPlacesRequest, FindPlacesResponse } from '@proto/annotation/v1/text';
import type { Slot } from '../index/corpus-index';
import type { Indexer } from '../index/indexer';
import { ALL_STRETCHES, STRETCH_SIZE } from '../index/postings';
import { layerFor, type StoredCorpus } from '../model/layers';
import { placeOf, type StoredSentence } from '../model/sentence';
import { requireCorpus } from '../storage/corpora';
import { BLOCK_SIZE } from '../storage/index-rows';
import { selectSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import { checkPageSize, type Dependencies } from '../dependencies';
import { type Target, targetOf } from './targets';

/** The next match is usually near, so the first read is small and the later ones grow. */
const FIRST_READ = 16;
const LARGEST_READ = 512;

/** Sentence ids, both ends included. */
type Range = [low: number, high: number];

interface Search {
  readonly db: Db;
  readonly corpus: StoredCorpus;
  readonly annotator: string;
  readonly target: Target;
  /** The corpus's blocks, if the index knows of the target. */
  readonly slots?: readonly Slot[];
  readonly backwards: boolean;
  readonly signal: AbortSignal;
}

/** The runs of a block's stretches, as sentence ids. */
function rangesOf(block: number, stretches: number): Range[] {
  const ranges: Range[] = [];
  for (let rest = stretches, id = block * BLOCK_SIZE; rest !== 0; rest >>>= 1, id += STRETCH_SIZE) {
    if ((rest & 1) === 0) continue;
    const last = ranges.at(-1);
    if (last?.[1] === id - 1) last[1] += STRETCH_SIZE;
    else ranges.push([id, id + STRETCH_SIZE - 1]);
  }
  return ranges;
}

/** The parts of a range that are worth reading, in turn. A block that is not built is read through. */
async function* worthReading(search: Search, [low, high]: Range): AsyncGenerator<Range> {
  const { db, target, slots, backwards, signal } = search;
  if (!slots || !target.stretchesIn) {
    yield [low, high];
    return;
  }
  const inTurn = <Item>(items: readonly Item[]): readonly Item[] =>
    backwards ? items.toReversed() : items;
  for (const slot of inTurn(slots)) {
    const number = slot.key.block;
    if ((number + 1) * BLOCK_SIZE <= low || number * BLOCK_SIZE > high) continue;
    signal.throwIfAborted();
    await pauseIfDue();
    const block = await slot.built(db);
    const stretches = block ? await target.stretchesIn(block, slot) : ALL_STRETCHES;
    if (stretches === 0) continue;
    for (const [first, last] of inTurn(rangesOf(number, stretches))) {
      if (first <= high && last >= low) yield [Math.max(first, low), Math.min(last, high)];
    }
  }
}

async function* matches(
  search: Search,
  range: Range,
): AsyncGenerator<[StoredSentence, readonly number[]]> {
  for await (const part of worthReading(search, range)) yield* matchesIn(search, part);
}

async function* matchesIn(
  search: Search,
  [low, high]: Range,
): AsyncGenerator<[StoredSentence, readonly number[]]> {
  const { db, corpus, annotator, target, backwards, signal } = search;
  for (let size = FIRST_READ; ; size = Math.min(size * 2, LARGEST_READ)) {
    signal.throwIfAborted();
    const sentences = await selectSentences(db, annotator, (query) =>
      (target.narrow?.(query) ?? query)
        .where('sentences.corpus_number', '=', corpus.number)
        .where('sentences.document_id', 'not in', db.selectFrom('removed_documents').select('id'))
        .where('sentences.id', '>=', low)
        .where('sentences.id', '<=', high)
        .orderBy('sentences.id', backwards ? 'desc' : 'asc')
        .limit(size),
    );
    const matcher = await target.matcherFor(sentences);
    for (const sentence of sentences) {
      const found = matcher(sentence);
      if (found.length === 0) continue;
      const ordered = inTextOrder(found, sentence.tokens);
      for (const { tokenIds } of backwards ? ordered.reverse() : ordered)
        yield [sentence, tokenIds];
    }
    if (sentences.length < size) return;
    if (backwards) high = sentences[size - 1].id - 1;
    else low = sentences[size - 1].id + 1;
    await pause();
  }
}

/** Tells whether a match in the sentence of `from` comes after it, in the direction of the search. */
function beyond(
  { tokens }: StoredSentence,
  from: Place,
  backwards: boolean,
): (tokenIds: readonly number[]) => boolean {
  const positions = positionsOf(tokens);
  const at = (ids: readonly number[]): number[] =>
    ids.flatMap((id) => positions.get(id) ?? []).sort((a, b) => a - b);
  const start = at(from.tokenIds);
  return (tokenIds) => {
    const order = comparePositions(at(tokenIds), start);
    return start.length === 0 || (backwards ? order < 0 : order > 0);
  };
}

export async function findPlaces(
  deps: Dependencies,
  index: Indexer,
  request: FindPlacesRequest,
  call: Call,
): Promise<FindPlacesResponse> {
  const { backwards } = request;
  const from = request.from?.sentenceId ? request.from : undefined;
  const wanted = checkPageSize(deps, request.pageSize) || 1;
  const db = deps.store.read;
  const corpus = await requireCorpus(db, request.corpus);
  const annotator = layerFor(corpus, call.caller, request.gold);
  const target = targetOf(deps, index, corpus, annotator, request.target, call);
  const slots = target.stretchesIn && (await index.blocks.slotsOf(corpus));
  const search = { db, corpus, annotator, target, slots, backwards, signal: call.signal };

  const earlier: Range = [0, from?.sentenceId ?? Number.MAX_SAFE_INTEGER];
  const later: Range = [from?.sentenceId ?? 0, Number.MAX_SAFE_INTEGER];
  const [ahead, behind] = backwards ? [earlier, later] : [later, earlier];
  const response: FindPlacesResponse = { places: [], wrapped: false };
  for (const range of from && request.wrap ? [ahead, behind] : [ahead]) {
    const wrapped = range === behind;
    let liesBeyond: ReturnType<typeof beyond> | undefined;
    for await (const [sentence, tokenIds] of matches(search, range)) {
      if (sentence.id === from?.sentenceId) {
        liesBeyond ??= beyond(sentence, from, backwards);
        if (liesBeyond(tokenIds) === wrapped) continue;
      }
      if (response.places.length === 0) response.wrapped = wrapped;
      if (response.places.push(placeOf(sentence, tokenIds)) === wanted) return response;
    }
  }
  return response;
}
