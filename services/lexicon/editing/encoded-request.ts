// A commit's request is decoded a page at a time. As objects, the largest would take as much memory as
// the commit itself, and making them would hold up every other call for a second.
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { pauseIfDue } from '@libs/platform/pause';
import { invalidRequest } from '@libs/platform/rpc/encoded-requests';
import { CommitRequest } from '@proto/lexicon/v1/lexicon';
import type { Operation } from '@proto/lexicon/v1/operation';

/** The number of the field `operations`. Only `key` comes before it. */
const OPERATIONS = 2;
const PAGE_OPERATIONS = 200;

export type Operations = Iterable<Operation> & { readonly length: number };

export interface PagedRequest extends Omit<CommitRequest, 'operations'> {
  readonly operations: Operations;
}

/** Cuts a message between its fields. Each piece is a message, and joined they are the whole. */
function cut(bytes: Uint8Array): { pages: Uint8Array[]; others: Uint8Array[]; count: number } {
  const [pages, others]: Uint8Array[][] = [[], []];
  const reader = new BinaryReader(bytes);
  let [count, pageStart] = [0, 0];
  function endPage(end: number, next: number): void {
    if (end > pageStart) pages.push(bytes.subarray(pageStart, end));
    pageStart = next;
  }
  while (reader.pos < reader.len) {
    const start = reader.pos;
    const [field, type] = reader.tag();
    const isOperation = field === OPERATIONS && type === WireType.LengthDelimited;
    reader.skip(type);
    if (!isOperation) {
      others.push(bytes.subarray(start, reader.pos));
      endPage(start, reader.pos);
    } else if (++count % PAGE_OPERATIONS === 0) endPage(reader.pos, reader.pos);
  }
  endPage(reader.pos, reader.pos);
  return { pages, others, count };
}

function encoded(fields: Partial<CommitRequest>): Uint8Array {
  return CommitRequest.encode({ ...CommitRequest.create(), ...fields }).finish();
}

/** `content` is what its key stands for: the request as we would encode it, less the expected cost. */
export async function readRequest(
  bytes: Uint8Array,
): Promise<{ request: PagedRequest; content: Uint8Array }> {
  try {
    const { pages, others, count } = cut(bytes);
    const rest = CommitRequest.decode(Buffer.concat(others));
    const content = [encoded({ key: rest.key })];
    for (const page of pages) {
      await pauseIfDue();
      const { operations } = CommitRequest.decode(page);
      if (rest.key) content.push(encoded({ operations }));
    }
    content.push(encoded({ ...rest, key: '', expectedCost: undefined }));
    const operations: Operations = {
      length: count,
      *[Symbol.iterator]() {
        for (const page of pages) yield* CommitRequest.decode(page).operations;
      },
    };
    return { request: { ...rest, operations }, content: Buffer.concat(content) };
  } catch (error) {
    throw invalidRequest(error);
  }
}
