import { HydraError } from '@libs/platform/errors';
import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import { type Commit, CommitKind } from '@proto/lexicon/v1/commit';
import type { Wordnet } from '@proto/lexicon/v1/model';
import type { CreateReleaseRequest, Release } from '@proto/lexicon/v1/release';
import type { ChangeReport } from '../history/committer';
import { readEntry } from '../history/log';
import { lastRevisionOf } from '../importing/wordnet-work';
import { namesRevision } from '../past/when';
import { StoredCatalog } from '../storage/catalog';
import { addRelease, readReleases } from '../storage/releases';
import type { Reader } from '../storage/tables';
import { quoted } from '../wording/labels';
import { invalid, repeated } from '../wording/refusals';
import { step } from '../wording/steps';
import type { WorkingCopy } from '../working-copy/working-copy';

function checkVersion(version: string): void {
  if (namesRevision(version)) {
    throw invalid(`${quoted(version)} cannot be a version, since it names a revision.`);
  }
  if (/^[a-z0-9][\w.+-]{0,63}$/i.test(version)) return;
  throw invalid(
    `${quoted(version)} cannot be a version: use up to 64 Latin letters, digits, “.”, “-”, “+” ` +
      'and “_”, starting with a letter or digit, such as 1.0.',
  );
}

export async function createRelease(
  { db, catalog }: WorkingCopy,
  { wordnet: id, version, validatedRevision }: CreateReleaseRequest,
  caller: Caller,
): Promise<ChangeReport> {
  const wordnet = catalog.wordnet(id);
  requireEditor(caller, id);
  checkVersion(version);
  const earlier = (await readReleases(db, catalog, id)).find((each) => each.version === version);
  if (earlier) {
    const { revision } = earlier;
    throw repeated(
      `The wordnet ${id} already has a release ${version}, at revision ${revision}. ` +
        'A release never changes, so choose another version.',
      { revision },
    );
  }
  const last = await lastRevisionOf(db, id);
  if (validatedRevision !== undefined && last > validatedRevision) {
    throw HydraError.explained('aborted', {
      message: `Nothing was released: revision ${last} has changed ${id} since it was validated. Try again.`,
      reason: 'changed_since_validation',
      values: { wordnet: id, revision: String(last) },
    });
  }
  // Naming the edition records the entry even if the wordnet has that version already.
  catalog.put({ wordnet: { ...wordnet, version } }, catalog.editionOf(id));
  const released = step('wordnet_released', { wordnet: id, version });
  return {
    kind: CommitKind.CATALOG,
    summary: released.message,
    steps: [released],
    guarded: [id],
    alsoWrite: (tx, revision) => addRelease(tx, catalog, id, { version, revision }),
  };
}

/** The release that a commit made. */
export function releaseOf({ revision, author, time, catalogChanges }: Commit): Release {
  const { version, synsetCount, literalCount } = catalogChanges[0].after?.wordnet as Wordnet;
  return { version, revision, author, time, synsetCount, literalCount };
}

export async function listReleases(db: Reader, wordnet: string): Promise<Release[]> {
  const releases: Release[] = [];
  for (const { revision } of await readReleases(db, await StoredCatalog.read(db), wordnet)) {
    releases.push(releaseOf((await readEntry(db, revision)).head));
  }
  return releases;
}
