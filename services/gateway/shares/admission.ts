import { isIP } from 'node:net';
import { HydraError } from '@libs/platform/errors';
import { FairQueue } from '@libs/platform/rpc/jobs/fair-queue';
import { declaredSize } from '@libs/platform/rpc/jobs/methods';
import { timeShares } from '@libs/platform/rpc/jobs/time-shares';
import { isVisitor } from '@libs/platform/rpc/jobs/work';
import type { Arrival } from '@libs/platform/rpc/call';
import type { Caller } from '@libs/platform/rpc/caller';
import { ownerOf } from '@libs/platform/rpc/definition';
import type { Settings } from '@libs/platform/settings';
import { JobSize } from '@proto/jobs/v1/jobs';
import type { Request, Response } from 'express';
import { ipKeyGenerator } from 'express-rate-limit';
import { RateLimit } from './rate-limit';

/** A program may start all its calls at once; they are then served a few at a time. */
const WAITING_CALLS = 10_000;
const WAITING_VISITOR_CALLS = 500;
/** A listener costs little, and a whole class may share an address. */
const LISTENERS_PER_CALL = 4;

/** The sender as the outermost trusted proxy saw it. An IPv6 network counts as one sender. */
function addressOf({ peer, forwardedFor }: Arrival, trustedProxies: number): string {
  const hops = [...forwardedFor.split(',').map((hop) => hop.trim()), peer].filter(Boolean);
  const hop = hops[Math.max(0, hops.length - 1 - trustedProxies)] ?? '';
  return ipKeyGenerator(isIP(hop) ? hop : hop.replace(/:\d+$/, '').replace(/^\[|\]$/g, ''));
}

/** Keeps any one caller from taking the whole gateway, before their request is read. */
export class Admission {
  private readonly rate: RateLimit;
  private readonly open = new FairQueue({ slots: Infinity, waiting: Infinity });

  constructor(
    private readonly limits: Pick<Settings, 'maxCallsAtOnce' | 'maxVisitorRate' | 'trustedProxies'>,
  ) {
    this.rate = new RateLimit(limits.maxVisitorRate);
  }

  /** Waits for the call's turn, and returns the function to call when it has ended. */
  async admit(arrival: Arrival): Promise<() => void> {
    const { caller, target, signal } = arrival;
    const visitor = isVisitor(caller);
    const who = visitor
      ? `at ${addressOf(arrival, this.limits.trustedProxies)}`
      : `as ${caller.name}`;
    if (visitor) {
      this.count(who);
      timeShares.tellApart(caller, who);
    }
    const { kind, ...share } = this.shareFor(target, visitor);
    const ticket = this.open.enter({ ...share, party: `${kind} ${who}` }, signal);
    if (!ticket) {
      const message = `You have too many ${kind} open at once (HYDRA_MAX_CALLS_AT_ONCE). Let some end first.`;
      throw new HydraError('resource_exhausted', message, { reason: 'too_many_at_once' });
    }
    await ticket.turn;
    return () => ticket.leave();
  }

  /** Admits an HTTP request for as long as its response lasts. */
  async admitRequest(
    request: Request,
    response: Response,
    caller: Caller,
    target?: Arrival['target'],
  ): Promise<void> {
    const gone = new AbortController();
    let leave = (): void => gone.abort();
    if (response.closed) leave();
    response.once('close', () => leave());
    const peer = request.socket.remoteAddress ?? '';
    const forwardedFor = request.get('x-forwarded-for') ?? '';
    leave = await this.admit({ caller, target, peer, forwardedFor, signal: gone.signal });
    if (gone.signal.aborted) leave();
  }

  private count(who: string): void {
    const seconds = Math.ceil(this.rate.take(who) / 1000);
    if (seconds === 0) return;
    const rate = this.limits.maxVisitorRate.toLocaleString('en');
    throw new HydraError(
      'resource_exhausted',
      `A visitor may make ${rate} calls a minute (HYDRA_MAX_VISITOR_RATE). Wait ${seconds} s, or sign in.`,
      { reason: 'rate_limited', details: { retryAfter: seconds } },
    );
  }

  /** Each kind is counted apart, so that unread downloads or a hung service hold up nothing else. */
  private shareFor(
    target: Arrival['target'],
    visitor: boolean,
  ): { kind: string; slots: number; waiting: number } {
    const { maxCallsAtOnce } = this.limits;
    if (!target) {
      return { kind: 'event streams', slots: maxCallsAtOnce * LISTENERS_PER_CALL, waiting: 0 };
    }
    const size = declaredSize(target.method);
    if (size === JobSize.UNSPECIFIED) {
      // Unlike jobs, these all work at once, and each may be a slow formula or a scan of a corpus.
      return {
        kind: `calls to the ${ownerOf(target.service)} service`,
        slots: Math.ceil(maxCallsAtOnce / (visitor ? 16 : 4)),
        waiting: visitor ? WAITING_VISITOR_CALLS : WAITING_CALLS,
      };
    }
    const slots = visitor ? Math.ceil(maxCallsAtOnce / 2) : maxCallsAtOnce;
    const kind = size === JobSize.LONG ? 'long jobs' : 'short jobs';
    return { kind, slots, waiting: visitor ? 0 : WAITING_CALLS };
  }
}
