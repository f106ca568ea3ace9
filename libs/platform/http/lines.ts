import { HydraError, messageOf, property } from '../errors';

const LINE_FEED = 10;

/** Throws a failure of the connection as a HydraError. */
export function lost(error: unknown): never {
  if (error instanceof HydraError || property(error, 'name') === 'AbortError') {
    throw HydraError.from(error);
  }
  const reason = messageOf(property(error, 'cause') ?? error);
  throw new HydraError('unavailable', `The server cannot be reached (${reason}).`, {
    cause: error,
  });
}

/** Reads a body of JSON lines, which a file's bytes may follow. */
export class Lines {
  private readonly reader?: ReadableStreamDefaultReader<Uint8Array>;
  private readonly decoder = new TextDecoder();
  private unread: Uint8Array = new Uint8Array();

  constructor({ body }: Response) {
    this.reader = body?.getReader();
  }

  async next(): Promise<Record<string, unknown>> {
    for (let text = ''; ;) {
      const end = this.unread.indexOf(LINE_FEED);
      if (end >= 0) {
        text += this.decoder.decode(this.unread.subarray(0, end));
        this.unread = this.unread.subarray(end + 1);
        return JSON.parse(text) as Record<string, unknown>;
      }
      text += this.decoder.decode(this.unread, { stream: true });
      const piece = await this.reader?.read().catch(lost);
      this.unread = piece?.value ?? lost('the answer was cut off');
    }
  }

  /** The bytes after the last line that was read. */
  rest(): ReadableStream<Uint8Array> {
    return new ReadableStream<Uint8Array>({
      start: (controller) => controller.enqueue(this.unread),
      pull: async (controller) => {
        const piece = await this.reader?.read().catch(lost);
        if (piece?.value) controller.enqueue(piece.value);
        else controller.close();
      },
      cancel: () => this.close(),
    });
  }

  async close(): Promise<void> {
    await this.reader?.cancel().catch(() => undefined);
  }
}
