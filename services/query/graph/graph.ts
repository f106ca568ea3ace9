import { Sort } from '@proto/lexicon/v1/model';
import { Pacer } from '../pacer';
import { Catalog } from './catalog';
import { RecordLog } from './records/record-log';
import { SortBits } from './records/sort-bits';
import { Snapshot, type IndexedLog } from './snapshot';

/** What takes the graph to a later revision. */
export interface Update {
  readonly revision: number;
  /** The new catalog, if it has changed. */
  readonly catalog?: Catalog;
  /** The wordnets whose synsets all go, before any are added. */
  readonly clearedWordnets?: readonly string[];
  readonly deletedIds?: readonly number[];
  /** Encoded `Synset`s, each new or in place of the one with its id. */
  readonly records?: Iterable<Uint8Array>;
}

/** Dead nodes are tolerated up to half the living ones and this many more. */
const SPARE_NODES = 10_000;
const SLICE_RECORDS = 64;

function emptyLog(): IndexedLog {
  const log = new RecordLog();
  return { log, indexes: new Map(), inUse: new Set(['word']), sorts: new SortBits(log) };
}

/** All wordnets in memory. Readers take `snapshot`; one writer at a time calls `apply`. */
export class Graph {
  snapshot: Snapshot;

  constructor(private readonly spareNodes = SPARE_NODES) {
    const indexed = emptyLog();
    indexed.sorts.extend();
    this.snapshot = new Snapshot(indexed, 0, 0, new Catalog());
  }

  /**
   * Works in slices, and shows nothing of the update until it shows all of it. The signal is for
   * shutting down: no update may follow one that was cut short.
   */
  async apply(update: Update, signal?: AbortSignal): Promise<void> {
    const pacer = new Pacer(signal);
    const before = this.snapshot;
    const { log } = before;
    const version = before.version + 1;
    for (const wordnet of update.clearedWordnets ?? []) {
      const code = log.wordnets.find(wordnet);
      await pacer.ranges(code < 0 ? 0 : log.recordCount, (start, end) => {
        for (let record = start; record < end; record++) {
          if (log.wordnet.items[record] === code) log.retire(log.firstNode.items[record], version);
        }
      });
    }
    for (const id of update.deletedIds ?? []) log.retire(before.nodeOf(id), version);

    const wasteful = 3 * log.retiredNodes > log.nodeCount + 2 * this.spareNodes;
    const indexed = wasteful ? emptyLog() : before.indexed;
    if (wasteful) await append(indexed, livingRecords(before, version), version, pacer);
    await append(indexed, update.records ?? [], version, pacer);
    indexed.log.settleLinks();

    const after = new Snapshot(indexed, version, update.revision, update.catalog ?? before.catalog);
    // Whatever searches have come to rely on is ready before they see the new revision.
    for (const name of before.indexed.inUse) await after.index(name, pacer);
    this.snapshot = after;
  }
}

async function append(
  { log, sorts }: IndexedLog,
  records: Iterable<Uint8Array>,
  version: number,
  pacer: Pacer,
): Promise<void> {
  for (const record of records) {
    log.append(record, version);
    if (log.recordCount % SLICE_RECORDS !== 0) continue;
    sorts.extend();
    if (pacer.due) await pacer.pause();
  }
  sorts.extend();
}

function* livingRecords(snapshot: Snapshot, version: number): Generator<Uint8Array> {
  const { log } = snapshot;
  for (const synset of snapshot.objects(Sort.SYNSET).nodes()) {
    if (log.died.items[synset] > version) yield log.encoded(synset);
  }
}
