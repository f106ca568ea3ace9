import { HydraError } from '@libs/platform/errors';
import { pauseIfDue } from '@libs/platform/pause';
import { requireEditor } from '@libs/platform/rpc/caller';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { MorphologyServiceDefinition, ReadMorphologyResponse } from '@proto/lexicon/v1/morphology';
import type { Dependencies } from '../dependencies';
import { findContent, readPieces } from '../storage/morphologies';
import { quoted } from '../wording/labels';
import { addMorphology } from './add';
import { removeMorphology } from './changes';

export function morphologyBinding(deps: Dependencies): Binding {
  const { database, committer } = deps;
  return bind(MorphologyServiceDefinition, {
    addMorphology: (requests, call) => addMorphology(deps, requests, call),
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
