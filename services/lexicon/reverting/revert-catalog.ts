// Takes back imports, deleted wordnets and changes of the catalog.
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import { sameJson } from '@libs/platform/same-json';
import { type CatalogChange, type CatalogEntry, CommitKind } from '@proto/lexicon/v1/commit';
import { Synset, type Wordnet } from '@proto/lexicon/v1/model';
import { requireFreeNames } from '../catalog/relations';
import { dropBrokenLinks } from '../catalog/wordnets';
import type { ChangeReport } from '../history/committer';
import {
  type Entry,
  readOperations,
  readSenseChanges,
  inEffectAfter,
  isRelease,
  readEntry,
  SUBJECTS,
} from '../history/log';
import { restoreMorphologies } from '../morphology/changes';
import { entryName } from '../storage/catalog';
import { recordPages } from '../storage/synsets';
import type { Reader } from '../storage/tables';
import type { WorkingCopy } from '../working-copy/working-copy';
import { restoreLinks } from './inverse';

const overtaken = (message: string): HydraError => new HydraError('aborted', message);

/** The wordnets that a revert of the commit would delete. */
export function wordnetsAddedBy({ receipt }: Entry): string[] {
  return receipt.editions.filter(([, edition]) => edition === 0).map(([wordnet]) => wordnet);
}

export function revertCatalog(
  copy: WorkingCopy,
  entry: Entry,
): Promise<Omit<ChangeReport, 'summary'>> {
  return entry.receipt.editions.length > 0
    ? restoreEditions(copy, entry)
    : restoreEntries(copy, entry.head.catalogChanges);
}

/** Releases, and edits that were made and taken back again, leave a wordnet as it was. */
async function requireUntouched(db: Reader, wordnet: string, since: number): Promise<void> {
  for (const last of (await inEffectAfter(db, SUBJECTS.wordnet(wordnet), since)).reverse()) {
    if (isRelease((await readEntry(db, last)).head)) continue;
    throw overtaken(`Revision ${last} has changed the wordnet ${wordnet}.`);
  }
}

/** The relations that an import defined stay, since other wordnets may use them by now. */
async function restoreEditions(
  copy: WorkingCopy,
  { head, receipt }: Entry,
): Promise<Omit<ChangeReport, 'summary'>> {
  const { db, catalog } = copy;
  const editions = receipt.editions.map(([id]) => [id, catalog.editionOf(id)] as const);
  for (const [id, edition] of receipt.editions) {
    await requireUntouched(db, id, head.revision);
    const wordnet = head.catalogChanges.find(({ before }) => before?.wordnet?.id === id)?.before;
    if (wordnet) catalog.put(wordnet, edition);
    else catalog.remove(entryName({ wordnet: catalog.wordnet(id) }));
  }
  await restoreLinks(copy, await readOperations(db, head.revision));
  const restored = receipt.editions.some(([, edition]) => edition !== 0);
  return {
    kind: restored ? CommitKind.IMPORT : CommitKind.WORDNET_DELETED,
    steps: await dropBrokenLinks(copy),
    senseChanges: await readSenseChanges(db, head.revision, 'reverse senses'),
    reverseSenseChanges: await readSenseChanges(db, head.revision),
    editions,
  };
}

async function restoreEntries(
  copy: WorkingCopy,
  changes: readonly CatalogChange[],
): Promise<Omit<ChangeReport, 'summary'>> {
  const { catalog } = copy;
  for (const { before, after } of changes) {
    if (restoreMorphologies(catalog, before?.wordnet, after?.wordnet)) continue;
    const name = entryName(before ?? after ?? {});
    const current = catalog.entry(name);
    // A release sets the version for good, and must not bar the revert of another setting.
    const setVersion = before?.wordnet?.version !== after?.wordnet?.version;
    if (!sameJson(settingsOf(current, setVersion), settingsOf(after, setVersion))) {
      throw overtaken(`The ${name} has been changed since.`);
    }
    if (before?.wordnet) {
      const { synsetCount, literalCount, morphologies, version } = current?.wordnet as Wordnet;
      const kept = { synsetCount, literalCount, morphologies, ...(!setVersion && { version }) };
      catalog.put({ wordnet: { ...before.wordnet, ...kept } });
    } else if (before) {
      if (before.relation) requireFreeNames(catalog, before.relation);
      catalog.put(before);
    } else {
      if (after?.relation) await requireUnlinked(copy.db, after.relation.name);
      catalog.remove(name);
    }
  }
  return { kind: CommitKind.CATALOG };
}

/** An entry without what edits and morphologies change in it. */
function settingsOf(entry: CatalogEntry | undefined, withVersion: boolean): unknown {
  if (!entry?.wordnet) return entry;
  const version = withVersion ? entry.wordnet.version : '';
  return { ...entry.wordnet, synsetCount: 0, literalCount: 0, morphologies: [], version };
}

/** Refuses if any edition has a link of the relation, also one that a revert could bring back. */
async function requireUnlinked(db: Reader, relation: string): Promise<void> {
  for (const { id } of await db.selectFrom('editions').select('id').execute()) {
    for await (const page of recordPages(db, id)) {
      const used = page
        .filter((record) => Buffer.from(record).includes(relation))
        .some((record) => Synset.decode(record).links.some((link) => link.relation === relation));
      if (used) throw overtaken(`There are links of the relation ${relation}.`);
      await pause();
    }
  }
}
