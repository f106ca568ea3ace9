// An id can be used again, so it does not tell one wordnet from another. A wordnet's origin does: it
// is the number of its first edition, and each edition that replaces another takes it over.
import type { Reader, Writer } from './tables';

export async function originOf(db: Reader, edition: number): Promise<number> {
  const query = db.selectFrom('origins').select('origin').where('edition', '=', edition);
  return (await query.executeTakeFirst())?.origin ?? edition;
}

export async function passOriginOn(tx: Writer, from: number, to: number): Promise<void> {
  const origin = await originOf(tx, from);
  await tx.replaceInto('origins').values({ edition: to, origin }).execute();
}

export async function noteDeparture(
  tx: Writer,
  wordnet: string,
  edition: number,
  revision: number,
): Promise<void> {
  const origin = await originOf(tx, edition);
  await tx.insertInto('departures').values({ wordnet, revision, origin }).execute();
}

/** Whether an id meant another wordnet at a revision than the one that has this edition. */
export async function wasAnother(
  db: Reader,
  wordnet: string,
  edition: number,
  revision: number,
): Promise<boolean> {
  const next = await db
    .selectFrom('departures')
    .select('origin')
    .where('wordnet', '=', wordnet)
    .where('revision', '>', revision)
    .orderBy('revision')
    .limit(1)
    .executeTakeFirst();
  return next !== undefined && next.origin !== (await originOf(db, edition));
}
