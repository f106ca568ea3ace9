import { HydraError } from '@libs/platform/errors';
import { ANONYMOUS, type Caller } from '@libs/platform/rpc/caller';
import { isSameSecret } from '@libs/platform/rpc/wire';
import { isLoopback, type Settings } from '@libs/platform/settings';
import { Role } from '@proto/access/v1/access';
import type { Accounts } from './accounts';
import type { Credentials } from './credentials';
import { checkName } from './names';

/** What a request shows of its sender. Anything may be empty. */
export interface Claim {
  readonly token: string;
  readonly session?: string;
  /** Believed only where no account is needed, and from the holder of the folder's token. */
  readonly name: string;
}

/** Whether other machines can reach the server, directly or through a proxy. */
export function isReachable({ host, allowedHosts, trustedProxies }: Settings): boolean {
  return !isLoopback(host) || allowedHosts.length > 0 || trustedProxies > 0;
}

/** A public reader has the reader role, but no account to act for. */
function isVisitor({ name, role }: Caller): boolean {
  return name === ANONYMOUS && role !== Role.ADMINISTRATOR;
}

export function requireSignedIn(caller: Caller): void {
  if (isVisitor(caller)) throw new HydraError('unauthenticated', 'Sign in first, or send a token.');
}

/** Decides who a request is from. It asks the database each time, so a revocation holds at once. */
export class Doorkeeper {
  private readonly admitted = new WeakMap<Caller, { claim: Claim; time: number }>();

  constructor(
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    private readonly credentials: Credentials,
    /** Lets in the command line of whoever can read the data folder. */
    private readonly folderToken?: string,
  ) {}

  async needsAccount(): Promise<boolean> {
    return isReachable(this.settings) || this.accounts.exist();
  }

  async identify(claim: Claim): Promise<Caller> {
    const time = performance.now();
    const caller = await this.callerOf(claim);
    this.admitted.set(caller, { claim, time });
    return caller;
  }

  /** Who the same request would be from now. One who was signed in does not become a visitor. */
  async identifyAgain(caller: Caller): Promise<Caller> {
    const now = await this.callerOf(this.admission(caller).claim);
    if (!isVisitor(caller)) requireSignedIn(now);
    return now;
  }

  msSinceIdentified(caller: Caller): number {
    return performance.now() - this.admission(caller).time;
  }

  private admission(caller: Caller): { claim: Claim; time: number } {
    const admission = this.admitted.get(caller);
    if (!admission) throw new Error('This caller did not come past the doorkeeper.');
    return admission;
  }

  private async callerOf({ token, session, name }: Claim): Promise<Caller> {
    const ownsFolder = token && this.folderToken && isSameSecret(token, this.folderToken);
    if (ownsFolder || !(await this.needsAccount())) {
      const signature = name && name !== ANONYMOUS ? checkName(name) : ANONYMOUS;
      return { name: signature, role: Role.ADMINISTRATOR, wordnets: [] };
    }
    if (token) {
      const holder = await this.credentials.holder('token', token);
      if (!holder) throw new HydraError('unauthenticated', 'This token is unknown or revoked.');
      return holder;
    }
    const person = session ? await this.credentials.holder('session', session) : undefined;
    if (person) return person;
    if (this.settings.publicRead) return { name: ANONYMOUS, role: Role.READER, wordnets: [] };
    throw new HydraError('unauthenticated', 'Sign in first, or send a token.');
  }
}
