// A removal takes the object's links along. A draft that keeps the object makes it again as a new
// one, and so has to add them again; the commit of the removal says which they were.
import { isOwnInverse, type RelationTable } from '@libs/wordnet/relations';
import { findPart, idsOf, locateIn, sortOf, textOf } from '@libs/wordnet/synset/parts';
import type { Synset } from '@proto/lexicon/v1/model';
import type { LinkChange, Operation } from '@proto/lexicon/v1/operation';
import { Hit } from '@proto/query/v1/summary';
import { type Draft, type DraftLink, inverseName, linkKey, type Step } from './draft';
import { type Clients, removalOf } from './removals';
import { summariesOf } from './summaries';
import { patchPart } from './synset-edits';

/** What is left of a removed object. */
export interface Remains {
  readonly links: readonly DraftLink[];
  /** How many of its links cannot be added again. */
  readonly leftOut: number;
  /** The ids of its parts that were moved, not deleted. They keep their links and sense keys. */
  readonly moved: readonly number[];
}

/** What decides whether a link may be added. */
export interface LinkRules {
  readonly table: RelationTable;
  readonly canEdit: (wordnet: string) => boolean;
}

type Ends = Pick<LinkChange, 'source' | 'relation' | 'target'>;

/** Each step holds its own copy of the links, and local storage has room for only so many. */
const MOST_COPIES = 2_000;

export const NO_REMAINS: Remains = { links: [], leftOut: 0, moved: [] };

/** `synset` is a version that still has the object `id`. */
export async function remainsOf(
  clients: Clients,
  { table, canEdit }: LinkRules,
  synset: Synset,
  id: number,
): Promise<Remains> {
  const part = findPart(synset, id);
  const removal = part && (await removalOf(clients, synset.id, id));
  if (!part || !removal) return NO_REMAINS;
  const lost = new Set(idsOf(part).filter((each) => each > 0));
  const removed = removedBy(removal.commit.operations).filter(
    ({ source, target }) => lost.has(source) || lost.has(target),
  );
  const ids = [...lost, ...removed.flatMap(({ source, target }) => [source, target])];
  const living = await summariesOf(clients.views, ids, { minRevision: removal.minRevision });
  const endAt = (end: number): Hit | undefined =>
    lost.has(end) ? ownEnd(synset, end) : living.get(end);

  const possible = removed.filter(({ source, relation, target }) => {
    const [from, to] = [endAt(source), endAt(target)];
    if (!from?.synset || !to || !canEdit(from.synset.wordnet)) return false;
    return table.targetSorts(relation, from.sort).includes(to.sort);
  });
  const keys = new Set(possible.map(keyOf));
  const links = possible.flatMap(({ source, relation, target }): DraftLink[] => {
    const outgoing = lost.has(source);
    const [here, there] = outgoing ? [source, target] : [target, source];
    const link = {
      from: here === synset.id ? 0 : here,
      relation: outgoing ? relation : inverseName(table, relation),
      other: endAt(there),
    };
    const found = table.find(relation);
    if (!found || !isOwnInverse(found.relation)) return [link];
    if (!keys.has(keyOf({ source: target, relation, target: source }))) {
      return [{ ...link, oneWay: outgoing ? 'out' : 'in' }];
    }
    // One link of the draft stands for both directions.
    return outgoing && (!lost.has(target) || source < target) ? [link] : [];
  });
  const moved = [...lost].filter((each) => living.has(each));
  return { links, leftOut: removed.length - possible.length, moved };
}

/** Gives every step the links that it had not removed itself. For many links, early steps go. */
export function withRemains(draft: Draft, { links, moved }: Remains): Draft {
  const restored = new Set(links.map(linkKey));
  const most = Math.max(2, Math.floor(MOST_COPIES / Math.max(1, links.length)));
  const first = Math.max(0, draft.at + 1 - most);
  const steps = draft.steps.slice(first, first + most).map((step): Step => {
    const known = new Set([...step.addedLinks, ...step.removedLinks].map(linkKey));
    return {
      ...step,
      synset: step.synset.literals
        .filter(({ id, key }) => key && moved.includes(id))
        .reduce((synset, { id }) => patchPart(synset, id, { key: '' }), step.synset),
      addedLinks: [...step.addedLinks, ...links.filter((link) => !known.has(linkKey(link)))],
      removedLinks: step.removedLinks.filter((link) => !restored.has(linkKey(link))),
    };
  });
  return { ...draft, steps, at: draft.at - first };
}

function keyOf({ source, relation, target }: Ends): string {
  return `${source} ${relation} ${target}`;
}

/** The links that a commit removed and did not add again. */
function removedBy(operations: readonly Operation[]): LinkChange[] {
  const links = new Map<string, LinkChange>();
  for (const { action } of operations) {
    if (action?.$case !== 'removeLink' && action?.$case !== 'addLink') continue;
    const key = keyOf(action.value) + action.value.missingTarget;
    if (action.$case === 'removeLink') links.set(key, action.value);
    else links.delete(key);
  }
  return [...links.values()];
}

function ownEnd(synset: Synset, id: number): Hit | undefined {
  const located = locateIn(synset, id);
  if (!located) return undefined;
  const text = textOf(located.note ?? located.literal ?? synset);
  return Hit.create({ id, sort: sortOf(located), text, synset });
}
