import { IdMap } from '../collections/id-map';
import { IntList } from '../collections/int-list';
import { NameTable } from './wire';

/**
 * The links of every record in the log, numbered from 1. A link lives as long as its source node.
 * Its target is an id, so that a new version of the target needs no change here.
 */
export class LinkTable {
  readonly relations = new NameTable();
  readonly source = new IntList();
  readonly targetId = new IntList();
  /** The node that the target had when the link arrived. It saves a look-up while that node lives. */
  readonly likelyTarget = new IntList();
  readonly relation = new IntList();
  /** The next link with the same target, or 0. */
  readonly nextIncoming = new IntList();
  /** The first link that leads to an id, or 0. */
  readonly firstIncoming = new IdMap();
  /** Each relation's links, ascending. */
  readonly byRelation: (IntList | undefined)[] = [];
  /** The relations with a link that may lead to a literal. */
  readonly intoLiterals = new Set<number>();

  constructor() {
    const { source, targetId, likelyTarget, relation, nextIncoming } = this;
    for (const column of [source, targetId, likelyTarget, relation, nextIncoming]) column.push(0);
  }

  get length(): number {
    return this.source.length;
  }

  add(source: number, relation: number, targetId: number): void {
    const link = this.length;
    this.source.push(source);
    this.targetId.push(targetId);
    this.relation.push(relation);
    this.nextIncoming.push(this.firstIncoming.swap(targetId, link));
    (this.byRelation[relation] ??= new IntList()).push(link);
  }
}
