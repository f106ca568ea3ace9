// A client's key makes a retry harmless: a request that comes again under its key is applied once.
import { createHash } from 'node:crypto';
import { type Code, type Details, HydraError } from './errors';

const MAX_KEY_LENGTH = 100;

export interface KeyedRequest {
  readonly author: string;
  readonly key?: string;
  /** What the key is used for. */
  readonly content?: string | Uint8Array;
}

/** What a service stores of a request. Both are empty for one without a key. */
export interface RequestKey {
  /** A digest of the author and the key, so that two people's keys never meet. */
  readonly id: string;
  readonly fingerprint: string;
}

/** Limits a key, for a service that stores or publishes it beside its digest. */
export function checkKeyLength(key: string): void {
  if (key.length <= MAX_KEY_LENGTH) return;
  throw new HydraError('invalid_argument', `A key has at most ${MAX_KEY_LENGTH} characters.`);
}

/** The digests are stored, so neither they nor a service's `length` of them may ever change. */
export function requestKey(
  { author, key, content = '' }: KeyedRequest,
  length?: number,
): RequestKey {
  if (!key) return { id: '', fingerprint: '' };
  const digest = (data: string | Uint8Array): string =>
    createHash('sha256').update(data).digest('base64url').slice(0, length);
  return { id: digest(JSON.stringify([author, key])), fingerprint: digest(content) };
}

/**
 * What `find` has stored of the request's first try, if this is a retry. A key that was used for
 * other content is refused. Call it under the lock that the service's writers take.
 */
export async function findFirstTry<Stored extends Pick<RequestKey, 'fingerprint'>>(
  { id, fingerprint }: RequestKey,
  find: (id: string) => Promise<Stored | undefined>,
  refusal: (stored: Stored) => { code: Code; message: string; details?: Details },
): Promise<Stored | undefined> {
  const stored = id ? await find(id) : undefined;
  if (!stored || stored.fingerprint === fingerprint) return stored;
  const { code, message, details } = refusal(stored);
  throw new HydraError(code, message, { details, reason: 'key_reused' });
}
