import { bind, type Binding } from '@libs/platform/rpc/server';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { analysisOf } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { listCandidates } from '../candidates/candidate-lists';
import { proposeMultiwords } from '../candidates/multiwords';
import type { Offers } from '../candidates/stored-offers';
import { requireCorpus } from '../storage/corpora';
import type { Workspace } from '../workspace';
import { fillIn, undoFillIn } from './fill-in';
import { save } from './save';

export function annotationBinding(workspace: Workspace, offers: Offers): Binding {
  return bind(AnnotationServiceDefinition, {
    getCandidates: (request, call) => listCandidates(workspace, offers, request, call),
    proposeMultiwords: async (request, call) => ({
      proposals: await proposeMultiwords(workspace, request, call),
    }),
    async listFunctionWords({ corpus }, call) {
      const stored = await requireCorpus(workspace.store.read, corpus);
      return {
        forms: [...(await learntFunctionWords(analysisOf(workspace, stored, call)))].sort(),
      };
    },
    save: (request, call) => save(workspace, request, call),
    fillIn: async (request, call) => ({ filled: await fillIn(workspace, offers, request, call) }),
    undoFillIn: async (request, call) => ({ cleared: await undoFillIn(workspace, request, call) }),
  });
}
