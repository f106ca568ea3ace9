import type { Call } from '@libs/platform/rpc/server';
import type { Tables } from '../storage/tables';

/** Gives the documents in turn, and tells the caller how far through their sentences that is. */
export function* walk(
  documents: readonly Tables['documents'][],
  stage: string,
  { signal, onProgress }: Call,
): Generator<Tables['documents']> {
  const total = documents.reduce((sum, each) => sum + each.sentence_count, 0);
  let done = 0;
  for (const document of documents) {
    signal.throwIfAborted();
    onProgress?.({ stage, fraction: done / (total || 1) });
    yield document;
    done += document.sentence_count;
  }
}
