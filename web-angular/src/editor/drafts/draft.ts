// A draft is plain data, so that it can be stored: a change of its shape needs a new version in
// kept-draft.ts. Each function here gives a new draft.
import { sameJson } from '@libs/platform/same-json';
import { type Clash, merge } from '@libs/wordnet/synset/merge';
import { findPart, idsOf } from '@libs/wordnet/synset/parts';
import { Definition, Literal, Synset } from '@proto/lexicon/v1/model';
import type { Operation } from '@proto/lexicon/v1/operation';
import type { Hit } from '@proto/query/v1/summary';
import type { LinkView } from '@proto/query/v1/view';

/** The id of a synset that has yet to be saved. */
export const NEW_SYNSET = -1;
const MOST_STEPS = 200;

/** A link as seen from the synset being edited. */
export interface DraftLink {
  /** The id of the literal or note at this end; 0 for the synset. */
  readonly from: number;
  /** The relation's name from this end. */
  readonly relation: string;
  /** Absent for a link to nowhere, which has `missingTarget`. */
  readonly other?: Hit;
  readonly missingTarget?: string;
  /** Set on a stored link whose reverse is missing. Adding the link again adds that. */
  readonly lacksReverse?: boolean;
}

/** What the form holds at one step. Links are held as changes, since there may be hundreds. */
export interface Step {
  readonly synset: Synset;
  readonly addedLinks: readonly DraftLink[];
  readonly removedLinks: readonly DraftLink[];
}

export interface Draft {
  /** The stored synset that the changes are measured against. */
  readonly base: Synset;
  /** The revision that `base` reflects. */
  readonly revision: number;
  /** For a clone: its original, and the links that it will inherit. */
  readonly clone?: { readonly of: number; readonly links: readonly DraftLink[] };
  readonly steps: readonly Step[];
  /** The index of the present step; those after it can be redone. */
  readonly at: number;
  /** What both this draft and another person's commit have changed. */
  readonly clashes: readonly Clash[];
  /** A commit whose fate is unknown. Only sending it again, unchanged, can tell. */
  readonly sent?: { readonly key: string; readonly operations: Operation[] };
}

export function draftOf(stored: Synset, revision: number): Draft {
  const base = withoutLinks(stored);
  const blank = base.id === NEW_SYNSET;
  const synset = {
    ...base,
    definitions: base.definitions.length > 0 ? base.definitions : [Definition.create()],
    literals: blank ? [Literal.create({ id: NEW_SYNSET - 1 })] : base.literals,
  };
  return {
    base,
    revision,
    steps: [{ synset, addedLinks: [], removedLinks: [] }],
    at: 0,
    clashes: [],
  };
}

function withoutLinks(synset: Synset): Synset {
  return { ...synset, links: [], danglingLinks: [] };
}

export function blankSynset(wordnet: string, pos = '', ili = ''): Synset {
  return Synset.create({ id: NEW_SYNSET, wordnet, pos, ili });
}

export function present(draft: Draft): Step {
  return draft.steps[draft.at];
}

/** Takes a step, or with `amend` extends the last one, as typing on in one field does. */
export function withStep(draft: Draft, step: Step, amend = false): Draft {
  if (sameJson(step, present(draft))) return draft;
  const kept = draft.steps.slice(0, amend && draft.at > 0 ? draft.at : draft.at + 1);
  const steps = [...kept, step].slice(-MOST_STEPS);
  return { ...draft, steps, at: steps.length - 1 };
}

/** Undoes (-1) or redoes (1) a step, if there is one. */
export function stepped(draft: Draft, by: -1 | 1): Draft {
  return draft.steps[draft.at + by] ? { ...draft, at: draft.at + by } : draft;
}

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
  const whole = new Set(links.filter(({ lacksReverse }) => !lacksReverse).map(linkKey));
  const merged = draft.steps.map(({ synset }) => merge(draft.base, synset, base));
  const steps = draft.steps.map((step, index) => ({
    synset: merged[index].synset,
    addedLinks: step.addedLinks.filter((link) => !whole.has(linkKey(link))),
    removedLinks: step.removedLinks.filter((link) => linked.has(linkKey(link))),
  }));
  // A step that is undone may be redone, so its clashes count too.
  const clashes = [...draft.clashes, ...merged.flatMap((each) => each.clashes)];
  const distinct = new Map(clashes.map((clash) => [`${clash.id} ${clash.field}`, clash]));
  return { ...draft, base, revision, steps, clashes: [...distinct.values()] };
}

/** An id that no step has used. */
export function freshId({ steps }: Draft): number {
  const ids = steps.flatMap(({ synset }) => idsOf(synset));
  return ids.reduce((least, id) => Math.min(least, id), NEW_SYNSET) - 1;
}

/** For a synset that someone has deleted meanwhile: what was typed becomes a new one. */
export function asNewSynset(draft: Draft): Draft {
  const steps = draft.steps.map((step) => ({
    ...step,
    synset: { ...step.synset, id: NEW_SYNSET },
    removedLinks: [],
  }));
  return { ...draft, base: blankSynset(draft.base.wordnet), steps, clashes: [] };
}

export function linkKey({ from, relation, other, missingTarget }: DraftLink): string {
  return `${from} ${relation} ${other?.id ?? `"${missingTarget}"`}`;
}

/** A stored synset's links, those to nowhere included. */
export function storedLinks(synset: Synset, links: readonly LinkView[]): DraftLink[] {
  const end = (id: number): number => (id === synset.id ? 0 : id);
  return [
    ...links.map(({ from, relation, other, lacksReverse }) => ({
      from: end(from),
      relation,
      other,
      ...(lacksReverse && { lacksReverse }),
    })),
    ...synset.danglingLinks.map(({ source, relation, target }) => ({
      from: end(source),
      relation,
      missingTarget: target,
    })),
  ];
}

/** Whether both ends of a link are still there after a step's removals. */
export function isAttached({ from, other }: DraftLink, synset: Synset): boolean {
  const has = (id: number): boolean => findPart(synset, id) !== undefined;
  return (from === 0 || has(from)) && (other?.synset?.id !== synset.id || has(other.id));
}

/** The links that saving this step would leave, the new ones first. */
export function linksAt(step: Step, stored: readonly DraftLink[]): DraftLink[] {
  const changed = new Set([...step.removedLinks, ...step.addedLinks].map(linkKey));
  return [...step.addedLinks, ...stored.filter((link) => !changed.has(linkKey(link)))].filter(
    (link) => isAttached(link, step.synset),
  );
}

export function addLink(step: Step, link: DraftLink): Step {
  const removedLinks = without(step.removedLinks, link);
  return removedLinks.length < step.removedLinks.length
    ? { ...step, removedLinks }
    : { ...step, addedLinks: [...step.addedLinks, link] };
}

export function removeLink(step: Step, link: DraftLink): Step {
  const addedLinks = without(step.addedLinks, link);
  return addedLinks.length < step.addedLinks.length
    ? { ...step, addedLinks }
    : { ...step, removedLinks: [...step.removedLinks, link] };
}

function without(links: readonly DraftLink[], link: DraftLink): DraftLink[] {
  return links.filter((each) => linkKey(each) !== linkKey(link));
}
