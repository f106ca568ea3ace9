// Only the gateway knows the accounts, so it is here that an assignment's names are matched with them.
import { nameKey } from '@libs/text/people';
import type { Binding, Call } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';
import {
  type AssignDocumentsRequest,
  type AssignDocumentsResponse,
  CorpusServiceDefinition,
} from '@proto/annotation/v1/corpus';
import type { Account } from '@proto/gateway/v1/account';
import type { Accounts } from './accounts/accounts';

function signatureOf({ name, signature }: Account): string {
  return signature || name;
}

/** The account that a name means: the one whose work is signed so, or else the one that signs in so. */
function accountFor(given: string, accounts: readonly Account[]): Account | undefined {
  const key = nameKey(given);
  return (
    accounts.find((each) => nameKey(signatureOf(each)) === key) ??
    accounts.find(({ name }) => nameKey(name) === key)
  );
}

/** Has `AssignDocuments` store each name as its account's work is signed, and warn of the others. */
export function withKnownAssignees(binding: Binding, accounts: Accounts): Binding {
  if (binding.service.fullName !== CorpusServiceDefinition.fullName) return binding;
  async function assignDocuments(given: unknown, call: Call): Promise<AssignDocumentsResponse> {
    const request = given as AssignDocumentsRequest;
    const all = await accounts.list();
    const unknown = new Set<string>();
    const assignees = request.assignees.map((name) => {
      const account = accountFor(name, all);
      // While there are no accounts, anyone may give any name.
      if (all.length > 0 && !(account && account.role >= Role.ANNOTATOR)) unknown.add(name.trim());
      return account ? signatureOf(account) : name;
    });
    await binding.handlers['assignDocuments']({ ...request, assignees }, call);
    return {
      warnings: [...unknown].map(
        (name) =>
          `"${name}" has no account that may annotate. The assignment was made all the same.`,
      ),
      warningReasons: [...unknown].map((name, index) => ({
        index,
        reason: 'assignee_unknown',
        values: { name },
      })),
    };
  }
  return { ...binding, handlers: { ...binding.handlers, assignDocuments } };
}
