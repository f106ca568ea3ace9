// The primitive operations on links. They take a link in its stored direction, one way only.
import type { DanglingLink, Link, Synset } from '@proto/lexicon/v1/model';
import { LinkChange } from '@proto/lexicon/v1/operation';
import { KEYS } from '../storage/lookup-keys';
import { objectLabel } from '../wording/labels';
import { clash, gone } from '../wording/refusals';
import type { WorkingCopy } from './working-copy';

export type LinkName = Pick<LinkChange, 'source' | 'relation' | 'target'> & Partial<LinkChange>;

function listOf(synset: Synset, { missingTarget, target }: LinkName): (Link | DanglingLink)[] {
  return missingTarget || target === 0 ? synset.danglingLinks : synset.links;
}

function positionOf(synset: Synset, link: LinkName): number {
  const target = link.missingTarget || link.target || '';
  return listOf(synset, link).findIndex(
    (each) =>
      each.target === target && each.source === link.source && each.relation === link.relation,
  );
}

function nameOf({ target, ...rest }: Link | DanglingLink): LinkName {
  return typeof target === 'string'
    ? { ...rest, target: 0, missingTarget: target }
    : { ...rest, target };
}

export async function hasLink(copy: WorkingCopy, link: LinkName): Promise<boolean> {
  const source = await copy.find(link.source);
  return source !== undefined && positionOf(source.synset, link) >= 0;
}

export async function addLink(copy: WorkingCopy, link: LinkName): Promise<void> {
  const { source, relation, target, missingTarget = '', extra = '', derived } = link;
  const from = await copy.object(source);
  const { synset } = from;
  if (target !== 0) {
    if (positionOf(synset, link) >= 0) {
      throw clash(`${objectLabel(from)} already has that ${relation} link.`, source, 'links');
    }
    if (!copy.catalog.relations.find(relation)) {
      throw gone(`The relation ${relation} is no longer defined.`, source);
    }
    const other = (await copy.object(target)).synset;
    copy.touchTarget(other);
    if (other.wordnet !== synset.wordnet) copy.crossings.add(synset.id);
  }
  const list = listOf(synset, link);
  const position = Math.min(link.position ?? Infinity, list.length);
  const added = {
    source,
    relation,
    target: target || missingTarget,
    extra,
    ...(derived && { derived }),
  };
  list.splice(position, 0, added as Link | DanglingLink);
  copy.touch(synset, target ? [KEYS.linkTo(target)] : []);
  const value = LinkChange.fromPartial({ ...link, oneWay: true, position });
  copy.operations.add({ $case: 'addLink', value });
}

export async function removeLink(copy: WorkingCopy, link: LinkName): Promise<void> {
  const from = await copy.object(link.source);
  const position = positionOf(from.synset, link);
  if (position < 0) {
    throw clash(`${objectLabel(from)} has no such ${link.relation} link.`, link.source, 'links');
  }
  const [{ extra, derived }] = listOf(from.synset, link).splice(position, 1) as Link[];
  const other = link.target ? await copy.find(link.target) : undefined;
  if (other) copy.touchTarget(other.synset);
  if (other && other.synset.wordnet !== from.synset.wordnet) {
    copy.cutCrossings.push({ from, relation: link.relation, to: other });
  }
  copy.touch(from.synset);
  const value = LinkChange.fromPartial({ ...link, oneWay: true, extra, derived, position });
  copy.operations.add({ $case: 'removeLink', value });
}

/** The links that lead from these objects of the synset, those to nowhere included. */
export function linksFrom(synset: Synset, ids: readonly number[]): LinkName[] {
  const sources = new Set(ids);
  return [...synset.links, ...synset.danglingLinks]
    .filter(({ source }) => sources.has(source))
    .map(nameOf);
}

/** The links from and to these objects of the synset, each once. */
export async function linksAt(
  copy: WorkingCopy,
  synset: Synset,
  ids: readonly number[],
): Promise<LinkName[]> {
  const own = new Set(ids);
  const incoming = new Map(ids.map((id): [number, LinkName[]] => [id, []]));
  const holders = new Set<Synset>();
  for (const id of ids)
    for (const other of await copy.candidates(KEYS.linkTo(id))) holders.add(other);
  for (const { links } of [...holders].sort((a, b) => a.id - b.id)) {
    for (const link of links) if (!own.has(link.source)) incoming.get(link.target)?.push(link);
  }
  return [...linksFrom(synset, ids), ...[...incoming.values()].flat()];
}

/** Removes the links from and to these objects of the synset, and returns them. */
export async function detach(
  copy: WorkingCopy,
  synset: Synset,
  ids: readonly number[],
): Promise<LinkName[]> {
  const links = await linksAt(copy, synset, ids);
  for (const link of links) await removeLink(copy, link);
  return links;
}
