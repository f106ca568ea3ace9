// Where a block's layers use which senses, as flat arrays that a large selection can run over.
import { distinctSenses } from '@libs/corpus/judgements';
import { unitKey } from '@libs/corpus/units';
import { type Markup, PUBLIC } from '../model/sentence';
import { BLOCK_SIZE } from '../storage/index-rows';
import type { Layered } from './layered';

/** A layer's senses in the text's order, as columns. */
interface Senses {
  readonly places: Int32Array;
  readonly synsets: Int32Array;
  readonly literals: Int32Array;
  /** The indices of the senses that are not the first of their unit. */
  readonly further: Int32Array;
}

export interface SenseUses {
  /** By layer. */
  readonly senses: ReadonlyMap<string, Senses>;
  /** By private layer: for a unit's place, that of the gold unit with the same tokens. */
  readonly twins: ReadonlyMap<string, ReadonlyMap<number, number>>;
}

/** A unit of a layer. `sentence` is its sentence's place in the block. */
export interface BlockUse {
  readonly sentence: number;
  readonly annotator: string;
  readonly unit: number;
}

/** Has 1 at each id of a set. */
export type IdSet = Uint8Array;

/** A place is a sentence of the block times this, plus the unit's index. */
const UNITS = 2 ** 31 / BLOCK_SIZE;

export function idSetOf(...lists: readonly (readonly number[])[]): IdSet {
  let highest = 0;
  for (const ids of lists) for (const id of ids) if (id > highest) highest = id;
  const set = new Uint8Array(highest + 1);
  for (const ids of lists) for (const id of ids) set[id] = 1;
  return set;
}

/** 1 if the sense's synset or literal is in the set, else 0. An id beyond its end counts as 0 too. */
const isSelected = ({ synsets, literals }: Senses, at: number, ids: IdSet): number =>
  ids[synsets[at]] | ids[literals[at]];

function placesWith(senses: Senses | undefined, ids: IdSet): number[] {
  return [...new Set(senses?.places.filter((_, at) => isSelected(senses, at, ids)))];
}

/** How many `placesWith` would give. It runs over millions of senses, so it has no branch for most. */
function countPlaces(senses: Senses, ids: IdSet): number {
  const { places, synsets, literals, further } = senses;
  let count = 0;
  for (let at = 0; at < synsets.length; at++) count += ids[synsets[at]] | ids[literals[at]];
  for (const at of further) {
    let earlier = 0;
    for (let other = at - 1; places[other] === places[at]; other--)
      earlier |= isSelected(senses, other, ids);
    count -= earlier & isSelected(senses, at, ids);
  }
  return count;
}

/** The selected units of the shared or gold layer, and those of a private one that repeat none of them. */
export function selectUses({ senses, twins }: SenseUses, ids: IdSet, person: string): BlockUse[] {
  const common = placesWith(senses.get(PUBLIC), ids);
  const own = twins.has(person) ? placesWith(senses.get(person), ids) : [];
  const listed = new Set(own.length > 0 ? common : []);
  const useAt = (annotator: string, place: number): BlockUse => ({
    sentence: Math.floor(place / UNITS),
    annotator,
    unit: place % UNITS,
  });
  return [
    ...common.map((place) => useAt(PUBLIC, place)),
    ...own
      .filter((place) => !listed.has(twins.get(person)?.get(place) ?? -1))
      .map((place) => useAt(person, place)),
  ].sort((a, b) => a.sentence - b.sentence || a.unit - b.unit);
}

/** How many `selectUses` would give. */
export function countUses(uses: SenseUses, ids: IdSet, person: string): number {
  if (uses.twins.has(person)) return selectUses(uses, ids, person).length;
  const common = uses.senses.get(PUBLIC);
  return common ? countPlaces(common, ids) : 0;
}

type Row = readonly [place: number, synset: number, literal: number];

function columnsOf(rows: readonly Row[]): Senses {
  const [places, synsets, literals] = [0, 1, 2].map(
    (column) => new Int32Array(rows.map((row) => row[column])),
  );
  const further = [...places.keys()].filter((at) => places[at] === places[at - 1]);
  return { places, synsets, literals, further: new Int32Array(further) };
}

export class SenseUsesBuilder {
  private readonly senses = new Map<string, Row[]>();
  private readonly twins = new Map<string, Map<number, number>>();

  add({ sentence: { id, markup }, layers }: Layered): void {
    const start = (id % BLOCK_SIZE) * UNITS;
    this.addSenses(PUBLIC, start, markup);
    if (layers.size === 0) return;
    const gold = new Map(markup.units.map((unit, at) => [unitKey(unit), start + at]));
    for (const [annotator, own] of layers) {
      this.addSenses(annotator, start, own);
      const twins = this.twins.get(annotator) ?? new Map<number, number>();
      this.twins.set(annotator, twins);
      for (const [at, unit] of own.units.entries()) {
        const twin = unit.judgement && gold.get(unitKey(unit));
        if (twin !== undefined) twins.set(start + at, twin);
      }
    }
  }

  finish(): SenseUses {
    const senses = [...this.senses].map(([layer, rows]) => [layer, columnsOf(rows)] as const);
    return { senses: new Map(senses), twins: this.twins };
  }

  private addSenses(annotator: string, start: number, { units }: Markup): void {
    const senses = this.senses.get(annotator) ?? [];
    this.senses.set(annotator, senses);
    for (const [at, { judgement }] of units.entries()) {
      for (const { synsetId, literalId } of distinctSenses(judgement?.senses ?? []))
        if (synsetId !== 0) senses.push([start + at, synsetId, literalId]);
    }
  }
}
