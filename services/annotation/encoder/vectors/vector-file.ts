import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { pauseIfDue } from '@libs/platform/pause';

/** A record starts with its key, the length of its rows, their checksum, and the checksum of these. */
const HEADER = 20;
/** Beyond this the file starts again, which drops the vectors of texts that are long gone. */
const MAX_BYTES = 2 ** 32;

/**
 * Texts' rows by key, in a file that only grows. Replicas may share it. It is a cache: whatever is
 * damaged or cannot be written is simply not found.
 */
export class VectorFile {
  private readonly places = new Map<number, number>();
  private scanned = 0;
  private file?: number;

  static async open(path: string): Promise<VectorFile> {
    const vectors = new VectorFile();
    vectors.attempt(() => (vectors.file = openSync(path, 'a+')));
    while (vectors.attempt(() => vectors.scan(1_000))) await pauseIfDue();
    return vectors;
  }

  has(key: number): boolean {
    return this.places.has(key);
  }

  get(key: number): Int8Array | undefined {
    const place = this.places.get(key);
    if (place === undefined) return undefined;
    const rows = this.attempt(() => {
      const header = this.headerAt(place);
      if (header?.readDoubleLE(0) !== key) return undefined;
      const bytes = this.read(place + HEADER, header.readUInt32LE(8));
      return crc32(bytes) === header.readUInt32LE(12) ? bytes : undefined;
    });
    if (!rows) this.places.delete(key);
    return rows && new Int8Array(rows.buffer, rows.byteOffset, rows.length);
  }

  put(key: number, rows: Int8Array): void {
    const record = Buffer.alloc(HEADER + rows.length);
    record.set(rows, HEADER);
    record.writeDoubleLE(key, 0);
    record.writeUInt32LE(rows.length, 8);
    record.writeUInt32LE(crc32(record.subarray(HEADER)), 12);
    record.writeUInt32LE(crc32(record.subarray(0, 16)), 16);
    this.attempt(() => {
      if (this.file === undefined) return;
      // One write, so that no other replica's comes in between. The scan finds theirs too.
      writeSync(this.file, record);
      this.scan(Infinity);
    });
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    this.places.clear();
  }

  /** Takes in up to `count` records that are new, and tells whether there may be more. */
  private scan(count: number): boolean {
    if (this.file === undefined) return false;
    const { size } = fstatSync(this.file);
    if (size < this.scanned) this.forget();
    for (let left = count; left > 0; left--) {
      if (this.scanned + HEADER > size) return false;
      const header = this.headerAt(this.scanned);
      if (!header || size > MAX_BYTES) {
        ftruncateSync(this.file);
        this.forget();
        return false;
      }
      const end = this.scanned + HEADER + header.readUInt32LE(8);
      if (end > size) return false;
      this.places.set(header.readDoubleLE(0), this.scanned);
      this.scanned = end;
    }
    return true;
  }

  private forget(): void {
    this.places.clear();
    this.scanned = 0;
  }

  private headerAt(place: number): Buffer | undefined {
    const header = this.read(place, HEADER);
    return crc32(header.subarray(0, 16)) === header.readUInt32LE(16) ? header : undefined;
  }

  private read(place: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.fill(
      0,
      this.file === undefined ? 0 : readSync(this.file, bytes, 0, length, place),
    );
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch {
      return undefined;
    }
  }
}
