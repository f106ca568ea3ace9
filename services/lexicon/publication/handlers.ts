import { inSnapshot } from '@libs/platform/database/database';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { type Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import type { Dependencies } from '../dependencies';
import { deletedIds } from '../history/deletions';
import { PastStore } from '../past/past-store';
import type { Reader } from '../storage/tables';
import { Downloads } from './downloads';
import { excerptHead, writeExcerpt } from './excerpts';
import { publicHead } from './public-head';
import {
  publicationChanged,
  publish,
  readPublication,
  requirePublication,
  withdraw,
  withReleases,
} from './publication';

type PublishedRead<Value> = (db: Reader, publication: Publication) => Promise<Value>;

/** Reads something of the published wordnet once for each revision, and not for each visitor. */
function remembered<Value>(
  read: (db: Reader, store: PastStore, publication: Publication) => Promise<Value>,
): PublishedRead<Value> {
  let last: { key: string; value: Value } | undefined;
  return async (db, publication) => {
    const key = `${publication.stamp} ${publication.revision}`;
    if (last?.key === key) return last.value;
    const value = await read(db, await PastStore.open(db, publication.revision), publication);
    last = { key, value };
    return value;
  };
}

export function publicationBinding(deps: Dependencies, stopping: AbortSignal): Binding {
  const { database } = deps;
  const downloads = new Downloads(deps, stopping);
  const headOf = remembered(async (...given) => excerptHead(await publicHead(...given)));
  const deletionsOf = remembered(async (db, store, { wordnet: id }) => {
    const { edition, revision } = store.wordnet(id);
    return new Set((await deletedIds(db, { id, edition, revision }, [])).map(({ name }) => name));
  });

  return bind(PublicationServiceDefinition, {
    publish: async (request) => ({
      publication: await database.write((tx) => publish(tx, request)),
    }),

    withdraw: async () => ({ publication: await database.write(withdraw) }),

    getPublication: ({ omitReleases }) =>
      inSnapshot(database, async (db) => {
        const found = await readPublication(db);
        return { publication: found && !omitReleases ? await withReleases(db, found) : found };
      }),

    downloadRelease: (request, { signal }) => downloads.send(request, signal),

    async writeExcerpt(request) {
      const head = await inSnapshot(database, async (db) => {
        const publication = await requirePublication(db);
        if (publication.stamp === request.stamp) return headOf(db, publication);
        throw publicationChanged();
      });
      return { text: await writeExcerpt(head, request) };
    },

    findDeletion: ({ sourceId }) =>
      inSnapshot(database, async (db) => ({
        deleted: (await deletionsOf(db, await requirePublication(db))).has(sourceId),
      })),
  });
}
