// What `hydra-wordnet/client` exports: typed clients for other programs, by gRPC or HTTP.
import { Role } from '@proto/access/v1/access';
import { SERVICES } from '@proto/services';
import { type HttpClient, httpClient } from '../platform/http/client';
import { ANONYMOUS } from '../platform/rpc/caller';
import { type Client, Connection } from '../platform/rpc/client';
import { USER_KEY } from '../platform/rpc/wire';

export * as access from '@proto/access/all';
export * as annotation from '@proto/annotation/all';
export * as files from '@proto/files/all';
export * as gateway from '@proto/gateway/all';
export * as lexicon from '@proto/lexicon/all';
export * as query from '@proto/query/all';
export { HydraError } from '../platform/errors';

type Service = (typeof SERVICES)[number];

/** A client for each service, under its name: `QueryService`, `LexiconService` and so on. */
export type Hydra = { readonly [Each in Service as Each['name']]: Client<Each> } & {
  close(): void;
};

/** As `Hydra`, but an upload takes options and files, and a download gives a file. */
export type HttpHydra = { readonly [Each in Service as Each['name']]: HttpClient<Each> } & {
  close(): void;
};

export interface ConnectOptions {
  /** Needed once the server has accounts. */
  readonly token?: string;
  /** What to sign work with on a server that has no accounts. */
  readonly name?: string;
  /** For gRPC: `true` for TLS under the system's authorities, or the file of the authority to trust. */
  readonly tls?: boolean | { readonly caFile: string };
}

/** Connects to a server by the address of its pages, through the JSON API. */
export function connect(
  url: `http${'' | 's'}://${string}` | URL,
  options?: ConnectOptions,
): HttpHydra;
/** Connects to the gRPC port of a server, given as `host:port`. */
export function connect(address: string, options?: ConnectOptions): Hydra;
export function connect(address: string | URL, options: ConnectOptions = {}): Hydra | HttpHydra {
  const text = String(address);
  return /^https?:\/\//i.test(text) ? overHttp(text, options) : overGrpc(text, options);
}

function overHttp(url: string, { token, name }: ConnectOptions): HttpHydra {
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(name && { [USER_KEY]: encodeURIComponent(name) }),
  };
  const endpoint = { url: url.replace(/\/+$/, ''), headers: () => headers, patient: true };
  const clients = SERVICES.map((service) => [service.name, httpClient(service, endpoint)]);
  return { ...Object.fromEntries(clients), close: () => undefined } as HttpHydra;
}

function overGrpc(address: string, { token, name, tls }: ConnectOptions): Hydra {
  const connection = new Connection({
    address,
    token,
    // The server decides the role; this only keeps the call from claiming to be a service.
    caller: { name: name ?? ANONYMOUS, role: Role.ADMINISTRATOR, wordnets: [] },
    tls: typeof tls === 'object' ? { tlsCa: tls.caFile } : { required: tls },
  });
  const clients = SERVICES.map((service) => [service.name, connection.client(service)]);
  return { ...Object.fromEntries(clients), close: () => connection.close() } as Hydra;
}
