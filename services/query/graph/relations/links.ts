import type { Snapshot } from '../snapshot';

/** A stored link between two nodes. */
export interface NodeLink {
  readonly source: number;
  readonly relation: string;
  readonly target: number;
}

/** The link with a number, or undefined if the snapshot does not see both its ends. */
function linkAt(snapshot: Snapshot, link: number): NodeLink | undefined {
  const { links } = snapshot.log;
  const source = links.source.items[link];
  const target = snapshot.sees(source) ? snapshot.targetOf(link) : 0;
  if (target === 0) return undefined;
  return { source, relation: links.relations.names[links.relation.items[link]], target };
}

/** The links that lead from a synset and its parts, in the record's order. */
export function outgoingLinks(snapshot: Snapshot, synset: number): NodeLink[] {
  const { firstLink, record } = snapshot.log;
  const found: NodeLink[] = [];
  const end = firstLink.items[record.items[synset] + 1];
  for (let number = firstLink.items[record.items[synset]]; number < end; number++) {
    const link = linkAt(snapshot, number);
    if (link) found.push(link);
  }
  return found;
}

/** Whether `test` holds of any outgoing link. It gets the relation's code, and no object is made. */
export function someLink(
  snapshot: Snapshot,
  synset: number,
  test: (source: number, relation: number, target: number) => boolean,
): boolean {
  const { firstLink, record, links } = snapshot.log;
  const end = firstLink.items[record.items[synset] + 1];
  for (let link = firstLink.items[record.items[synset]]; link < end; link++) {
    const target = snapshot.targetOf(link);
    if (target !== 0 && test(links.source.items[link], links.relation.items[link], target)) {
      return true;
    }
  }
  return false;
}

/** The links that lead to a synset and its parts, by target and then by the source's id. */
export function incomingLinks(snapshot: Snapshot, synset: number): NodeLink[] {
  const { links } = snapshot.log;
  const found: NodeLink[] = [];
  for (let node = synset; node < snapshot.log.endOf(synset); node++) {
    let number = links.firstIncoming.get(snapshot.idOf(node));
    for (; number !== 0; number = links.nextIncoming.items[number]) {
      const link = linkAt(snapshot, number);
      if (link) found.push(link);
    }
  }
  return found.sort(
    (a, b) => a.target - b.target || snapshot.idOf(a.source) - snapshot.idOf(b.source),
  );
}

/** What a relation is called from its links' targets. */
export function inverseName(snapshot: Snapshot, relation: string): string {
  return snapshot.catalog.relations.find(relation)?.relation.inverse || `~${relation}`;
}
