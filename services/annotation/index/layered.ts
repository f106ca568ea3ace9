import { pause } from '@libs/platform/pause';
import type { StoredCorpus } from '../model/layers';
import { type Markup, PUBLIC, type StoredSentence } from '../model/sentence';
import { BLOCK_SIZE } from '../storage/index-rows';
import { readMarkups, readSentences, selectSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';

/** A sentence in the shared or gold layer, with the private layers that have changed it. */
export interface Layered {
  readonly sentence: StoredSentence;
  readonly layers: ReadonlyMap<string, Markup>;
}

const SENTENCES_AT_ONCE = 64;

async function withLayers(
  db: Db,
  { independent }: StoredCorpus,
  sentences: readonly StoredSentence[],
): Promise<Layered[]> {
  const markups = await readMarkups(db, independent ? sentences.map(({ id }) => id) : []);
  return sentences.map((sentence) => {
    const layers = markups.get(sentence.id) ?? new Map<string, Markup>();
    layers.delete(PUBLIC);
    return { sentence, layers };
  });
}

export async function readLayered(
  db: Db,
  corpus: StoredCorpus,
  ids: Iterable<number>,
): Promise<Layered[]> {
  return withLayers(db, corpus, await readSentences(db, PUBLIC, ids));
}

/** Visits a block's sentences in order. Other calls get their turn in between. */
export async function visitBlock(
  db: Db,
  corpus: StoredCorpus,
  block: number,
  signal: AbortSignal,
  visit: (layered: Layered) => void,
): Promise<void> {
  for (let low = block * BLOCK_SIZE; low < (block + 1) * BLOCK_SIZE; low += SENTENCES_AT_ONCE) {
    signal.throwIfAborted();
    const sentences = await selectSentences(db, PUBLIC, (query) =>
      query
        .where('sentences.corpus_number', '=', corpus.number)
        .where((where) => where.between('sentences.id', low, low + SENTENCES_AT_ONCE - 1))
        .where('sentences.document_id', 'not in', db.selectFrom('removed_documents').select('id'))
        .orderBy('sentences.id'),
    );
    (await withLayers(db, corpus, sentences)).forEach(visit);
    if (sentences.length > 0) await pause(signal);
  }
}
