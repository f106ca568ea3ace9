import { batches } from '@libs/platform/database/bulk';
import { Cause } from '@proto/annotation/v1/model';
import type { StoredSense } from '../model/judgement';
import type { StoredUnit } from '../model/sentence';
import type { Db, Tables } from '../storage/tables';

export type SenseChange = Tables['sense_changes'];

function marked(sense: StoredSense, cause: Cause, { revision }: SenseChange): StoredSense {
  const marks = (sense.marks ?? []).filter(
    // A deleted synset takes its literals along, which is one thing to review and not two.
    (mark) => mark.revision !== revision || mark.cause === Cause.SYNSET_SPLIT,
  );
  return { ...sense, marks: [...marks, { cause, synsetId: sense.synsetId, revision }] };
}

function reverted(sense: StoredSense, { reverts }: SenseChange): StoredSense {
  const { marks = [], trail = [] } = sense;
  if (![...marks, ...trail].some(({ revision }) => revision === reverts)) return sense;
  const steps = trail.filter(({ revision }) => revision === reverts);
  // A sense that a later commit has carried further stays where that one put it.
  const { synsetId, literalId } = trail.at(-1)?.revision === reverts ? steps[0] : sense;
  return {
    ...sense,
    synsetId,
    literalId,
    marks: marks.filter(({ revision }) => revision !== reverts),
    trail: trail.filter(({ revision }) => revision !== reverts),
  };
}

function applied(sense: StoredSense, change: SenseChange): StoredSense {
  const { synsetId, literalId, trail = [] } = sense;
  if (change.literal_id !== 0 && change.literal_id !== literalId) return sense;
  switch (change.kind) {
    case 'reverted':
      return reverted(sense, change);
    case 'split':
      return marked(sense, Cause.SYNSET_SPLIT, change);
    case 'removed':
      return marked(
        sense,
        change.literal_id ? Cause.LITERAL_REMOVED : Cause.SYNSET_DELETED,
        change,
      );
    case 'moved':
      return {
        ...sense,
        synsetId: change.to_synset_id,
        literalId: change.to_literal_id || literalId,
        trail: [...trail, { revision: change.revision, synsetId, literalId }],
      };
  }
}

function compareChanges(a: SenseChange, b: SenseChange): number {
  return a.revision - b.revision || a.position - b.position;
}

/**
 * What the lexicon did to some senses. Each sense knows the revision that it reflects, so applying
 * these brings it up to date exactly once, whether it was stored before them or arrives late.
 */
export class SenseChanges {
  private readonly bySynset = new Map<number, SenseChange[]>();

  constructor(changes: readonly SenseChange[]) {
    for (const change of [...changes].sort(compareChanges)) {
      const list = this.bySynset.get(change.synset_id);
      if (list) list.push(change);
      else this.bySynset.set(change.synset_id, [change]);
    }
  }

  /** The changes to these synsets after a revision, and to every synset that those lead to. */
  static async load(db: Db, synsetIds: Iterable<number>, after: number): Promise<SenseChanges> {
    const seen = new Set(synsetIds);
    const changes: SenseChange[] = [];
    for (let next = [...seen]; next.length > 0;) {
      const from = changes.length;
      for (const ids of batches(next)) {
        const query = db.selectFrom('sense_changes').selectAll().where('synset_id', 'in', ids);
        changes.push(...(await query.where('revision', '>', after).execute()));
      }
      const targets = new Set(changes.slice(from).map((change) => change.to_synset_id));
      next = [...targets].filter((id) => id !== 0 && !seen.has(id));
      for (const id of next) seen.add(id);
    }
    return new SenseChanges(changes);
  }

  /** Brings units up to date with every commit that has been followed. */
  static async catchUp(db: Db, units: readonly StoredUnit[]): Promise<StoredUnit[]> {
    const senses = units
      .flatMap(({ judgement }) => judgement?.senses ?? [])
      .filter(({ synsetId }) => synsetId);
    const synsetIds = senses
      .flatMap((sense) => [sense, ...(sense.trail ?? [])])
      .map(({ synsetId }) => synsetId);
    const after = Math.min(...senses.map(({ revision }) => revision));
    const changes = await SenseChanges.load(db, synsetIds, after);
    return units.map((unit) => changes.applyToUnit(unit));
  }

  get synsetIds(): number[] {
    return [...this.bySynset.keys()];
  }

  /** The synsets that the changes lead to. */
  get targetIds(): number[] {
    return [...this.bySynset.values()].flat().map((change) => change.to_synset_id);
  }

  /** The unit with the changes applied; the same object if none concerns it. */
  applyToUnit(unit: StoredUnit): StoredUnit {
    const { judgement } = unit;
    if (!judgement) return unit;
    const senses = judgement.senses.map((sense) => this.applyToSense(sense));
    const same = senses.every((sense, index) => sense === judgement.senses[index]);
    return same ? unit : { ...unit, judgement: { ...judgement, senses } };
  }

  private applyToSense(original: StoredSense): StoredSense {
    let sense = original;
    let last: SenseChange | undefined;
    const isNext = (change: SenseChange): boolean =>
      last ? compareChanges(change, last) > 0 : change.revision > original.revision;
    while ((last = this.bySynset.get(sense.synsetId)?.find(isNext))) {
      const changed = applied(sense, last);
      if (changed !== sense) sense = { ...changed, revision: last.revision };
    }
    return sense;
  }
}
