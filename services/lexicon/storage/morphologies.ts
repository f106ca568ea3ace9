import type { Reader, Writer } from './tables';

/** About a megabyte, which makes a short transaction and fits a MySQL packet. */
export const PIECES_AT_ONCE = 16;

/** The published edition that holds the content, if one does. It never changes or goes. */
export async function findContent(db: Reader, digest: string): Promise<number | undefined> {
  const found = await db
    .selectFrom('morphology_pieces')
    .innerJoin('editions', 'editions.id', 'morphology_pieces.edition')
    .select('edition')
    .where('digest', '=', digest)
    .where('piece', '=', 0)
    .where('state', '=', 'published')
    .executeTakeFirst();
  return found?.edition;
}

export async function* readPieces(db: Reader, edition: number): AsyncGenerator<Uint8Array> {
  for (let from = 0; ; from += PIECES_AT_ONCE) {
    const rows = await db
      .selectFrom('morphology_pieces')
      .select('bytes')
      .where('edition', '=', edition)
      .where('piece', '>=', from)
      .where('piece', '<', from + PIECES_AT_ONCE)
      .orderBy('piece')
      .execute();
    for (const { bytes } of rows) yield bytes;
    if (rows.length < PIECES_AT_ONCE) return;
  }
}

/** Removes some pieces of an edition that was given up. Returns whether it found any. */
export async function sweepPieces(tx: Writer, edition: number): Promise<boolean> {
  const first = await tx
    .selectFrom('morphology_pieces')
    .select('piece')
    .where('edition', '=', edition)
    .orderBy('piece')
    .limit(1)
    .executeTakeFirst();
  if (!first) return false;
  await tx
    .deleteFrom('morphology_pieces')
    .where('edition', '=', edition)
    .where('piece', '<', first.piece + PIECES_AT_ONCE)
    .execute();
  return true;
}
