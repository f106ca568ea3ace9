import { bind, type Binding } from '@libs/platform/rpc/server';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { analysisOf } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { listCandidates } from '../candidates/candidate-lists';
import { proposeMultiwords } from '../candidates/multiwords';
import type { Offers } from '../candidates/stored-offers';
import { requireCorpus } from '../storage/corpora';
import type { Dependencies } from '../dependencies';
import { fillIn, undoFillIn } from './fill-in';
import { save } from './save';

export function annotationBinding(deps: Dependencies, offers: Offers): Binding {
  return bind(AnnotationServiceDefinition, {
    getCandidates: (request, call) => listCandidates(deps, offers, request, call),
    proposeMultiwords: async (request, call) => ({
      proposals: await proposeMultiwords(deps, request, call),
    }),
    async listFunctionWords({ corpus }, call) {
      const stored = await requireCorpus(deps.store.read, corpus);
      return {
        forms: [...(await learntFunctionWords(analysisOf(deps, stored, call)))].sort(),
      };
    },
    save: (request, call) => save(deps, request, call),
    fillIn: async (request, call) => ({ filled: await fillIn(deps, offers, request, call) }),
    undoFillIn: async (request, call) => ({ cleared: await undoFillIn(deps, request, call) }),
  });
}
