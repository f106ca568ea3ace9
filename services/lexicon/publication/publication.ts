// The publication is kept under its wordnet's origin. So it follows the wordnet through replacing
// imports, rests while the wordnet is deleted, and never passes to a new wordnet of the same id.
import { randomUUID } from 'node:crypto';
import { advanceCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { serverAddress } from '@libs/wordnet/addresses';
import { publicDetails } from '@libs/wordnet/public-part';
import type { Publication, PublishRequest } from '@proto/lexicon/v1/publication';
import { readEntry } from '../history/log';
import { listReleases } from '../releases/releases';
import { StoredCatalog } from '../storage/catalog';
import { originOf } from '../storage/origins';
import { readReleases } from '../storage/releases';
import { COUNTERS, type Reader, type Tables, type Writer } from '../storage/tables';
import { quoted } from '../wording/labels';

function readRow(db: Reader): Promise<Tables['publication'] | undefined> {
  return db.selectFrom('publication').selectAll().executeTakeFirst();
}

/** Whoever writes the publication or its downloads calls this first. */
export async function lockPublication(tx: Writer): Promise<void> {
  await advanceCounter(tx, COUNTERS.publication, 0);
}

/** What is published, without its releases. `db` is a snapshot or a transaction. */
export async function readPublication(db: Reader): Promise<Publication | undefined> {
  const row = await readRow(db);
  if (!row) return undefined;
  const { wordnet, version, address, stamp } = row;
  const catalog = await StoredCatalog.read(db);
  const edition = catalog.editionOf(wordnet);
  if (!edition || (await originOf(db, edition)) !== row.origin) return undefined;
  const revision = row.revision || catalog.revision;
  const then = version && (await readEntry(db, revision)).head.catalogChanges[0].after?.wordnet;
  const details = publicDetails(then || catalog.wordnet(wordnet));
  const remarks = row.remarks > 0;
  return { wordnet, version, address, stamp, revision, remarks, details, releases: [] };
}

export function publicationChanged(): HydraError {
  return new HydraError('aborted', 'What is published has just changed. Try again.');
}

export async function requirePublication(db: Reader): Promise<Publication> {
  const publication = await readPublication(db);
  if (!publication) throw new HydraError('not_found', 'No wordnet is published here.');
  return publication;
}

export async function withReleases(db: Reader, publication: Publication): Promise<Publication> {
  const releases = (await listReleases(db, publication.wordnet))
    .filter(({ revision }) => revision <= publication.revision)
    .map((release) => ({ ...release, author: '' }));
  return { ...publication, releases };
}

async function releaseRevision(
  db: Reader,
  catalog: StoredCatalog,
  { wordnet, version }: PublishRequest,
): Promise<number> {
  const releases = await readReleases(db, catalog, wordnet);
  const release = releases.find((each) => each.version === version);
  if (release) return release.revision;
  const latest = releases.length > 0 ? `its latest is ${releases[0].version}` : 'it has none';
  const message = `The wordnet ${wordnet} has no release ${quoted(version)}; ${latest}.`;
  throw new HydraError('not_found', message);
}

export async function publish(tx: Writer, request: PublishRequest): Promise<Publication> {
  await lockPublication(tx);
  const { wordnet, version } = request;
  const catalog = await StoredCatalog.read(tx);
  const origin = await originOf(tx, catalog.editionOf(catalog.wordnet(wordnet).id));
  const revision = version ? await releaseRevision(tx, catalog, request) : 0;
  const last = await readRow(tx);
  const address = serverAddress(request.address ?? last?.address ?? '');
  const remarks = Number(request.remarks);
  if (last?.origin !== origin || last.address !== address || last.remarks !== remarks) {
    await tx.deleteFrom('downloads').execute();
  }
  const row = { wordnet, origin, version, revision, address, remarks, stamp: randomUUID() };
  await tx
    .replaceInto('publication')
    .values({ id: 1, ...row })
    .execute();
  return withReleases(tx, await requirePublication(tx));
}

/** Gives what was published. The address is kept, for the next publication. */
export async function withdraw(tx: Writer): Promise<Publication | undefined> {
  await lockPublication(tx);
  const publication = await readPublication(tx);
  await tx.updateTable('publication').set({ wordnet: '', origin: 0 }).execute();
  await tx.deleteFrom('downloads').execute();
  return publication;
}
