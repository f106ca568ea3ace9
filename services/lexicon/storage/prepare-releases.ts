import type { Schema } from '@libs/platform/database/schema';
import type { Metadata } from '@libs/wordnet/metadata';
import { CatalogEntry, Commit } from '@proto/lexicon/v1/commit';
import { metadataIn } from '../formats/metadata';
import { readExtra } from './editions';
import type { Reader } from './tables';

const PAGE_ROWS = 1_000;

/**
 * A migration: makes the table of releases, indexes the commits that changed the catalog, and gives
 * each wordnet the metadata that its file said. The log's copies of a wordnet get it too, since a
 * revert compares them with the catalog and puts them back.
 */
export async function prepareReleases(schema: Schema): Promise<void> {
  await schema
    .table('releases')
    .addColumn('origin', schema.integer, (column) => column.notNull())
    .addColumn('version', schema.key, (column) => column.notNull())
    .addColumn('revision', schema.integer, (column) => column.notNull())
    .addPrimaryKeyConstraint('releases_key', ['origin', 'version'])
    .execute();

  const db = schema.db as Reader;
  /** Each wordnet's edition, at the point that the walk back through the log has reached. */
  const editions = new Map<string, number>();
  const said = new Map<number, Metadata>();
  async function describe({ wordnet }: Partial<CatalogEntry> = {}): Promise<void> {
    const edition = wordnet && editions.get(wordnet.id);
    if (!edition) return;
    if (!said.has(edition)) said.set(edition, metadataIn(await readExtra(db, edition)));
    Object.assign(wordnet, said.get(edition));
  }

  for (const row of await db.selectFrom('catalog').selectAll().execute()) {
    const entry = CatalogEntry.decode(row.record);
    if (!entry.wordnet) continue;
    editions.set(entry.wordnet.id, row.edition);
    await describe(entry);
    const record = CatalogEntry.encode(entry).finish();
    await db.updateTable('catalog').set({ record }).where('name', '=', row.name).execute();
  }

  for await (const { commit, receipt } of catalogCommits(db)) {
    const { revision, catalogChanges } = commit;
    for (const { after } of catalogChanges) await describe(after);
    const earlier = (JSON.parse(receipt) as { editions: [string, number][] }).editions;
    for (const [wordnet, edition] of earlier) editions.set(wordnet, edition);
    for (const { before } of catalogChanges) await describe(before);
    const head = Commit.encode(commit).finish();
    await db.updateTable('commits').set({ head }).where('revision', '=', revision).execute();
    await db.replaceInto('mentions').values({ subject: 'catalog', revision }).execute();
  }
}

/** Newest first. */
async function* catalogCommits(db: Reader): AsyncGenerator<{ commit: Commit; receipt: string }> {
  for (let below = Number.MAX_SAFE_INTEGER; below > 0;) {
    const rows = await db
      .selectFrom('commits')
      .select(['revision', 'head', 'receipt'])
      .where('revision', '<', below)
      .orderBy('revision', 'desc')
      .limit(PAGE_ROWS)
      .execute();
    for (const { head, receipt } of rows) {
      const commit = Commit.decode(head);
      if (commit.catalogChanges.length > 0) yield { commit, receipt };
    }
    below = rows.at(-1)?.revision ?? 0;
  }
}
