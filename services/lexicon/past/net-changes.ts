// What a run of commits did to each synset in all. Records stay encoded, since there may be many.
import { BinaryReader } from '@bufbuild/protobuf/wire';
import { batches } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';
import type { Reader } from '../storage/tables';

const PAGE_ROWS = 2_000;
/** The numbers of `SynsetChange.before`, `SynsetChange.after` and `Synset.wordnet`. */
const [BEFORE, AFTER, WORDNET] = [2, 3, 2];
/** The number of `Synset.id`. */
const ID = 1;

const utf8 = new TextDecoder();

/** Two encoded versions of a synset. One is absent where there was no such synset. */
export interface RecordChange {
  readonly before?: Uint8Array;
  readonly after?: Uint8Array;
}

/** A reader that stands at a field's value, if the message has that field. */
function seek(message: Uint8Array, field: number): BinaryReader | undefined {
  const reader = new BinaryReader(message);
  while (reader.pos < reader.len) {
    const [number, type] = reader.tag();
    if (number === field) return reader;
    reader.skip(type);
  }
  return undefined;
}

export function idOfRecord(record: Uint8Array): number {
  return seek(record, ID)?.int32() ?? 0;
}

/** By synset id, the first `before` and the last `after` in these revisions, which ascend. */
export async function netChanges(
  db: Reader,
  wordnet: string,
  revisions: readonly number[],
): Promise<Map<number, RecordChange>> {
  const net = new Map<number, RecordChange>();
  for await (const rows of changePages(db, revisions)) {
    for (const { synset, record } of rows) {
      const [before, after] = [BEFORE, AFTER].map((field) => seek(record, field)?.bytes());
      const either = before ?? after;
      if (!either || utf8.decode(seek(either, WORDNET)?.bytes()) !== wordnet) continue;
      net.set(synset, { before: (net.get(synset) ?? { before }).before, after });
    }
    await pauseIfDue();
  }
  return net;
}

async function* changePages(
  db: Reader,
  revisions: readonly number[],
): AsyncGenerator<{ synset: number; record: Uint8Array }[]> {
  for (const batch of batches(revisions)) {
    for (let last = { revision: 0, synset: 0 }; ;) {
      const { revision, synset } = last;
      const left = batch.filter((each) => each >= revision);
      const rows = await db
        .selectFrom('changes')
        .selectAll()
        .where('revision', 'in', left)
        .where((where) => where('revision', '>', revision).or('synset', '>', synset))
        .orderBy('revision')
        .orderBy('synset')
        .limit(PAGE_ROWS)
        .execute();
      yield rows;
      if (rows.length < PAGE_ROWS) break;
      last = rows[PAGE_ROWS - 1];
    }
  }
}
