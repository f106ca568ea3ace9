// Whose work a signal belongs to. Deep code is handed its call's signal and nothing else.
import { Role } from '@proto/access/v1/access';
import type { Call } from '../call';
import { ANONYMOUS, type Caller } from '../caller';

export interface Work {
  /** Who takes turns with whom: an account or a name, or all visitors as one. */
  readonly party: string;
  /** Whether it has got a long job's slot, and so may start a thread. */
  readonly long?: boolean;
  readonly onProgress?: Call['onProgress'];
}

const works = new WeakMap<AbortSignal, Work>();

/** Someone without an account, on a server with `--public-read` or a published wordnet. */
export function isVisitor({ name, role }: Caller): boolean {
  return name.toLowerCase() === ANONYMOUS && role <= Role.READER;
}

export function attribute(signal: AbortSignal, work: Work): void {
  works.set(signal, work);
}

export function workOf(signal: AbortSignal | undefined): Work | undefined {
  return signal && works.get(signal);
}
