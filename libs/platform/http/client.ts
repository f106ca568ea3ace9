// The gateway's JSON API as typed functions, for the browser and the command line alike.
import type { WarningReason } from '@proto/files/v1/files';
import { HydraError, messageOf, property } from '../errors';
import {
  type Init,
  type MethodDefinition,
  methodPath,
  type RequestOf,
  type ResponseOf,
  type ServiceDefinition,
} from '../rpc/definition';

/** Holds a download's warnings, as a percent-encoded JSON list. */
export const WARNINGS_HEADER = 'hydra-warnings';
/** Holds their `WarningReason`s in the same way, if there are any. */
export const WARNING_REASONS_HEADER = 'hydra-warning-reasons';

export interface Endpoint {
  /** The gateway's address; empty in the browser. */
  readonly url: string;
  readonly headers?: () => Record<string, string>;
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

interface Options {
  readonly signal?: AbortSignal;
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
    const call = (request: unknown, { signal }: Options = {}): unknown =>
      kind(method, () => {
        const body = method.requestStream ? form(method, request) : json(method, request);
        return post(endpoint, `/api${methodPath(service, method)}`, body, signal);
      });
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
): Promise<Response> {
  const headers = new Headers(endpoint.headers?.());
  if (typeof body === 'string') headers.set('content-type', 'application/json');
  const response = await fetch(endpoint.url + path, {
    method: 'POST',
    headers,
    body,
    signal,
  }).catch(lost);
  if (response.ok) return response;
  const error: unknown = await response.json().catch(() => undefined);
  if (property(error, 'code')) throw HydraError.fromJSON(error);
  const code = response.status >= 500 ? 'unavailable' : 'unknown';
  throw new HydraError(code, `The server answered with HTTP status ${response.status}.`);
}

function lost(error: unknown): never {
  if (error instanceof HydraError || property(error, 'name') === 'AbortError') {
    throw HydraError.from(error);
  }
  const reason = messageOf(property(error, 'cause') ?? error);
  throw new HydraError('unavailable', `The server cannot be reached (${reason}).`, {
    cause: error,
  });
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

async function unary(method: MethodDefinition, send: Send): Promise<unknown> {
  return method.responseType.fromJSON(await (await send()).json().catch(lost));
}

async function download(_method: MethodDefinition, send: Send): Promise<DownloadedFile> {
  const response = await send();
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

/** Each line is `{"result": …}`, but the last, which is `{"end": true}` or `{"error": …}`. */
async function* stream(method: MethodDefinition, send: Send): AsyncGenerator<unknown> {
  const reader = (await send()).body?.pipeThrough(new TextDecoderStream()).getReader();
  try {
    for (let rest = ''; ;) {
      const piece = await reader?.read().catch(lost);
      if (!piece || piece.done) return lost('the answer was cut off');
      const lines = (rest + piece.value).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) {
        const { result, error, end } = JSON.parse(line) as Record<string, unknown>;
        if (error) throw HydraError.fromJSON(error);
        if (end) return;
        yield method.responseType.fromJSON(result);
      }
    }
  } finally {
    await reader?.cancel().catch(() => undefined);
  }
}
