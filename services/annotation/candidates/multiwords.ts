import type { Call } from '@libs/platform/rpc/server';
import type { Proposal, ProposeMultiwordsRequest } from '@proto/annotation/v1/annotation';
import { analysisOf } from '../analysis/analysis';
import { multiwordsIn } from '../analysis/multiwords';
import { sentenceMessage } from '../model/sentence';
import { checkPageSize, type Workspace } from '../workspace';
import { requestedSentences } from './candidate-lists';

export async function proposeMultiwords(
  workspace: Workspace,
  { sentenceIds, gold, minRevision }: ProposeMultiwordsRequest,
  call: Call,
): Promise<Proposal[]> {
  if (checkPageSize(workspace, sentenceIds.length) === 0) return [];
  const { corpus, sentences } = await requestedSentences(
    workspace.store.read,
    sentenceIds,
    call.caller,
    gold,
  );
  return multiwordsIn(
    analysisOf(workspace, corpus, call, minRevision),
    sentences.map((sentence) => sentenceMessage(sentence, corpus.imported)),
  );
}
