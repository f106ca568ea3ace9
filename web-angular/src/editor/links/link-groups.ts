/** How many links of one relation are listed before the rest is asked for. */
export const SHOWN_AT_FIRST = 8;

export interface LinkGroup<Link> {
  readonly relation: string;
  readonly links: Link[];
}

/** The groups come in the order in which their relations first occur. */
export function groupByRelation<Link extends { readonly relation: string }>(
  links: readonly Link[],
): LinkGroup<Link>[] {
  const groups = new Map<string, LinkGroup<Link>>();
  for (const link of links) {
    const group = groups.get(link.relation) ?? { relation: link.relation, links: [] };
    group.links.push(link);
    groups.set(link.relation, group);
  }
  return [...groups.values()];
}
