// The gateway's JSON API as typed functions, for the browser and the command line alike.
import { Progress, type WarningReason } from '@proto/files/v1/files';
import { HydraError, property } from '../errors';
import { isJob, tellsProgress } from '../rpc/jobs/methods';
import {
  type Init,
  type MethodDefinition,
  methodPath,
  type RequestOf,
  type ResponseOf,
  type ServiceDefinition,
} from '../rpc/definition';
import { retryAfter } from '../rpc/retry-after';
import { Lines, lost } from './lines';

/** Holds a download's warnings, as a percent-encoded JSON list. */
export const WARNINGS_HEADER = 'hydra-warnings';
/** Holds their `WarningReason`s in the same way, if there are any. */
export const WARNING_REASONS_HEADER = 'hydra-warning-reasons';
/** Asks a job to answer in JSON lines, with its progress among them; and marks such an answer. */
export const PROGRESS_HEADER = 'hydra-progress';

/** How often a patient endpoint sends a call again. */
const RATE_LIMIT_TRIES = 5;

/** Hears how far a job has come, and `undefined` before each result and at the end. */
export type ProgressListener = (progress: Progress | undefined) => void;

export interface Endpoint {
  /** The gateway's address; empty in the browser. */
  readonly url: string;
  readonly headers?: () => Record<string, string>;
  /** For the jobs that are called without a listener of their own. */
  readonly onProgress?: ProgressListener;
  /** Whether a call over the visitors' rate limit waits as long as it is told, instead of failing. */
  readonly patient?: boolean;
}

export interface UploadFile {
  /** The file's name or relative path. */
  readonly name: string;
  /** `file` unless the method defines others. */
  readonly purpose?: string;
  readonly content: Blob;
}

export interface DownloadedFile {
  readonly name: string;
  readonly warnings: string[];
  readonly warningReasons: WarningReason[];
  readonly response: Response;
}

export interface Options {
  readonly signal?: AbortSignal;
  /** For a job whose responses have no progress of their own. */
  readonly onProgress?: ProgressListener;
}

type Method<Definition extends MethodDefinition> = Definition['requestStream'] extends true
  ? (
      upload: {
        options: RequestOf<Definition> extends { options: infer Given } ? Init<Given> : never;
        files: readonly UploadFile[];
      },
      options?: Options,
    ) => AsyncIterable<ResponseOf<Definition>>
  : (
      request: Init<RequestOf<Definition>>,
      options?: Options,
    ) => Definition['responseStream'] extends false
      ? Promise<ResponseOf<Definition>>
      : 'chunk' extends keyof ResponseOf<Definition>
        ? Promise<DownloadedFile>
        : AsyncIterable<ResponseOf<Definition>>;

/** An upload takes options and files; a download gives a file; other streams are async iterables. */
export type HttpClient<Service extends ServiceDefinition> = {
  readonly [Name in keyof Service['methods']]: Method<Service['methods'][Name]>;
};

export function isDownload(method: MethodDefinition): boolean {
  return method.responseStream && 'chunk' in (method.responseType.fromPartial({}) as object);
}

export function httpClient<Service extends ServiceDefinition>(
  service: Service,
  endpoint: Endpoint,
): HttpClient<Service> {
  const methods = Object.entries(service.methods).map(([key, method]) => {
    const kind = isDownload(method) ? download : method.responseStream ? stream : unary;
    const watchable = isJob(method) && !tellsProgress(method);
    const call = (request: unknown, options: Options = {}): unknown => {
      const onProgress = watchable ? (options.onProgress ?? endpoint.onProgress) : undefined;
      const send = (): Promise<Response> => {
        const body = method.requestStream ? form(method, request) : json(method, request);
        const headers: Record<string, string> = onProgress ? { [PROGRESS_HEADER]: 'true' } : {};
        return post(endpoint, `/api${methodPath(service, method)}`, body, options.signal, headers);
      };
      return kind(method, send, onProgress);
    };
    return [key, call];
  });
  return Object.fromEntries(methods) as HttpClient<Service>;
}

/** Posts JSON or a form to the gateway. Any failure is a HydraError. */
export async function post(
  endpoint: Endpoint,
  path: string,
  body: string | FormData,
  signal?: AbortSignal,
  more: Record<string, string> = {},
): Promise<Response> {
  const headers = new Headers({ ...endpoint.headers?.(), ...more });
  if (typeof body === 'string') headers.set('content-type', 'application/json');
  for (let tries = 1; ; tries++) {
    const response = await fetch(endpoint.url + path, {
      method: 'POST',
      headers,
      body,
      signal,
    }).catch(lost);
    if (response.ok) return response;
    const error = await refusalIn(response);
    if (!endpoint.patient || error.reason !== 'rate_limited' || tries === RATE_LIMIT_TRIES)
      throw error;
    await new Promise((resolve) => setTimeout(resolve, (retryAfter(error) ?? 1) * 1000));
  }
}

async function refusalIn(response: Response): Promise<HydraError> {
  const error: unknown = await response.json().catch(() => undefined);
  if (property(error, 'code')) return HydraError.fromJSON(error);
  const code = response.status >= 500 ? 'unavailable' : 'unknown';
  return new HydraError(code, `The server answered with HTTP status ${response.status}.`);
}

function json({ requestType }: MethodDefinition, request: unknown): string {
  return JSON.stringify(requestType.toJSON(requestType.fromPartial(request as object)));
}

function form(method: MethodDefinition, upload: unknown): FormData {
  const { options, files } = upload as { options: unknown; files: UploadFile[] };
  const data = new FormData();
  data.set('options', JSON.stringify(property(JSON.parse(json(method, { options })), 'options')));
  for (const { name, purpose = 'file', content } of files) data.append(purpose, content, name);
  return data;
}

type Send = () => Promise<Response>;

async function unary(
  method: MethodDefinition,
  send: Send,
  onProgress?: ProgressListener,
): Promise<unknown> {
  const response = await send();
  if (!response.headers.has(PROGRESS_HEADER)) {
    return method.responseType.fromJSON(await response.json().catch(lost));
  }
  let only: unknown;
  for await (only of stream(method, () => Promise.resolve(response), onProgress));
  return only;
}

async function download(
  _method: MethodDefinition,
  send: Send,
  onProgress?: ProgressListener,
): Promise<DownloadedFile> {
  const response = await send();
  if (response.headers.has(PROGRESS_HEADER)) {
    const lines = new Lines(response);
    const { file } = await nextOutcome(lines, onProgress);
    const { mediaType, ...rest } = file as Omit<DownloadedFile, 'response'> & { mediaType: string };
    return {
      ...rest,
      response: new Response(lines.rest(), { headers: { 'content-type': mediaType } }),
    };
  }
  const disposition = response.headers.get('content-disposition') ?? '';
  const name = decodeURIComponent(/filename\*=UTF-8''([^;]+)/.exec(disposition)?.[1] ?? 'download');
  const listIn = <Item>(header: string): Item[] =>
    JSON.parse(decodeURIComponent(response.headers.get(header) ?? '[]')) as Item[];
  return {
    name,
    warnings: listIn<string>(WARNINGS_HEADER),
    warningReasons: listIn<WarningReason>(WARNING_REASONS_HEADER),
    response,
  };
}

/** The next line that is not about progress. An error's line is thrown. */
async function nextOutcome(
  lines: Lines,
  onProgress?: ProgressListener,
): Promise<Record<string, unknown>> {
  try {
    for (;;) {
      const line = await lines.next();
      if (line['error']) throw HydraError.fromJSON(line['error']);
      if (!line['progress']) return line;
      onProgress?.(Progress.fromJSON(line['progress']));
    }
  } finally {
    onProgress?.(undefined);
  }
}

/** Each line is `{"result": …}`, but the last, which is `{"end": true}` or `{"error": …}`. */
async function* stream(
  method: MethodDefinition,
  send: Send,
  onProgress?: ProgressListener,
): AsyncGenerator<unknown> {
  const lines = new Lines(await send());
  try {
    for (;;) {
      const { result, end } = await nextOutcome(lines, onProgress);
      if (end) return;
      yield method.responseType.fromJSON(result);
    }
  } finally {
    await lines.close();
  }
}
