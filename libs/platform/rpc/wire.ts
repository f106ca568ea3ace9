// How callers, errors and messages are written into gRPC calls.
import { createHash, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as grpc from '@grpc/grpc-js';
import { Role } from '@proto/access/v1/access';
import { CODES, HydraError, messageOf, property } from '../errors';
import type { Settings } from '../settings';
import { ANONYMOUS, type Caller } from './caller';
import type { Codec } from './definition';

export const USER_KEY = 'hydra-user';
export const REQUEST_ID_KEY = 'x-request-id';
const ROLE_KEY = 'hydra-role';
const WORDNETS_KEY = 'hydra-wordnets';
const PUBLICATION_KEY = 'hydra-publication';
const DETAILS_KEY = 'hydra-details-bin';
const REASON_KEY = 'hydra-reason-bin';

/** HTTP/2 peers drop a call whose trailers are much larger. */
const MAX_MESSAGE_LENGTH = 2_000;
const MAX_DETAILS_BYTES = 24_000;
const MAX_REASON_BYTES = 8_000;

export const MAX_MESSAGE_BYTES = 2 ** 28;

export const CHANNEL_OPTIONS: grpc.ChannelOptions = {
  'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
  'grpc.enable_channelz': 0,
  // A window takes a turn of both event loops, and with the usual 64 KiB a large message takes hundreds.
  'grpc-node.flow_control_window': 2 ** 20,
  'grpc-node.max_session_memory': 1024,
};

export interface TlsSettings extends Pick<Settings, 'tlsCert' | 'tlsKey' | 'tlsCa'> {
  /** Makes a client use TLS even though no file is named. */
  readonly required?: boolean;
}

function readPem(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new HydraError('invalid_argument', `Cannot read a TLS file: ${messageOf(error)}`);
  }
}

export function serverCredentials({ tlsCert, tlsKey }: TlsSettings): grpc.ServerCredentials {
  if (!tlsCert && !tlsKey) return grpc.ServerCredentials.createInsecure();
  if (!tlsCert || !tlsKey) {
    throw new HydraError('invalid_argument', 'Set both HYDRA_TLS_CERT and HYDRA_TLS_KEY.');
  }
  const pair = { cert_chain: readPem(tlsCert), private_key: readPem(tlsKey) };
  return grpc.ServerCredentials.createSsl(null, [pair]);
}

export function channelCredentials({
  tlsCert,
  tlsCa,
  required,
}: TlsSettings): grpc.ChannelCredentials {
  if (!tlsCert && !tlsCa && !required) return grpc.credentials.createInsecure();
  return grpc.credentials.createSsl(tlsCa ? readPem(tlsCa) : null);
}

export function textOf(metadata: grpc.Metadata, key: string): string {
  return String(metadata.get(key)[0] ?? '');
}

/** Reads percent-encoded text, and takes malformed text as it stands. */
export function decodeHeader(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

export function bearerToken(authorization: string | undefined): string {
  return /^bearer +(\S+)$/i.exec(authorization ?? '')?.[1] ?? '';
}

export function isSameSecret(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

export function writeCaller(metadata: grpc.Metadata, caller: Caller): void {
  metadata.set(USER_KEY, encodeURIComponent(caller.name));
  metadata.set(ROLE_KEY, String(caller.role));
  if (caller.publication) metadata.set(PUBLICATION_KEY, caller.publication);
  if (caller.wordnets.length > 0) {
    metadata.set(WORDNETS_KEY, caller.wordnets.map(encodeURIComponent).join());
  }
}

/** Believes what a holder of the service token says about the caller; with no token, anyone. */
export function readCaller(metadata: grpc.Metadata, serviceToken: string | undefined): Caller {
  if (serviceToken && !isSameSecret(bearerToken(textOf(metadata, 'authorization')), serviceToken)) {
    throw new HydraError(
      'unauthenticated',
      'This port needs the service token (HYDRA_SERVICE_TOKEN).',
    );
  }
  const role = Number(textOf(metadata, ROLE_KEY) || Role.ADMINISTRATOR);
  const publication = textOf(metadata, PUBLICATION_KEY);
  return {
    name: decodeHeader(textOf(metadata, USER_KEY)) || ANONYMOUS,
    role: role in Role && role <= Number(Role.SERVICE) ? role : Role.UNSPECIFIED,
    wordnets: textOf(metadata, WORDNETS_KEY).split(',').filter(Boolean).map(decodeHeader),
    ...(publication && { publication }),
  };
}

export function toStatus(error: HydraError): grpc.StatusObject {
  const metadata = new grpc.Metadata();
  const details = Buffer.from(JSON.stringify(error.details ?? {}));
  // The key also marks the error as a handler's own, so it is sent even when there are no details.
  metadata.set(DETAILS_KEY, details.length > MAX_DETAILS_BYTES ? Buffer.from('{}') : details);
  if (error.reason) {
    const reason = Buffer.from(JSON.stringify({ reason: error.reason, values: error.values }));
    // A reason cannot be worded without its values, so both are sent or neither.
    if (reason.length <= MAX_REASON_BYTES) metadata.set(REASON_KEY, reason);
  }
  const message = error.message.slice(0, MAX_MESSAGE_LENGTH);
  // Encoding as UTF-8 mends a surrogate pair that the cut has split.
  return { code: CODES.indexOf(error.code), details: Buffer.from(message).toString(), metadata };
}

export function fromStatus(error: unknown, owner: string): HydraError {
  if (typeof property(error, 'code') !== 'number') return HydraError.from(error);
  const status = error as grpc.StatusObject;
  const [details] = status.metadata?.get(DETAILS_KEY) ?? [];
  const code = CODES[status.code];
  if (details) {
    const text = details.toString();
    const parsed: unknown = text === '{}' ? undefined : JSON.parse(text);
    const [reason = '{}'] = status.metadata.get(REASON_KEY);
    const explained = JSON.parse(reason.toString()) as object;
    return HydraError.fromJSON({ ...explained, code, message: status.details, details: parsed });
  }
  if (code === 'deadline_exceeded') {
    return new HydraError(code, `The ${owner} service did not answer in time.`, { cause: error });
  }
  const dropped =
    code === 'unavailable' ||
    (code === 'internal' && /RST_STREAM|ECONNRESET|EPIPE|Write error/.test(status.details)) ||
    (code === 'canceled' && status.details !== 'Cancelled on client');
  return dropped
    ? new HydraError('unavailable', `The ${owner} service cannot be reached.`, { cause: error })
    : HydraError.fromJSON({ code, message: status.details });
}

export function serializer(codec: Codec): (init: unknown) => Buffer {
  return (init) => {
    const bytes = codec.encode(codec.fromPartial(init as object)).finish();
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  };
}
