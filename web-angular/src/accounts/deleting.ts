import type { Account, ListAccountsResponse } from '@proto/gateway/v1/account';

/** What deleting an account will do, as the paragraphs of a question. */
export function costOfDeleting(
  { name, signature = name }: Account,
  { accounts, reachable }: Pick<ListAccountsResponse, 'accounts' | 'reachable'>,
  own: boolean,
): string[] {
  const [they, their] = own ? ['You', 'your'] : ['They', 'their'];
  const work = `The work signed “${signature}” stays. A new account of this name gets none of it, unless an administrator hands it on.`;
  if (accounts.length > 1) {
    return [`${they} can no longer sign in, and ${their} tokens stop working.`, work];
  }
  const effect = reachable
    ? 'Nobody will be able to sign in, you included, until an account is made on the server with “hydra-wn user add”.'
    : 'Signing in will be turned off: anyone on the server’s machine can then use the workbench as an administrator, with no password.';
  return [`This is the only account. ${effect}`, work];
}
