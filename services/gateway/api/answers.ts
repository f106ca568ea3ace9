import { createHash } from 'node:crypto';
import { HydraError, property } from '@libs/platform/errors';
import {
  isDownload,
  PROGRESS_HEADER,
  WARNING_REASONS_HEADER,
  WARNINGS_HEADER,
} from '@libs/platform/http/client';
import { isJob } from '@libs/platform/rpc/jobs/methods';
import type { Call } from '@libs/platform/rpc/call';
import type { MethodDefinition } from '@libs/platform/rpc/definition';
import { type Patience, writeInTime } from '@libs/platform/rpc/stalls';
import type { DownloadResponse } from '@libs/platform/rpc/transfer';
import { Progress, type WarningReason } from '@proto/files/v1/files';
import type { Response } from 'express';

/** Clients refuse a response with more than 16 KiB of headers. */
const MAX_WARNINGS_LENGTH = 8_000;

/** Runs the call, which may tell of its progress meanwhile. */
type Run = (onProgress?: Call['onProgress']) => unknown;

/** Sends a method's answer in the form that its kind has over HTTP. */
export async function sendAnswer(
  response: Response,
  method: MethodDefinition,
  run: Run,
  patience: Patience,
): Promise<void> {
  const watched = isJob(method) && response.req.get(PROGRESS_HEADER) === 'true';
  try {
    if (watched || (method.responseStream && !isDownload(method))) {
      await sendLines(response, method, run, patience, watched);
    } else if (method.responseStream) await sendFile(response, await run(), patience);
    else sendMessage(response, method.responseType.toJSON(await run()) as object);
  } finally {
    // The end of the answer may still be unread. With no listener, Node closes the connection.
    response.setTimeout(patience.stallMs);
  }
}

/**
 * A GET's tag has the revision and a digest, since an answer may also follow the corpora or the caller.
 * Express's own check of `If-None-Match` gives up on the `no-cache` that `fetch` adds to it.
 */
function sendMessage(response: Response, message: object): void {
  if (response.req.method === 'POST') return void response.json(message);
  const lasting = JSON.stringify({ ...message, elapsedMs: undefined });
  const digest = createHash('sha256').update(lasting).digest('base64url').slice(0, 22);
  const revision = property(message, 'revision');
  const tag = `"${typeof revision === 'number' ? `r${revision}-` : ''}${digest}"`;
  response.set({ etag: `W/${tag}`, 'cache-control': 'private, no-cache' });
  if (response.req.get('if-none-match')?.includes(tag)) response.status(304).end();
  else response.json(message);
}

/**
 * Sends JSON lines, with those of a watched job's progress among them. A download's bytes follow its
 * line `file`. A failure before the first line is an ordinary error response.
 */
async function sendLines(
  response: Response,
  method: MethodDefinition,
  run: Run,
  patience: Patience,
  watched: boolean,
): Promise<void> {
  let inFile = false;
  const line = (content: object): string => {
    if (!response.headersSent) {
      response.type('application/jsonl').set('x-accel-buffering', 'no');
      if (watched) response.set(PROGRESS_HEADER, 'true');
    }
    return `${JSON.stringify(content)}\n`;
  };
  const tell = (progress: Progress): void => {
    if (inFile || response.writableNeedDrain || response.writableEnded) return;
    response.write(line({ progress: Progress.toJSON(progress) }));
  };
  try {
    const answer = await run(watched ? tell : undefined);
    if (isDownload(method)) {
      await sendChunks(
        response,
        answer,
        patience,
        ({ chunk, warnings = [], warningReasons = [] }) => {
          const { name, mediaType } = chunk;
          response.write(line({ file: { name, mediaType, warnings, warningReasons } }));
          inFile = true;
        },
      );
      return;
    }
    const messages = method.responseStream ? (answer as AsyncIterable<unknown>) : [answer];
    for await (const message of messages) {
      await writeInTime(response, line({ result: method.responseType.toJSON(message) }), patience);
    }
    response.end(line({ end: true }));
  } catch (error) {
    if (!response.headersSent || patience.signal.aborted || inFile) throw error;
    response.end(line({ error: HydraError.from(error) }));
  }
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

function sendFile(response: Response, messages: unknown, patience: Patience): Promise<void> {
  return sendChunks(response, messages, patience, ({ chunk, warnings = [], warningReasons = [] }) =>
    response.writeHead(200, {
      'content-type': chunk.mediaType || 'application/octet-stream',
      'content-disposition': attachment(chunk.name ?? ''),
      ...warningHeaders(warnings, warningReasons),
    }),
  );
}

async function sendChunks(
  response: Response,
  messages: unknown,
  patience: Patience,
  begin: (first: DownloadResponse) => void,
): Promise<void> {
  let begun = false;
  for await (const message of messages as AsyncIterable<DownloadResponse>) {
    if (!begun) begin(message);
    begun = true;
    await writeInTime(response, message.chunk.data ?? '', patience);
  }
  response.end();
}
