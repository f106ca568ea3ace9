import { isPauseDue, pauseIfDue } from '@libs/platform/pause';
import { SenseChange, SenseChangeKind, type SynsetChange } from '@proto/lexicon/v1/commit';
import type { Synset } from '@proto/lexicon/v1/model';
import type { Sense } from './literal-index';

const { MOVED, REMOVED, SPLIT } = SenseChangeKind;

/** A sense of a changed synset, with what it `was` before unless it is new. */
export type ChangedSense = Sense & { readonly was?: Sense };

export async function sensesOf(changes: readonly SynsetChange[]): Promise<ChangedSense[]> {
  const earlier = new Map<number, Sense>();
  for (const { before: synset } of changes) {
    if (synset && isPauseDue()) await pauseIfDue();
    synset?.literals.forEach((literal) => earlier.set(literal.id, { synset, literal }));
  }
  const senses: ChangedSense[] = [];
  for (const { after: synset } of changes) {
    if (isPauseDue()) await pauseIfDue();
    synset?.literals.forEach((literal) =>
      senses.push({ synset, literal, was: earlier.get(literal.id) }),
    );
  }
  return senses;
}

/** The merges and splits among a commit's sense changes. */
export function mergesAndSplitsIn(changes: readonly SenseChange[]): SenseChange[] {
  return changes.filter(
    ({ kind, literal, toLiteral }) =>
      kind === SPLIT || (kind === MOVED && (literal === 0 || literal !== toLiteral)),
  );
}

/** What became of the senses of the synsets `before`, of which `after` is all that is left. */
export function senseChangesBetween(
  before: readonly Synset[],
  after: readonly Synset[],
  mergesAndSplits: readonly SenseChange[] = [],
): SenseChange[] {
  if (before.length === 0) return [];
  const homes = new Map<number, number>();
  for (const { id, literals } of after) {
    homes.set(id, id);
    for (const literal of literals) homes.set(literal.id, id);
  }
  const heirs = new Map<number, number>();
  for (const { kind, synset, literal, toSynset, toLiteral } of mergesAndSplits) {
    if (kind === MOVED) heirs.set(literal || synset, toLiteral || toSynset);
  }
  const fate = (synset: number, literal: number): SenseChange[] => {
    let heir: number | undefined = literal || synset;
    while (heir && !homes.has(heir)) heir = heirs.get(heir);
    const toSynset = homes.get(heir ?? 0);
    if (!toSynset) return [SenseChange.fromPartial({ kind: REMOVED, synset, literal })];
    if (toSynset === synset && heir === (literal || synset)) return [];
    return [{ kind: MOVED, synset, literal, toSynset, toLiteral: literal && (heir ?? 0) }];
  };
  const existed = new Set(before.map(({ id }) => id));
  return [
    ...mergesAndSplits.filter(({ kind, synset }) => kind === SPLIT && existed.has(synset)),
    ...before.flatMap(({ id, literals }) => literals.flatMap((literal) => fate(id, literal.id))),
    ...before.flatMap(({ id }) => fate(id, 0)),
  ];
}

export function senseChangesOf(
  changes: readonly SynsetChange[],
  mergesAndSplits: readonly SenseChange[],
): SenseChange[] {
  return senseChangesBetween(
    changes.flatMap(({ before }) => before ?? []),
    changes.flatMap(({ after }) => after ?? []),
    mergesAndSplits,
  );
}
