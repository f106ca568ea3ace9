// Brings other people's commits into an open draft: a three-way merge of synset records.
import type { Literal, Note, Synset } from '@proto/lexicon/v1/model';
import { type Clash, type Draft, type DraftLink, linkKey, withoutLinks } from './draft';
import {
  definitionTexts,
  LITERAL_FIELDS,
  NOTE_FIELDS,
  type Part,
  same,
  SYNSET_FIELDS,
} from './synset-parts';

type Merge<Each> = (base: Each, mine: Each, theirs: Each, clashes: Clash[]) => Each;

/**
 * Measures the draft against a newer record. Every step takes over what only the others changed.
 * Where both changed one thing, the steps keep what was typed and a clash is noted.
 */
export function rebase(
  draft: Draft,
  stored: Synset,
  links: readonly DraftLink[],
  revision: number,
): Draft {
  if (revision <= draft.revision) return draft;
  const base = withoutLinks(stored);
  const linked = new Set(links.map(linkKey));
  const clashes = [...draft.clashes];
  const steps = draft.steps.map((step) => ({
    // A step that is undone may be redone, so its clashes count too.
    synset: mergeSynset(draft.base, step.synset, base, clashes),
    addedLinks: step.addedLinks.filter((link) => !linked.has(linkKey(link))),
    removedLinks: step.removedLinks.filter((link) => linked.has(linkKey(link))),
  }));
  const distinct = new Map(clashes.map((clash) => [`${clash.id} ${clash.field}`, clash]));
  return { ...draft, base, revision, steps, clashes: [...distinct.values()] };
}

const mergeNote: Merge<Note> = (base, mine, theirs, clashes) =>
  mergeFields(base, mine, theirs, clashes, NOTE_FIELDS);

const mergeLiteral: Merge<Literal> = (base, mine, theirs, clashes) => ({
  ...mergeFields(base, mine, theirs, clashes, LITERAL_FIELDS),
  notes: mergeList(base.notes, mine.notes, theirs.notes, clashes, mergeNote),
});

const mergeSynset: Merge<Synset> = (base, mine, theirs, clashes) => {
  const [before, typed, stored] = [base, mine, theirs].map(definitionTexts);
  const [iChanged, theyChanged] = [!same(before, typed), !same(before, stored)];
  if (iChanged && theyChanged && !same(typed, stored))
    clashes.push({ id: base.id, field: 'definitions' });
  return {
    ...mergeFields(base, mine, theirs, clashes, SYNSET_FIELDS),
    definitions: theyChanged && !iChanged ? theirs.definitions : mine.definitions,
    literals: mergeList(base.literals, mine.literals, theirs.literals, clashes, mergeLiteral),
    notes: mergeList(base.notes, mine.notes, theirs.notes, clashes, mergeNote),
  };
};

function mergeFields<Each extends Part>(
  base: Each,
  mine: Each,
  theirs: Each,
  clashes: Clash[],
  fields: readonly (keyof Each & string)[],
): Each {
  const merged = { ...theirs };
  for (const field of fields.filter((each) => mine[each] !== base[each])) {
    merged[field] = mine[field];
    if (theirs[field] !== base[field] && theirs[field] !== mine[field])
      clashes.push({ id: base.id, field });
  }
  return merged;
}

function mergeList<Each extends Part>(
  base: Each[],
  mine: Each[],
  theirs: Each[],
  clashes: Clash[],
  merge: Merge<Each>,
): Each[] {
  const ids = (list: Each[]): number[] => list.map(({ id }) => id);
  const inBoth = (list: Each[], other: Each[]): number[] =>
    ids(list).filter((id) => ids(other).includes(id));
  const theyReordered = !same(inBoth(base, theirs), inBoth(theirs, base));
  const iReordered = !same(inBoth(base, mine), inBoth(mine, base));
  const theirOrder = same(base, mine) || (theyReordered && !iReordered);
  const order = new Set(ids(theirOrder ? [...theirs, ...mine] : [...mine, ...theirs]));

  return [...order].flatMap((id) => {
    const [before, typed, stored] = [base, mine, theirs].map((list) =>
      list.find((each) => each.id === id),
    );
    if (!before) return typed ?? stored ?? [];
    if (typed && stored) return merge(before, typed, stored, clashes);
    // One side has removed it. That stands, unless the other side has changed it.
    if (same(before, typed ?? stored)) return [];
    clashes.push({ id, field: 'existence' });
    return typed ?? [];
  });
}
