import { bind, type Binding } from '@libs/platform/rpc/server';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { checkPageSize, type Engine } from '../engine';
import { Pacer } from '../pacer';
import { neighbourhoodOf } from './neighbourhood';
import { wholeHits } from './summaries';
import { synsetView } from './synset-view';
import { treeOf } from './tree';

const DEFAULT_NEIGHBOURS = 50;

export function viewBinding({ snapshotAt, settings }: Engine): Binding {
  return bind(ViewServiceDefinition, {
    async getSynsetView({ id, minRevision }, { signal }) {
      return synsetView(await snapshotAt(minRevision), id, new Pacer(signal));
    },

    async getSummaries({ ids, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision);
      const nodes = ids.map((id) => snapshot.nodeOf(id)).filter(Boolean);
      const hits = await wholeHits(snapshot, nodes, new Pacer(signal));
      return { hits, revision: snapshot.revision };
    },

    async getTree(request, { signal }) {
      const snapshot = await snapshotAt(request.minRevision);
      return treeOf(snapshot, request, settings.maxPageSize, new Pacer(signal));
    },

    async getNeighbourhood({ id, depth, relations, limit, minRevision }, { signal }) {
      checkPageSize(settings, limit);
      const extent = { id, relations, depth: depth || 1, limit: limit || DEFAULT_NEIGHBOURS };
      return neighbourhoodOf(await snapshotAt(minRevision), extent, new Pacer(signal));
    },
  });
}
