// The services know a person only by their signature: layers, assignments, places, undo stacks,
// request keys and the browser's drafts are all kept under it. So a name can be used again without
// inheriting any of those, as long as a signature is never given out twice unasked.
import { HydraError } from '@libs/platform/errors';
import { nameKey } from '@libs/text/people';
import type { Kysely, Transaction } from 'kysely';
import type { Tables } from '../storage/tables';
import { checkName, numberedName } from './names';
import { selectAccounts } from './rows';

const NOBODY = '';

/** The name itself, or else the first numbered form of it that no account has had. */
export async function unusedSignature(db: Kysely<Tables>, name: string): Promise<string> {
  const rows = await db.selectFrom('signatures').select('signature').execute();
  const used = new Set(rows.map(({ signature }) => nameKey(signature)));
  let signature = name;
  for (let number = 2; used.has(nameKey(signature)); number++) {
    signature = numberedName(name, number);
  }
  return signature;
}

export async function formerSignatures(db: Kysely<Tables>): Promise<string[]> {
  const query = db.selectFrom('signatures').select('signature').where('name_key', '=', NOBODY);
  return (await query.orderBy('signature').execute()).map(({ signature }) => signature);
}

export async function retireSignature(tx: Transaction<Tables>, key: string): Promise<void> {
  await tx
    .updateTable('signatures')
    .set({ name_key: NOBODY })
    .where('name_key', '=', key)
    .execute();
}

/** Gives an account the signature in place of its own, unless another account has it. */
export async function giveSignature(
  tx: Transaction<Tables>,
  key: string,
  given: string,
): Promise<void> {
  const signature = checkName(given);
  const holder = (await selectAccounts(tx).execute()).find(
    (row) => row.name_key !== key && nameKey(row.signature) === nameKey(signature),
  );
  if (holder) {
    const message = `The work signed "${holder.signature}" belongs to the account "${holder.name}". Delete that account, or give it another signature, first.`;
    throw new HydraError('failed_precondition', message);
  }
  await retireSignature(tx, key);
  await tx.replaceInto('signatures').values({ signature, name_key: key }).execute();
}
