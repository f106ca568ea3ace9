import { HydraError } from '@libs/platform/errors';
import {
  ANONYMOUS,
  type Caller,
  mustSignIn,
  publishedVisitor,
  VISITOR,
} from '@libs/platform/rpc/caller';
import { isVisitor } from '@libs/platform/rpc/jobs/work';
import { isSameSecret } from '@libs/platform/rpc/wire';
import { isLoopback, type Settings } from '@libs/platform/settings';
import { Role } from '@proto/access/v1/access';
import type { Account } from '@proto/gateway/v1/account';
import type { Accounts } from './accounts';
import type { Credentials } from './credentials';
import type { CurrentPublication } from './current-publication';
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

/** A symbol, so that the secrets go with a copy of the caller but into no log or message. */
const ADMISSION = Symbol('admission');

interface Admission {
  readonly claim: Claim;
  readonly time: number;
}

type Admitted = Caller & { readonly [ADMISSION]?: Admission };

function admissionOf({ [ADMISSION]: admission }: Admitted): Admission {
  if (!admission) throw new Error('This caller did not come past the doorkeeper.');
  return admission;
}

/** The contributor's role is out of the order by which rights are compared, so no caller has it. */
function asCaller({ name, signature = name, role: own, wordnets }: Account): Caller {
  const role = own === Role.CONTRIBUTOR ? Role.ANNOTATOR : own;
  return { name: signature, account: name, role, wordnets };
}

/** A visitor may have the reader role, but has no account to act for. */
export function requireSignedIn(caller: Caller): void {
  if (isVisitor(caller)) throw mustSignIn();
}

/** Decides who a request is from. It asks the database each time, so a revocation holds at once. */
export class Doorkeeper {
  constructor(
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    private readonly credentials: Credentials,
    private readonly publication: CurrentPublication,
    /** Lets in the command line of whoever can read the data folder. */
    private readonly folderToken?: string,
  ) {}

  get reachable(): boolean {
    return isReachable(this.settings);
  }

  async needsAccount(): Promise<boolean> {
    return this.reachable || this.accounts.exist();
  }

  async identify(claim: Claim): Promise<Caller> {
    const admission = { claim, time: performance.now() };
    const caller: Admitted = { ...(await this.callerOf(claim)), [ADMISSION]: admission };
    return caller;
  }

  /** Who the same request would be from now. One who was signed in does not become a visitor. */
  async identifyAgain(caller: Caller): Promise<Caller> {
    const now = await this.callerOf(admissionOf(caller).claim);
    if (!isVisitor(caller)) requireSignedIn(now);
    return now;
  }

  msSinceIdentified(caller: Caller): number {
    return performance.now() - admissionOf(caller).time;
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
      return asCaller(holder);
    }
    const person = session ? await this.credentials.holder('session', session) : undefined;
    if (person) return asCaller(person);
    if (this.settings.publicRead) return { ...VISITOR };
    // The team can sign in even if the lexicon has not been heard from.
    const published = await this.publication.get().catch(() => undefined);
    if (published) return publishedVisitor(published.stamp);
    throw mustSignIn();
  }
}
