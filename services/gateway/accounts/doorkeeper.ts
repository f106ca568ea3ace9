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

/** Decides who a request is from. It asks the database each time, so a revocation holds at once. */
export class Doorkeeper {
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

  async identify({ token, session, name }: Claim): Promise<Caller> {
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
