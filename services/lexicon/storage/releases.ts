// Releases are kept under a wordnet's origin, so they follow it through replacing imports, and a new
// wordnet of the same id has none.
import type { StoredCatalog } from './catalog';
import { originOf } from './origins';
import type { Reader, Writer } from './tables';

export interface ReleaseRow {
  readonly version: string;
  readonly revision: number;
}

function originIn(db: Reader, catalog: StoredCatalog, wordnet: string): Promise<number> {
  return originOf(db, catalog.editionOf(catalog.wordnet(wordnet).id));
}

/** Newest first. */
export async function readReleases(
  db: Reader,
  catalog: StoredCatalog,
  wordnet: string,
): Promise<ReleaseRow[]> {
  return db
    .selectFrom('releases')
    .select(['version', 'revision'])
    .where('origin', '=', await originIn(db, catalog, wordnet))
    .orderBy('revision', 'desc')
    .execute();
}

export async function addRelease(
  tx: Writer,
  catalog: StoredCatalog,
  wordnet: string,
  release: ReleaseRow,
): Promise<void> {
  const origin = await originIn(tx, catalog, wordnet);
  await tx
    .insertInto('releases')
    .values({ origin, ...release })
    .execute();
}
