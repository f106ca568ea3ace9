import { HydraError } from '@libs/platform/errors';
import { requireEditor } from '@libs/platform/rpc/caller';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { MorphologyServiceDefinition, ReadMorphologyResponse } from '@proto/lexicon/v1/morphology';
import { quoted } from '../editing/labels';
import { findContent, readPieces } from '../storage/morphologies';
import { pauseIfDue } from '../storage/pause';
import type { Store } from '../store';
import { addMorphology } from './add';
import { removeMorphology } from './changes';

export function morphologyBinding(store: Store): Binding {
  const { database, committer } = store;
  return bind(MorphologyServiceDefinition, {
    addMorphology: (requests, call) => addMorphology(store, requests, call),
    removeMorphology({ wordnet, name }, { caller }) {
      requireEditor(caller, wordnet);
      return committer.commit({ author: caller.name }, ({ catalog }) =>
        removeMorphology(catalog, wordnet, name),
      );
    },
    async *readMorphology({ digest }) {
      const edition = await findContent(database.read, digest);
      if (edition === undefined) {
        throw new HydraError('not_found', `No morphology has the digest ${quoted(digest)}.`);
      }
      for await (const bytes of readPieces(database.read, edition)) {
        yield ReadMorphologyResponse.decode(bytes);
        await pauseIfDue();
      }
    },
  });
}
