import { HydraError } from '@libs/platform/errors';
import { FairQueue } from '@libs/platform/rpc/jobs/fair-queue';
import { nameKey } from '@libs/text/people';
import { MemoryStore, type Options } from 'express-rate-limit';
import { hashPassword, verifyPassword } from './passwords';

const WINDOW_MINUTES = 15;
const FAILURES_PER_NAME = 10;
const FAILURES_PER_PARTY = 50;
/** Half of Node's four threads, which also read files, compress and look up addresses. */
const LINE = { slots: 2, waiting: 1_000 };
const SHARE = { slots: 1, waiting: 100 };

/** Whom a password is hashed or checked for. */
export interface Asker {
  /** An address, or someone who is signed in. */
  readonly party: string;
  readonly signal: AbortSignal;
}

/** Every password is hashed and checked here: askers take turns, and wrong guesses are limited. */
export class PasswordDesk {
  private readonly queue = new FairQueue(LINE);
  private readonly failures = new MemoryStore();

  constructor() {
    this.failures.init({ windowMs: WINDOW_MINUTES * 60_000 } as Options);
  }

  hash(password: string, asker: Asker): Promise<string> {
    return this.inTurn(asker, () => hashPassword(password));
  }

  /** Guesses are counted against the hash, so a new password lifts a lockout on every gateway. */
  verify(name: string, password: string, hash: string | undefined, asker: Asker): Promise<boolean> {
    const limits = new Map([
      [JSON.stringify([nameKey(name), hash]), FAILURES_PER_NAME],
      [asker.party, FAILURES_PER_PARTY],
    ]);
    return this.inTurn(asker, async () => {
      // A guess counts from its start, or several at once would all pass the limit.
      const over = await Promise.all(
        [...limits].map(
          async ([key, most]) => (await this.failures.increment(key)).totalHits > most,
        ),
      );
      const refused = over.includes(true);
      if (!refused && !(await verifyPassword(password, hash))) return false;
      for (const key of limits.keys()) await this.failures.decrement(key);
      if (refused) throw lockedOut(over[1]);
      return true;
    });
  }

  close(): void {
    this.failures.shutdown();
  }

  private async inTurn<Result>(
    { party, signal }: Asker,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const ticket = this.queue.enter({ party, ...SHARE }, signal);
    if (!ticket) {
      const message = 'Too many passwords are waiting to be checked. Try again in a minute.';
      throw new HydraError('resource_exhausted', message);
    }
    try {
      await ticket.turn;
      return await work();
    } finally {
      ticket.leave();
    }
  }
}

function lockedOut(wholeParty: boolean): HydraError {
  const otherWay = wholeParty ? '' : ', or ask an administrator for a new password';
  const message = `Too many failed attempts. Try again in ${WINDOW_MINUTES} minutes${otherWay}.`;
  return new HydraError('resource_exhausted', message);
}
