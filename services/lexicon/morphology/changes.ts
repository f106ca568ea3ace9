// Changes of the list of a wordnet's morphologies. Their content stays stored, for a revert.
import { HydraError } from '@libs/platform/errors';
import { describeMorphology } from '@libs/wordnet/morphology';
import { normalise } from '@libs/wordnet/text';
import { CommitKind } from '@proto/lexicon/v1/commit';
import type { Morphology, Wordnet } from '@proto/lexicon/v1/model';
import type { ChangeReport } from '../history/committer';
import type { StoredCatalog } from '../storage/catalog';
import { quoted } from '../wording/labels';

function named({ morphologies }: Wordnet, name: string): Morphology | undefined {
  return morphologies.find((each) => each.name === name);
}

function without({ morphologies }: Wordnet, name: string): Morphology[] {
  return morphologies.filter((each) => each.name !== name);
}

/** Adds a morphology, or replaces one of the same name. The same file again changes nothing. */
export function putMorphology(
  catalog: StoredCatalog,
  id: string,
  morphology: Morphology,
): ChangeReport {
  const wordnet = catalog.wordnet(id);
  const { name, digest } = morphology;
  const old = named(wordnet, name);
  if (old?.digest !== digest) {
    catalog.put({ wordnet: { ...wordnet, morphologies: [...without(wordnet, name), morphology] } });
  }
  const what = describeMorphology(morphology);
  const summary = old
    ? `Replaced the morphology ${quoted(name)} of ${id} with ${what}`
    : `Added the morphology ${quoted(name)} to ${id}, ${what}`;
  return { kind: CommitKind.CATALOG, summary, guarded: [id] };
}

export function removeMorphology(catalog: StoredCatalog, id: string, given: string): ChangeReport {
  const wordnet = catalog.wordnet(id);
  const name = normalise(given);
  if (!named(wordnet, name)) {
    const names = wordnet.morphologies.map((each) => quoted(each.name)).join(', ') || 'none';
    const message = `The wordnet ${id} has no morphology ${quoted(name)}; it has ${names}.`;
    throw new HydraError('not_found', message);
  }
  catalog.put({ wordnet: { ...wordnet, morphologies: without(wordnet, name) } });
  const summary = `Removed the morphology ${quoted(name)} from ${id}`;
  return { kind: CommitKind.CATALOG, summary, guarded: [id] };
}

/**
 * Takes back a commit that changed one morphology, whatever else has changed in the wordnet since.
 * Returns false if the commit changed none.
 */
export function restoreMorphologies(
  catalog: StoredCatalog,
  before: Wordnet | undefined,
  after: Wordnet | undefined,
): boolean {
  if (!before || !after) return false;
  const changed = [...before.morphologies, ...after.morphologies].find(
    ({ name }) => named(before, name)?.digest !== named(after, name)?.digest,
  );
  if (!changed) return false;
  const { name } = changed;
  const wordnet = catalog.wordnet(before.id);
  if (named(wordnet, name)?.digest !== named(after, name)?.digest) {
    throw new HydraError('aborted', `The morphology ${quoted(name)} has been changed since.`);
  }
  const morphologies = without(wordnet, name);
  const old = named(before, name);
  if (old) morphologies.splice(before.morphologies.indexOf(old), 0, old);
  catalog.put({ wordnet: { ...wordnet, morphologies } });
  return true;
}
