import { idsOf } from '@libs/wordnet/synset/parts';
import { Synset } from '@proto/lexicon/v1/model';
import { incomingLinks, outgoingLinks } from '../graph/relations/links';
import type { PublishedReader } from './reader';

/**
 * Some synsets as a small wordnet of encoded records. WN-LMF lets no link leave its file, so up to
 * `mostNeighbours` of the synsets at their links' other ends come too, without their other links.
 */
export async function excerptOf(
  reader: PublishedReader,
  own: readonly number[],
  mostNeighbours: number,
): Promise<Uint8Array[]> {
  const { snapshot, pacer } = reader;
  const { log } = snapshot;
  const nodes = new Set(own);
  const ownCount = nodes.size;
  await pacer.each(own, (synset) => {
    const ends = [
      ...outgoingLinks(snapshot, synset).map(({ target }) => target),
      ...incomingLinks(snapshot, synset).map(({ source }) => source),
    ];
    for (const end of ends) {
      if (nodes.size < ownCount + mostNeighbours) nodes.add(log.synsetOf(end));
    }
  });
  const synsets = await pacer.map(nodes, (node) => {
    const synset = log.decode(node);
    // An id that is an older synset's too would give it that one's address here.
    return reader.nameOf(node) === synset.sourceId ? synset : { ...synset, sourceId: '' };
  });
  const ownIds = new Set(synsets.slice(0, ownCount).flatMap(idsOf));
  const allIds = new Set(synsets.flatMap(idsOf));
  return pacer.map(synsets, (synset) => {
    const targets = ownIds.has(synset.id) ? allIds : ownIds;
    const links = synset.links.filter(({ target }) => targets.has(target));
    return Synset.encode({ ...synset, links }).finish();
  });
}
