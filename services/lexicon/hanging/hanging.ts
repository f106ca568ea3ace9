// Hangs translated synsets under their nearest translated ancestors.
//
// Laws:
// - The links that it makes depend on which concepts are translated, not on their order of arrival.
//   A wordnet that has every concept of its source gets exactly the source's hierarchy.
// - It removes only `derived` links. It leaves a synset alone whose hypernyms are all a person's or a
//   file's, or from which a person has removed one.
// - Of a relation that the wordnet does not allow, it neither adds nor removes a link.
import { pauseIfDue } from '@libs/platform/pause';
import { mayAdd } from '@libs/wordnet/allowed-relations';
import { sourceOf } from '@libs/wordnet/translation-source';
import type { Synset, Wordnet } from '@proto/lexicon/v1/model';
import { synsetLabel } from '../wording/labels';
import { type Step, step } from '../wording/steps';
import { cycleThrough, HYPERNYMY } from '../working-copy/cycles';
import { addLink, removeLink } from '../working-copy/links';
import type { WorkingCopy } from '../working-copy/working-copy';
import { wasUnlinkedByHand } from './by-hand';
import { type Ancestor, Hierarchy, upwardLinks } from './hierarchy';

/** A synset whose links have changed. */
export interface Move {
  readonly synset: Synset;
  readonly hadHypernym: boolean;
  readonly parents: readonly Synset[];
}

export interface Occasion {
  /** Synsets that have just come into the wordnet. Those below them may move too. */
  readonly arrived?: readonly Synset[];
  /** Synsets that have just lost a derived link. */
  readonly loose?: readonly Synset[];
  /** Whether to look at every synset of the wordnet. */
  readonly whole?: boolean;
  /** The revision that the commit takes back. */
  readonly reverting?: number;
}

export function stepOf({ synset, parents }: Move): Step {
  return step('synset_hung', {
    synset: synsetLabel(synset),
    parents: parents.map(synsetLabel).join(' and '),
  });
}

export function mayHang(wordnet: Wordnet): boolean {
  return HYPERNYMY.some((relation) => mayAdd(wordnet, relation));
}

function isMovable(synset: Synset): boolean {
  const links = upwardLinks(synset);
  return links.length === 0 || links.some(({ derived }) => derived);
}

async function storedSynsets(copy: WorkingCopy, wordnet: string): Promise<Synset[]> {
  const edition = copy.catalog.editionOf(wordnet);
  const query = copy.db.selectFrom('synsets').select('id').where('edition', '=', edition);
  const ids = (await query.orderBy('id').execute()).map(({ id }) => id);
  await copy.readSynsets(ids, wordnet);
  const synsets: Synset[] = [];
  for (const id of ids) {
    const synset = await copy.findSynset(id);
    if (synset) synsets.push(synset);
  }
  return synsets;
}

/** The synsets that may have to move. Below many concepts, or one such as `entity`, the wordnet is the shorter way. */
async function bystandersOf(
  copy: WorkingCopy,
  wordnet: string,
  hierarchy: Hierarchy,
  { arrived = [], whole }: Occasion,
): Promise<Synset[]> {
  if (whole) return storedSynsets(copy, wordnet);
  const { synsetCount } = copy.catalog.wordnet(wordnet);
  if (arrived.length === 0 || synsetCount === 0) return [];
  if (arrived.length > synsetCount) return storedSynsets(copy, wordnet);
  return (await hierarchy.nearestBelow(arrived, synsetCount)) ?? storedSynsets(copy, wordnet);
}

/** Changes the wordnet's derived links as the occasion asks. */
export async function hang(
  copy: WorkingCopy,
  wordnet: string,
  occasion: Occasion,
): Promise<Move[]> {
  const { arrived = [], loose = [], whole, reverting = 0 } = occasion;
  const settings = copy.catalog.wordnet(wordnet);
  const source = sourceOf(settings, copy.catalog.contents.wordnets);
  if (!source || !mayHang(settings)) return [];
  const hierarchy = new Hierarchy(copy, source.id, wordnet);
  const newcomers = new Set(arrived);
  const named = new Set([...arrived.filter(isMovable), ...loose]);
  const bystanders = (await bystandersOf(copy, wordnet, hierarchy, occasion)).filter(isMovable);
  const synsets = [...new Set([...named, ...bystanders.sort((a, b) => a.id - b.id)])];
  await hierarchy.readAbove(synsets);

  const plans: { synset: Synset; hadHypernym: boolean; missing: Ancestor[]; removed: boolean }[] =
    [];
  for (const synset of synsets) {
    await pauseIfDue();
    const nearest = await hierarchy.nearestTo(synset);
    const concerned =
      whole || named.has(synset) || nearest?.some(({ translation }) => newcomers.has(translation));
    if (!nearest || !concerned) continue;
    const wanted = await hierarchy.lowestOf(nearest);
    const links = upwardLinks(synset);
    const stale = links.filter(
      ({ derived, relation, target }) =>
        derived &&
        mayAdd(settings, relation) &&
        !wanted.some((each) => each.translation.id === target && each.relation === relation),
    );
    const missing = wanted.filter(
      ({ translation, relation }) =>
        mayAdd(settings, relation) &&
        links.every((link) => link.target !== translation.id || stale.includes(link)),
    );
    if (stale.length + missing.length === 0) continue;
    if (await wasUnlinkedByHand(copy, synset.id, reverting)) continue;
    for (const link of stale) await removeLink(copy, link);
    plans.push({ synset, hadHypernym: links.length > 0, missing, removed: stale.length > 0 });
  }

  // Links are added once all stale ones are gone, so that none of those can seem to close a cycle.
  const moves: Move[] = [];
  for (const { synset, hadHypernym, missing, removed } of plans) {
    let changed = removed;
    for (const { translation, relation } of missing) {
      const link = { source: synset.id, relation, target: translation.id };
      const hasNothingBelow = copy.isNew(synset.id) && !copy.linked.has(synset.id);
      if (!hasNothingBelow && (await cycleThrough(copy, link))) continue;
      await addLink(copy, { ...link, derived: true });
      changed = true;
    }
    if (!changed) continue;
    const parents: Synset[] = [];
    for (const { target } of upwardLinks(synset)) parents.push((await copy.object(target)).synset);
    moves.push({ synset, hadHypernym, parents });
  }
  return moves;
}

/** The same, in whichever wordnets the synsets are. */
export async function hangEach(copy: WorkingCopy, occasion: Occasion): Promise<Move[]> {
  const { arrived = [], loose = [] } = occasion;
  const moves: Move[][] = [];
  for (const wordnet of new Set([...arrived, ...loose].map((synset) => synset.wordnet))) {
    const isOwn = (synset: Synset): boolean => synset.wordnet === wordnet;
    const own = { arrived: arrived.filter(isOwn), loose: loose.filter(isOwn) };
    moves.push(await hang(copy, wordnet, { ...occasion, ...own }));
  }
  return moves.flat();
}

/** The synsets whose derived link the commit has removed along with its target. */
export async function orphansOf(copy: WorkingCopy): Promise<Synset[]> {
  const orphans: Synset[] = [];
  for (const { source, target, derived } of copy.operations.removedLinks) {
    if (!derived) continue;
    const synset = await copy.findSynset(source);
    if (synset && !(await copy.findSynset(target))) orphans.push(synset);
  }
  return orphans;
}
