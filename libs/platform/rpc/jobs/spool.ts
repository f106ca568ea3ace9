// A job writes its responses at its own speed, so that a slow reader holds no slot and no snapshot.
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { HydraError, messageOf } from '../../errors';

/** What is unread stays in memory up to this size, and then becomes a file. */
const SEGMENT_BYTES = 2 ** 20;

/** The disk that a process's spools share. When it is full, whoever has most of it loses a spool. */
export class SpoolRoom {
  /** The one that was read longest ago comes first. */
  readonly spools = new Set<Spool>();

  constructor(private readonly maxBytes: number) {}

  get bytes(): number {
    return [...this.spools].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  trim(): void {
    while (this.bytes > this.maxBytes) {
      const holders = [...this.spools].filter(({ bytes }) => bytes > 0);
      const held = new Map<string, number>();
      for (const { party, bytes } of holders) held.set(party, (held.get(party) ?? 0) + bytes);
      const most = Math.max(...held.values());
      const limit = this.maxBytes.toLocaleString('en');
      const message = `The answer was read too slowly: the server keeps at most ${limit} unread bytes (HYDRA_MAX_SPOOL_BYTES).`;
      void holders
        .find(({ party }) => held.get(party) === most)
        ?.discard(new HydraError('resource_exhausted', message));
    }
  }
}

/** Messages on their way from one writer to one reader. The writer never waits for the reader. */
export class Spool {
  /** How much of it is on disk. */
  bytes = 0;
  /** The oldest messages, the next one last. Then come the segments, and then the newest. */
  private oldest: Uint8Array[] = [];
  private segments: { file: Promise<string>; bytes: number }[] = [];
  private newest: Uint8Array[] = [];
  private newestBytes = 0;
  private files = 0;
  private folder?: Promise<string>;
  private ending?: { failure?: HydraError };
  private discarded?: Promise<void>;
  private wake = (): void => undefined;

  constructor(
    private readonly room: SpoolRoom,
    readonly party: string,
  ) {
    room.spools.add(this);
  }

  async write(message: Uint8Array): Promise<void> {
    if (this.ending?.failure) throw this.ending.failure;
    this.newest.push(message);
    this.newestBytes += message.length;
    this.wake();
    if (this.newestBytes < SEGMENT_BYTES) return;
    const segment = { bytes: this.newestBytes, file: this.store(this.takeNewest()) };
    this.segments.push(segment);
    this.bytes += segment.bytes;
    this.room.trim();
    await segment.file;
  }

  /** The reader gets the failure after all that was written. */
  end(failure?: HydraError): void {
    this.ending ??= { failure };
    this.wake();
  }

  /** The next message, or undefined after the last. */
  async read(): Promise<Uint8Array | undefined> {
    if (this.room.spools.delete(this)) this.room.spools.add(this);
    while (this.oldest.length === 0) {
      const segment = this.segments.shift();
      if (segment) {
        this.bytes -= segment.bytes;
        this.oldest = (await this.load(segment.file)).reverse();
      } else if (this.newest.length > 0) this.oldest = this.takeNewest().reverse();
      else if (this.ending?.failure) throw this.ending.failure;
      else if (this.ending) return undefined;
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return this.oldest.pop();
  }

  /** Drops what is unread. From now on, reading and writing fail. */
  discard(failure: HydraError): Promise<void> {
    if (this.discarded) return this.discarded;
    const files = this.segments.map(({ file }) => file);
    [this.oldest, this.segments, this.newest, this.bytes] = [[], [], [], 0];
    this.ending = { failure };
    this.room.spools.delete(this);
    this.wake();
    return (this.discarded = Promise.allSettled(files)
      .then(async () => this.folder && rm(await this.folder, { recursive: true, force: true }))
      .catch(() => undefined));
  }

  private takeNewest(): Uint8Array[] {
    this.newestBytes = 0;
    return this.newest.splice(0);
  }

  private async store(messages: readonly Uint8Array[]): Promise<string> {
    try {
      const name = `${this.files++}`;
      const folder = await (this.folder ??= mkdtemp(path.join(tmpdir(), 'hydra-')));
      await writeFile(path.join(folder, name), serialize(messages));
      return path.join(folder, name);
    } catch (cause) {
      const message = `The answer cannot be kept in the server's temporary folder: ${messageOf(cause)}`;
      throw new HydraError('resource_exhausted', message, { cause });
    }
  }

  private async load(stored: Promise<string>): Promise<Uint8Array[]> {
    try {
      const file = await stored;
      const content = await readFile(file);
      await rm(file);
      return deserialize(content) as Uint8Array[];
    } catch (error) {
      throw this.ending?.failure ?? error;
    }
  }
}
