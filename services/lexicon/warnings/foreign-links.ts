// Warnings on the links with other wordnets that go along with a synset, literal or note.
import { type Located, partOf } from '@libs/wordnet/synset/parts';
import { objectLabel } from '../wording/labels';
import { warning } from '../wording/warnings';
import { hasLink } from '../working-copy/links';
import type { Effect, Finding } from './effect';

interface ForeignLink {
  /** The id of the end that has gone. */
  readonly gone: number;
  /** What has the link in its place, after a merge. */
  readonly heir?: Located;
  /** `wordnet` is that of the end that stays. */
  readonly values: Record<'wordnet' | 'source' | 'relation' | 'target', string>;
}

/** The stored links between wordnets that have lost one end. Two directions of one count once. */
export async function* foreignLinks({ copy, heirs }: Effect): AsyncIterable<ForeignLink> {
  const seen = new Set<string>();
  const label = (end: Located): string =>
    objectLabel({ ...end, synset: copy.original(end.synset.id) ?? end.synset });
  for (const { from, relation, to } of copy.cutCrossings) {
    const [source, target] = [partOf(from).id, partOf(to).id];
    const [hasSource, hasTarget] = [await copy.find(source), await copy.find(target)];
    const stays = hasSource ?? hasTarget;
    const gone = hasSource ? target : source;
    if (!stays || (hasSource && hasTarget) || copy.isNew(gone)) continue;
    const mutual = copy.catalog.relations.find(relation)?.relation.inverse === relation;
    const name = `${relation} ${mutual ? [source, target].sort().join() : [source, target].join()}`;
    if (seen.has(name)) continue;
    seen.add(name);
    const heir = heirs.get(gone);
    const inherited = hasSource ? { source, target: heir ?? 0 } : { source: heir ?? 0, target };
    const passed = heir && (await hasLink(copy, { ...inherited, relation }));
    const { wordnet } = stays.synset;
    yield {
      gone,
      heir: passed ? await copy.find(heir) : undefined,
      values: { wordnet, source: label(from), relation, target: label(to) },
    };
  }
}

export async function* foreignLinksRemoved(effect: Effect): AsyncIterable<Finding> {
  for await (const { gone, heir, values } of foreignLinks(effect)) {
    if (!heir) yield [warning('foreign_link_removed', values), [gone]];
  }
}

export async function* foreignLinksMoved(effect: Effect): AsyncIterable<Finding> {
  for await (const { gone, heir, values } of foreignLinks(effect)) {
    if (heir) yield [warning('foreign_link_moved', { ...values, heir: objectLabel(heir) }), [gone]];
  }
}
