import { findFirstTry, requestKey } from '@libs/platform/request-keys';
import { SaveRequest } from '@proto/annotation/v1/annotation';
import type { Db } from './tables';

const DIGEST_LENGTH = 27;

/** Notes a save's key, and tells whether this is the first time that it is seen. */
export async function isFirstTry(
  tx: Db,
  { key, changes }: SaveRequest,
  author: string,
): Promise<boolean> {
  if (!key) return true;
  // A retry may name a later revision of the lexicon.
  const content = SaveRequest.encode({ key, changes, revision: 0, dryRun: false }).finish();
  const { id, fingerprint } = requestKey({ author, key, content }, DIGEST_LENGTH);
  const first = await findFirstTry(
    { id, fingerprint },
    () =>
      tx
        .selectFrom('requests')
        .select('digest as fingerprint')
        .where('id', '=', id)
        .executeTakeFirst(),
    () => ({
      code: 'invalid_argument',
      message: `The key "${key}" has been used for other changes.`,
    }),
  );
  if (!first) await tx.insertInto('requests').values({ id, digest: fingerprint }).execute();
  return !first;
}
