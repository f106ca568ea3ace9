// The synsets that differ between two revisions of a wordnet. It blocks its thread, so it is for workers.
import { compare } from '@libs/wordnet/synset/compare';
import { withParts } from '@libs/wordnet/synset/parts';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import { Synset } from '@proto/lexicon/v1/model';
import { exportedSourceId } from '../formats/writing/writer';
import { matchObjects } from '../importing/matching';
import { idOfRecord, type RecordChange } from '../past/net-changes';
import type { PastWordnet } from '../past/past-wordnet';

/** Each list is by id. */
export interface Differences {
  readonly added: SynsetChange[];
  readonly removed: SynsetChange[];
  readonly changed: SynsetChange[];
}

/** A wordnet that is absent counts as empty. */
export async function differencesBetween(
  from: PastWordnet | undefined,
  to: PastWordnet | undefined,
): Promise<Differences> {
  const sameEdition = from && to && from.edition === to.edition;
  const records = sameEdition ? await fromTheLog(from, to) : await fromBothEditions(from, to);
  const differing = records.filter(({ before, after }) => !sameBytes(before, after));
  const [earlier, later] = (['before', 'after'] as const).map((side) =>
    differing
      .flatMap(({ [side]: record }) => (record ? [Synset.decode(record)] : []))
      .sort((a, b) => a.id - b.id),
  );
  const matches = matchObjects(later, earlier, { byIdFirst: true });
  const laterIds = new Map([...matches].map(([id, earlierId]) => [earlierId, id]));
  const unpaired = new Map(earlier.map((synset) => [synset.id, synset]));
  const differences: Differences = { added: [], removed: [], changed: [] };
  for (const after of later) {
    const { id } = after;
    const before = unpaired.get(matches.get(id) ?? 0);
    if (!before) {
      differences.added.push({ id, before, after });
      continue;
    }
    unpaired.delete(before.id);
    // A synset that was made in the editor comes back from an export with a source id.
    const sameName = exportedSourceId(before) === exportedSourceId(after);
    renumber(before, laterIds);
    const comparable = sameName ? { ...before, sourceId: after.sourceId } : before;
    if (compare(comparable, after).length > 0) differences.changed.push({ id, before, after });
  }
  for (const before of unpaired.values()) {
    renumber(before, laterIds);
    differences.removed.push({ id: before.id, before, after: undefined });
  }
  return differences;
}

function sameBytes(a?: Uint8Array, b?: Uint8Array): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

async function fromTheLog(from: PastWordnet, to: PastWordnet): Promise<RecordChange[]> {
  if (from.revision <= to.revision) return [...(await from.changesUpTo(to.revision)).values()];
  const backwards = await fromTheLog(to, from);
  return backwards.map(({ before, after }) => ({ before: after, after: before }));
}

async function fromBothEditions(from?: PastWordnet, to?: PastWordnet): Promise<RecordChange[]> {
  const records = new Map<number, RecordChange>();
  for await (const page of from?.recordPages() ?? []) {
    for (const before of page) records.set(idOfRecord(before), { before });
  }
  for await (const page of to?.recordPages() ?? []) {
    for (const after of page) {
      const id = idOfRecord(after);
      records.set(id, { before: records.get(id)?.before, after });
    }
  }
  return [...records.values()];
}

function renumber(synset: Synset, ids: ReadonlyMap<number, number>): void {
  const renumbered = (id: number): number => ids.get(id) ?? id;
  for (const part of withParts(synset)) part.id = renumbered(part.id);
  for (const link of synset.links) link.target = renumbered(link.target);
  for (const link of [...synset.links, ...synset.danglingLinks]) {
    link.source = renumbered(link.source);
  }
}
