import { bind, type Binding } from '@libs/platform/rpc/server';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { checkPageSize, type Dependencies } from '../dependencies';
import type { Indexer } from '../index/indexer';
import { outlineOf, requestedText, unitHistory } from './documents';
import { findPlaces } from './find-places';
import { savePlace } from '../storage/places';

export function textBinding(deps: Dependencies, index: Indexer): Binding {
  const { read } = deps.store;
  return bind(TextServiceDefinition, {
    getDocument: ({ documentId }, { caller }) => outlineOf(read, documentId, caller),

    async readSentences(request, { caller }) {
      checkPageSize(deps, request.pageSize);
      return { sentences: await requestedText(read, request, caller) };
    },

    findPlaces: (request, call) => findPlaces(deps, index, request, call),

    async savePlace({ place }, { caller }) {
      await deps.write({ author: caller.name }, ({ tx }) => savePlace(tx, place, caller));
      return {};
    },

    getUnitHistory: async (request, { caller }) => ({
      entries: await unitHistory(read, request, caller),
    }),
  });
}
