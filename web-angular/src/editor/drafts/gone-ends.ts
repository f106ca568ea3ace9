// The links of a draft whose other end someone has deleted since they were chosen.
import type { Hit } from '@proto/query/v1/summary';
import { type Draft, type DraftLink, isAttached, linkKey, present, withStep } from './draft';

/** The ids of the other ends, in other synsets, of the links to be added or inherited. */
export function outerEnds(draft: Draft): number[] {
  const step = present(draft);
  return [...step.addedLinks, ...(draft.clone?.links ?? [])].flatMap(({ other }) =>
    other && other.synset?.id !== step.synset.id ? other.id : [],
  );
}

/** The links that the present step would add, and cannot. */
export function brokenLinks(draft: Draft, gone: ReadonlySet<number>): DraftLink[] {
  const { addedLinks, synset } = present(draft);
  return addedLinks.filter((link) => leadsTo(gone, link) && isAttached(link, synset));
}

/** Drops a link, or with a `survivor` leads it there, unless it is among the draft's `links` already. */
export function mendLink(
  draft: Draft,
  broken: DraftLink,
  links: readonly DraftLink[],
  survivor?: Hit,
): Draft {
  const step = present(draft);
  const mended = { ...broken, other: survivor };
  const wanted =
    survivor &&
    survivor.id !== (broken.from || step.synset.id) &&
    !links.some((link) => linkKey(link) === linkKey(mended));
  const addedLinks = step.addedLinks.flatMap((link) =>
    linkKey(link) !== linkKey(broken) ? link : wanted ? mended : [],
  );
  return withStep(draft, { ...step, addedLinks });
}

/** A clone inherits no link to what is gone, so there is none to show or to remove either. */
export function withoutGoneInheritance(draft: Draft, gone: ReadonlySet<number>): Draft {
  const { clone } = draft;
  if (!clone?.links.some((link) => leadsTo(gone, link))) return draft;
  const left = (links: readonly DraftLink[]): DraftLink[] =>
    links.filter((link) => !leadsTo(gone, link));
  return {
    ...draft,
    clone: { ...clone, links: left(clone.links) },
    steps: draft.steps.map((step) => ({ ...step, removedLinks: left(step.removedLinks) })),
  };
}

function leadsTo(ids: ReadonlySet<number>, { other }: DraftLink): boolean {
  return other !== undefined && ids.has(other.id);
}
