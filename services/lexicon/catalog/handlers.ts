import { inSnapshot } from '@libs/platform/database/database';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { Check, Relation } from '@proto/lexicon/v1/model';
import type { Change } from '../history/committer';
import { StoredCatalog } from '../storage/catalog';
import { originOf } from '../storage/origins';
import type { Writer } from '../storage/tables';
import type { Dependencies } from '../dependencies';
import { deleteCheck, saveCheck } from './checks';
import { defineRelation } from './relations';
import { createWordnet, deleteWordnet, requireUnused, updateWordnet } from './wordnets';

export function catalogBinding({
  database,
  committer,
  settings,
  corporaOf,
}: Dependencies): Binding {
  const read = (): Promise<StoredCatalog> => inSnapshot(database, (db) => StoredCatalog.read(db));
  const commit = ({ caller }: Call, change: Change): Promise<{ revision: number }> =>
    committer.commit({ author: caller.name }, change);
  return bind(CatalogServiceDefinition, {
    getCatalog: async () => ({ catalog: (await read()).contents }),
    getOrigins: () =>
      inSnapshot(database, async (db) => {
        const catalog = await StoredCatalog.read(db);
        const origins: Record<string, number> = {};
        for (const { id } of catalog.contents.wordnets) {
          origins[id] = await originOf(db, catalog.editionOf(id));
        }
        return { origins };
      }),
    createWordnet: (request, call) =>
      commit(call, (copy, tx) => createWordnet(copy, tx as Writer, request, settings)),
    updateWordnet: (request, call) =>
      commit(call, (copy) => updateWordnet(copy, request, call.caller, settings)),
    async deleteWordnet({ id }, call) {
      await requireUnused((await read()).wordnet(id).id, corporaOf);
      return commit(call, (copy) => deleteWordnet(copy, id));
    },
    defineRelation: ({ relation = Relation.create() }, call) =>
      commit(call, (copy) => defineRelation(copy, relation)),
    saveCheck: ({ check = Check.create() }, call) =>
      commit(call, (copy) => saveCheck(copy, check, call.caller, settings)),
    deleteCheck: ({ name }, call) => commit(call, (copy) => deleteCheck(copy, name, call.caller)),
  });
}
