import { once } from 'node:events';
import { HydraError } from '@libs/platform/errors';
import { WARNING_REASONS_HEADER, WARNINGS_HEADER } from '@libs/platform/http/client';
import type { Codec } from '@libs/platform/rpc/definition';
import type { FileChunk, WarningReason } from '@proto/files/v1/files';
import type { Response } from 'express';

/** Clients refuse a response with more than 16 KiB of headers. */
const MAX_WARNINGS_LENGTH = 8_000;

async function write(
  response: Response,
  data: string | Uint8Array,
  signal: AbortSignal,
): Promise<void> {
  if (!response.write(data)) await once(response, 'drain', { signal });
}

/** Sends a stream as JSON lines. A failure before the first one is an ordinary error response. */
export async function sendLines(
  response: Response,
  messages: AsyncIterable<unknown>,
  codec: Codec,
  signal: AbortSignal,
): Promise<void> {
  const send = (line: object): Promise<void> => {
    if (!response.headersSent) response.type('application/jsonl').set('x-accel-buffering', 'no');
    return write(response, `${JSON.stringify(line)}\n`, signal);
  };
  try {
    for await (const message of messages) await send({ result: codec.toJSON(message) });
    await send({ end: true });
  } catch (error) {
    if (!response.headersSent || signal.aborted) throw error;
    await send({ error: HydraError.from(error) });
  }
  response.end();
}

/** The headers that hold as many of the warnings as fit, and their reasons. */
function warningHeaders(
  warnings: readonly string[],
  reasons: readonly WarningReason[],
): Record<string, string> {
  const encoded = (list: readonly unknown[]): string => encodeURIComponent(JSON.stringify(list));
  for (let count = warnings.length; ; count--) {
    const rest = count < warnings.length ? [`…and ${warnings.length - count} more warnings.`] : [];
    const header = encoded([...warnings.slice(0, count), ...rest]);
    if (header.length > MAX_WARNINGS_LENGTH) continue;
    const shown = reasons.filter(({ index }) => index < count);
    return {
      [WARNINGS_HEADER]: header,
      ...(shown.length > 0 && { [WARNING_REASONS_HEADER]: encoded(shown) }),
    };
  }
}

function attachment(name: string): string {
  const plain = name.replace(/[^\w.-]/g, '_');
  const exact = encodeURIComponent(name).replace(
    /['()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${exact}`;
}

export async function sendFile(
  response: Response,
  messages: AsyncIterable<unknown>,
  signal: AbortSignal,
): Promise<void> {
  const pieces = messages as AsyncIterable<{
    chunk?: FileChunk;
    warnings?: string[];
    warningReasons?: WarningReason[];
  }>;
  for await (const { chunk, warnings = [], warningReasons = [] } of pieces) {
    if (!chunk) continue;
    if (!response.headersSent) {
      response.writeHead(200, {
        'content-type': chunk.mediaType || 'application/octet-stream',
        'content-disposition': attachment(chunk.name),
        ...warningHeaders(warnings, warningReasons),
      });
    }
    await write(response, chunk.data, signal);
  }
  response.end();
}
