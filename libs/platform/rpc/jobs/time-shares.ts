// Taking turns is not enough when every core is busy. So while others are at work, a caller's streams and
// large messages get only a share of the process's time. A caller who is alone gets all of it.
import { performance } from 'node:perf_hooks';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { Role } from '@proto/access/v1/access';
import type { Call } from '../call';
import type { Caller } from '../caller';
import { isVisitor } from './work';

const SHARE = 0.1;
/** What a caller may spend at once, in milliseconds. No page's calls come near it. */
const ALLOWANCE_MS = 250;
/** Bounds a rest. */
const MOST_OWED_MS = 500;
/** How long someone counts as being at work after a call. */
const PRESENT_MS = 3_000;
/** A rest ends early once the others have left. */
const LONGEST_NAP_MS = 250;

type Party = Pick<Call, 'caller' | 'signal'>;

export interface Clock {
  now(): number;
  /** How long the event loop has been busy in all. */
  busy(): number;
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

interface Account {
  balance: number;
  updated: number;
  /** Its streams run side by side, and no stretch of busy time is charged twice. */
  chargedUntil: number;
  /** The rest of its last call to arrive in debt. */
  line?: Promise<unknown>;
}

export class TimeShares {
  private readonly accounts = new Map<string, Account>();
  private readonly addresses = new WeakMap<Caller, string>();
  /** The last two parties to make a call that someone waits for, the latest first. */
  private present: { name: string; time: number }[] = [];
  private lastCall = -Infinity;

  constructor(private readonly clock: Clock) {}

  /** The milliseconds since a person or a program last called. */
  get sinceLastCall(): number {
    return this.clock.now() - this.lastCall;
  }

  /** Gives a visitor a share of their own. Only the gateway can tell visitors apart. */
  tellApart(visitor: Caller, address: string): void {
    this.addresses.set(visitor, `\n${address}`);
  }

  /** Waits until a call may begin. Jobs wait for others, but nobody waits for a job. */
  async arrive(party: Party, isJob: boolean): Promise<void> {
    const { name, role } = party.caller;
    if (role === Role.SERVICE) return;
    this.lastCall = this.clock.now();
    if (!isJob) {
      const others = this.present.filter((each) => each.name !== name);
      this.present = [{ name, time: this.clock.now() }, ...others.slice(0, 1)];
    }
    // One visitor must not wait for what another has spent.
    if (isVisitor(party.caller) && !this.addresses.has(party.caller)) return;
    const account = this.accounts.has(this.keyOf(party.caller)) && this.accountOf(party.caller);
    if (!account || account.balance >= 0) return;
    // One by one, or they would all begin at once when the rest ends. Each has a moment to be charged.
    const turn = Promise.resolve(account.line).then(() => this.rest(party));
    account.line = turn.catch(() => undefined).then(() => setImmediate());
    await turn;
  }

  charge({ caller }: Party, ms: number): void {
    if (caller.role === Role.SERVICE || !this.hasCompany(caller.name)) return;
    const account = this.accountOf(caller);
    account.balance = Math.max(-MOST_OWED_MS, account.balance - ms);
  }

  /** Charges for what `work` does before it first waits. */
  spend<Result>(party: Party, work: () => Result): Result {
    const began = this.clock.now();
    try {
      return work();
    } finally {
      this.charge(party, this.clock.now() - began);
    }
  }

  /** Charges for making and sending each message, and rests between them. */
  async *paced<Item>(party: Party, items: AsyncIterable<Item>): AsyncGenerator<Item> {
    if (party.caller.role === Role.SERVICE) {
      yield* items;
      return;
    }
    let since = this.clock.busy();
    for await (const item of items) {
      yield item;
      const account = this.accountOf(party.caller);
      const busy = this.clock.busy();
      this.charge(party, Math.min(ALLOWANCE_MS, busy - Math.max(since, account.chargedUntil)));
      account.chargedUntil = busy;
      await this.rest(party);
      since = this.clock.busy();
    }
  }

  /** Lasts for what is owed at its start, so that a party's later calls cannot prolong it. */
  private async rest({ caller, signal }: Party): Promise<void> {
    if (!this.accounts.has(this.keyOf(caller))) return;
    let left = Math.ceil(-this.accountOf(caller).balance / SHARE);
    for (; left > 0 && this.hasCompany(caller.name); left -= LONGEST_NAP_MS) {
      await this.clock.sleep(Math.min(LONGEST_NAP_MS, left), signal);
    }
  }

  private keyOf(caller: Caller): string {
    return this.addresses.get(caller) ?? caller.name;
  }

  private hasCompany(name: string): boolean {
    const since = this.clock.now() - PRESENT_MS;
    return this.present.some((each) => each.name !== name && each.time > since);
  }

  private accountOf(caller: Caller): Account {
    const name = this.keyOf(caller);
    const now = this.clock.now();
    let account = this.accounts.get(name);
    if (!account) {
      const refilled = now - (ALLOWANCE_MS + MOST_OWED_MS) / SHARE;
      for (const [other, { updated }] of this.accounts) {
        if (updated < refilled) this.accounts.delete(other);
      }
      this.accounts.set(name, (account = { balance: ALLOWANCE_MS, updated: now, chargedUntil: 0 }));
    }
    account.balance = Math.min(ALLOWANCE_MS, account.balance + (now - account.updated) * SHARE);
    account.updated = now;
    return account;
  }
}

/** Time belongs to the process, whichever services and ports it has. */
export const timeShares = new TimeShares({
  now: () => performance.now(),
  busy: () => performance.eventLoopUtilization().active,
  sleep: (ms, signal) => sleep(ms, undefined, { signal }),
});
