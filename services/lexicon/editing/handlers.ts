import { inSnapshot } from '@libs/platform/database/database';
import { bindEncoded, type Binding } from '@libs/platform/rpc/server';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Synset } from '@proto/lexicon/v1/model';
import type { Dependencies } from '../dependencies';
import { offeredFrames } from '../formats/princeton/frames';
import { streamSynsets } from '../past/stream';
import { StoredCatalog } from '../storage/catalog';
import { readExtra } from '../storage/editions';
import { WorkingCopy } from '../working-copy/working-copy';
import { checkSize, edit } from './edit';
import { readRequest } from './encoded-request';
import { getWord } from './words';

export function lexiconBinding({ database, committer, settings }: Dependencies): Binding {
  return bindEncoded(LexiconServiceDefinition, 'commit', {
    getSynsets({ ids }) {
      return inSnapshot(database, async (db) => {
        const copy = await WorkingCopy.open(db);
        const synsets = new Set<Synset>();
        for (const id of ids) {
          const located = await copy.find(id);
          if (located) synsets.add(located.synset);
        }
        return { synsets: [...synsets], revision: copy.catalog.revision };
      });
    },

    getWord: (request) =>
      inSnapshot(database, async (db) => getWord(await WorkingCopy.open(db), request)),

    getFrames: ({ wordnet }) =>
      inSnapshot(database, async (db) => {
        const catalog = await StoredCatalog.read(db);
        const edition = catalog.editionOf(catalog.wordnet(wordnet).id);
        return { frames: offeredFrames(await readExtra(db, edition)) };
      }),

    streamSynsets: (request) => streamSynsets(database, request),

    async commit(bytes, { caller }) {
      const { request, content } = await readRequest(bytes);
      checkSize(request.operations, settings);
      const { key, dryRun } = request;
      return committer.commit({ author: caller.name, key, content, dryRun }, (copy) =>
        edit(copy, request, caller, settings),
      );
    },
  });
}
