import { Sort } from '@proto/lexicon/v1/model';
import { IntList } from '../collections/int-list';
import { Kind, type RecordLog } from './record-log';

export function sortOfKind(kind: number): Sort {
  return kind === Kind.SYNSET ? Sort.SYNSET : kind === Kind.LITERAL ? Sort.LITERAL : Sort.NOTE;
}

/** For each sort, and for all at `Sort.UNSPECIFIED`, a bit for each node of the log, dead or alive. */
export class SortBits {
  private readonly words = [new IntList(), new IntList(), new IntList(), new IntList()];
  private marked = 1;

  constructor(private readonly log: RecordLog) {}

  /** Marks the nodes that are new in the log. */
  extend(): void {
    const { log, words } = this;
    for (const list of words) while (list.length * 32 < log.nodeCount) list.push(0);
    for (let node = this.marked; node < log.nodeCount; node++) {
      words[Sort.UNSPECIFIED].items[node >>> 5] |= 1 << node;
      words[sortOfKind(log.kind.items[node])].items[node >>> 5] |= 1 << node;
    }
    this.marked = log.nodeCount;
  }

  /** A copy of the bits of the nodes below a number. */
  below(sort: Sort, nodeCount: number): Int32Array {
    const bits = this.words[sort].items.slice(0, (nodeCount + 31) >>> 5);
    if (nodeCount % 32 !== 0) bits[bits.length - 1] &= ~(-1 << nodeCount);
    return bits;
  }
}
