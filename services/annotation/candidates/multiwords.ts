import type { Call } from '@libs/platform/rpc/server';
import type { Proposal, ProposeMultiwordsRequest } from '@proto/annotation/v1/annotation';
import { analysisOf } from '../analysis/analysis';
import { multiwordsIn } from '../analysis/multiwords';
import { sentenceMessage } from '../model/sentence';
import type { Dependencies } from '../dependencies';
import { requestedSentences } from './candidate-lists';

export async function proposeMultiwords(
  deps: Dependencies,
  { sentenceIds, gold, minRevision }: ProposeMultiwordsRequest,
  call: Call,
): Promise<Proposal[]> {
  if (sentenceIds.length === 0) return [];
  const { corpus, sentences } = await requestedSentences(
    deps.store.read,
    sentenceIds,
    call.caller,
    gold,
  );
  return multiwordsIn(
    analysisOf(deps, corpus, call, minRevision),
    sentences.map((sentence) => sentenceMessage(sentence, corpus.imported)),
  );
}
