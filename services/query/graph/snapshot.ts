import { HydraError } from '@libs/platform/errors';
import { Sort } from '@proto/lexicon/v1/model';
import type { Pacer } from '../pacer';
import type { Catalog } from './catalog';
import { NodeSet } from './collections/node-set';
import { type IndexName, INDEXES } from './indexes/indexes';
import { TextIndex } from './indexes/text-index';
import type { Kind, RecordLog } from './records/record-log';
import { type SortBits, sortOfKind } from './records/sort-bits';

/** A log with what is derived from it. All the snapshots of one log share it. */
export interface IndexedLog {
  readonly log: RecordLog;
  readonly indexes: Map<IndexName, TextIndex>;
  /** The indexes that requests have asked for. */
  readonly inUse: Set<IndexName>;
  readonly sorts: SortBits;
}

/** The lexicon at one revision. Later edits do not show in it. */
export class Snapshot {
  readonly log: RecordLog;
  /** Every node that it sees is below this. */
  readonly nodeCount: number;
  private readonly retiredCount: number;
  private readonly sets: (NodeSet | undefined)[] = [];

  constructor(
    readonly indexed: IndexedLog,
    readonly version: number,
    readonly revision: number,
    readonly catalog: Catalog,
  ) {
    this.log = indexed.log;
    this.nodeCount = this.log.nodeCount;
    this.retiredCount = this.log.retired.length;
  }

  sees(node: number): boolean {
    return node < this.nodeCount && this.log.died.items[node] > this.version;
  }

  /** The node of an object, or 0 if there is no such object. */
  nodeOf(id: number): number {
    let node = this.log.latest.get(id);
    while (node !== 0 && !this.sees(node)) node = this.log.earlier.items[node];
    return node;
  }

  /** The node that a link leads to, or 0. */
  targetOf(link: number): number {
    const { links } = this.log;
    const likely = links.likelyTarget.items[link];
    return this.sees(likely) ? likely : this.nodeOf(links.targetId.items[link]);
  }

  /** The node of the synset that an object is or belongs to. */
  requireSynset(id: number): number {
    const node = this.nodeOf(id);
    if (node === 0) throw new HydraError('not_found', `There is no object with the id ${id}.`);
    return this.log.synsetOf(node);
  }

  idOf(node: number): number {
    return this.log.id.items[node];
  }

  sortOf(node: number): Sort {
    return sortOfKind(this.log.kind.items[node]);
  }

  wordnetOf(node: number): string {
    const { log } = this;
    return log.wordnets.names[log.wordnet.items[log.record.items[node]]];
  }

  languageOf(node: number): string {
    return this.catalog.wordnets.get(this.wordnetOf(node))?.language ?? '';
  }

  posOf(node: number): string {
    const { log } = this;
    return log.partsOfSpeech.names[log.pos.items[log.record.items[node]]];
  }

  /** A synset's literals or notes of one kind, in order. */
  parts(synset: number, kind: Kind): number[] {
    const parts: number[] = [];
    for (let node = synset + 1, end = this.log.endOf(synset); node < end; node++) {
      if (this.log.kind.items[node] === kind) parts.push(node);
    }
    return parts;
  }

  newSet(): NodeSet {
    return new NodeSet(this.nodeCount);
  }

  /** The objects of one sort, or with none, all objects. */
  objects(sort = Sort.UNSPECIFIED): NodeSet {
    return (this.sets[sort] ??= this.collect(sort));
  }

  /** An index, if it covers this snapshot already. */
  builtIndex(name: IndexName): TextIndex | undefined {
    const index = this.indexed.indexes.get(name);
    return index?.covers(this.nodeCount) ? index : undefined;
  }

  /** An index that covers this snapshot, built now if it never was. */
  index(name: IndexName, pacer: Pacer): Promise<TextIndex> {
    this.indexed.inUse.add(name);
    return this.prepareIndex(name, pacer);
  }

  /** As `index`, for an index that nobody may ever want, and that no update should wait for. */
  async prepareIndex(name: IndexName, pacer: Pacer): Promise<TextIndex> {
    const { indexes } = this.indexed;
    const index = indexes.get(name) ?? new TextIndex(this.log, INDEXES[name]);
    if (index.covers(this.nodeCount)) return index;
    indexes.set(name, index);
    await pacer.untimed((own) => index.extend(this.nodeCount, own));
    return index;
  }

  /** The nodes that an index files under a value, the newest first. */
  lookUp(index: TextIndex, value: string): number[] {
    return this.filedUnder(index, index.values.find(value));
  }

  /** The nodes that an index files under a value's code, the newest first; none for -1. */
  filedUnder(index: TextIndex, code: number): number[] {
    const nodes: number[] = [];
    let entry = code < 0 ? 0 : index.firstEntry.items[code];
    for (; entry !== 0; entry = index.nextEntry.items[entry]) {
      if (this.sees(index.node.items[entry])) nodes.push(index.node.items[entry]);
    }
    return nodes;
  }

  private collect(sort: Sort): NodeSet {
    const { firstNode, retired } = this.log;
    const bits = this.indexed.sorts.below(sort, this.nodeCount);
    for (let at = 0; at < this.retiredCount; at++) {
      const record = retired.items[at];
      for (let node = firstNode.items[record]; node < firstNode.items[record + 1]; node++) {
        bits[node >>> 5] &= ~(1 << node);
      }
    }
    return NodeSet.ofBits(this.nodeCount, bits);
  }
}
