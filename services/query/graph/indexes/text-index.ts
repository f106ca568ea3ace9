import type { Pacer } from '../../pacer';
import { IntList } from '../collections/int-list';
import { TextTable } from '../collections/text-table';
import type { Kind, RecordLog } from '../records/record-log';

/** The values under which an index files a node. */
export interface ValuesOf {
  (log: RecordLog, node: number): readonly string[];
  /** The field, if the value is just that field, folded. ASCII is then filed without being decoded. */
  readonly plain?: { readonly kind: Kind; readonly field: number };
}

const SLICE_NODES = 1024;

/**
 * Finds nodes by a text. It lists dead nodes too, and those that are newer than a snapshot, so
 * readers keep only what they see.
 */
export class TextIndex {
  readonly values = new TextTable();
  /** By the code of a value: the newest entry, and how many there are. */
  readonly firstEntry = new IntList();
  readonly entryCount = new IntList();
  /** By entry: its node, and the next entry with the same value, or 0. */
  readonly node = new IntList();
  readonly nextEntry = new IntList();
  private indexed = 1;

  constructor(
    private readonly log: RecordLog,
    private readonly valuesOf: ValuesOf,
  ) {
    this.node.push(0);
    this.nextEntry.push(0);
  }

  covers(nodeCount: number): boolean {
    return this.indexed >= nodeCount;
  }

  /** Indexes the log up to a node. Any number of callers may do so at once. */
  async extend(nodeCount: number, pacer: Pacer): Promise<void> {
    while (this.indexed < nodeCount) {
      const end = Math.min(nodeCount, this.indexed + SLICE_NODES);
      for (; this.indexed < end; this.indexed++) this.addNode(this.indexed);
      if (pacer.due) await pacer.pause();
    }
  }

  /** Sets the bits of the nodes that are filed under the codes, as far as there are bits. */
  mark(codes: Int32Array, bits: Int32Array): void {
    const [first, next, nodes] = [this.firstEntry.items, this.nextEntry.items, this.node.items];
    for (let at = 0; at < codes.length; at++) {
      for (let entry = first[codes[at]]; entry !== 0; entry = next[entry]) {
        const node = nodes[entry];
        if (node >> 5 < bits.length) bits[node >> 5] |= 1 << node;
      }
    }
  }

  private addNode(node: number): void {
    const { log, values } = this;
    const { plain } = this.valuesOf;
    if (plain) {
      if (log.kind.items[node] !== plain.kind) return;
      const cursor = log.open(node);
      if (!cursor.seek(plain.field) || cursor.start === cursor.at) return;
      const code = values.addLowerAscii(cursor.bytes, cursor.start, cursor.at);
      if (code >= 0) return this.addEntry(code, node);
    }
    for (const value of this.valuesOf(log, node)) this.addEntry(values.add(value), node);
  }

  private addEntry(code: number, node: number): void {
    if (code === this.firstEntry.length) {
      this.firstEntry.push(0);
      this.entryCount.push(0);
    } else if (this.node.items[this.firstEntry.items[code]] === node) {
      return;
    }
    this.nextEntry.push(this.firstEntry.items[code]);
    this.firstEntry.items[code] = this.node.length;
    this.entryCount.items[code]++;
    this.node.push(node);
  }
}
