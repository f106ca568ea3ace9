// The service's side of the uploads and downloads that `hydra.files.v1.FileChunk` describes.
import { createReadStream } from 'node:fs';
import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { FileChunk, WarningReason } from '@proto/files/v1/files';
import { type Explanation, HydraError } from '../errors';
import { takeLentFile } from '../files/lent-files';
import { overLimit, type Settings } from '../settings';

/** An uploaded file. Its name is the sender's text and is never used as a path. */
export interface UploadedFile {
  readonly name: string;
  readonly purpose: string;
  /** Where its bytes lie on this machine. */
  readonly path: string;
}

/** Yields what `work` yields, and removes the scratch folder afterwards. */
export async function* withScratchFolder<Output>(
  work: (folder: string) => AsyncIterable<Output>,
): AsyncGenerator<Output> {
  const folder = await mkdtemp(path.join(tmpdir(), 'hydra-'));
  try {
    yield* work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Reads an upload to its end, and stores its files in the folder. */
export async function receiveUpload<Options>(
  requests: AsyncIterable<{ options: Options | undefined; chunk: FileChunk | undefined }>,
  folder: string,
  limits: Pick<Settings, 'maxFileBytes'>,
  signal: AbortSignal,
): Promise<{ options: Options; files: UploadedFile[] }> {
  const files: UploadedFile[] = [];
  let options: Options | undefined;
  let handle: FileHandle | undefined;
  let size = 0;
  try {
    for await (const request of requests) {
      options ??= request.options;
      if (!request.chunk) continue;
      const { name, purpose, data } = request.chunk;
      if (name) {
        await handle?.close();
        const own = { purpose: purpose || 'file', path: path.join(folder, `${files.length}`) };
        const { size: lentSize, ...file } = takeLentFile(purpose) ?? { ...own, size: 0 };
        files.push({ name, ...file });
        size += lentSize;
        handle = await open(own.path, 'wx');
      }
      if (!handle) throw new HydraError('invalid_argument', "A file's first chunk needs a name.");
      size += data.length;
      if (size > limits.maxFileBytes) {
        throw overLimit(limits, 'maxFileBytes', `${files.at(-1)?.name} has too many bytes`);
      }
      await handle.writeFile(data);
    }
  } finally {
    await handle?.close();
  }
  // A cancelled stream may end like a whole one.
  signal.throwIfAborted();
  if (!options) throw new HydraError('invalid_argument', 'The upload has no options.');
  return { options, files };
}

export interface Download {
  /** The name to save it under. */
  readonly name: string;
  readonly mediaType: string;
  readonly warnings: readonly (string | Explanation)[];
}

export interface DownloadResponse {
  readonly chunk: Partial<FileChunk>;
  readonly warnings?: string[];
  readonly warningReasons?: WarningReason[];
}

/** The responses of a download whose content is a file on this machine, or a stream. */
export async function* sendDownload(
  { name, mediaType, warnings }: Download,
  content: { path: string } | AsyncIterable<Uint8Array | string>,
): AsyncGenerator<DownloadResponse> {
  const explained = warnings.map((each): Explanation =>
    typeof each === 'string' ? { message: each } : each,
  );
  yield {
    chunk: { name, mediaType },
    warnings: explained.map(({ message }) => message),
    warningReasons: explained.flatMap(({ reason, values = {} }, index) =>
      reason ? [{ index, reason, values }] : [],
    ),
  };
  const pieces: AsyncIterable<Uint8Array | string> =
    Symbol.asyncIterator in content
      ? content
      : createReadStream(content.path, { highWaterMark: 2 ** 18 });
  for await (const piece of pieces) {
    yield { chunk: { data: typeof piece === 'string' ? Buffer.from(piece) : piece } };
  }
}
