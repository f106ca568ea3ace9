// A point in time is a release's version, or `r` and a revision's number.
import { HydraError } from '@libs/platform/errors';
import { StoredCatalog } from '../storage/catalog';
import { readReleases } from '../storage/releases';
import type { Reader } from '../storage/tables';
import { quoted } from '../wording/labels';

const LISTED_VERSIONS = 10;

export function namesRevision(when: string): boolean {
  return /^r\d+$/.test(when);
}

/** The revision that a point in time names; for an empty one, the latest. */
export async function revisionAt(db: Reader, wordnet: string, when: string): Promise<number> {
  if (namesRevision(when)) return Number(when.slice(1));
  const catalog = await StoredCatalog.read(db);
  if (when === '') return catalog.revision;
  const releases = await readReleases(db, catalog, wordnet);
  const release = releases.find(({ version }) => version === when);
  if (release) return release.revision;
  const versions = releases.slice(0, LISTED_VERSIONS).map(({ version }) => version);
  if (releases.length > LISTED_VERSIONS) versions.push('…');
  throw new HydraError(
    'not_found',
    `The wordnet ${wordnet} has no release ${quoted(when)}; it has ${versions.join(', ') || 'none'}. ` +
      `A revision is written as r and its number, such as r${catalog.revision}.`,
  );
}
