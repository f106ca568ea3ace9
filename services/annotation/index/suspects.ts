// A suspect is a unit that may be a gap in the wordnet: it is open, or has no fitting sense.
import { hasVerdict } from '@libs/corpus/judgements';
import { unitKey } from '@libs/corpus/units';
import type { Tag } from '@libs/text/language';
import { Reason } from '@proto/annotation/v1/model';
import { tagOf } from '../analysis/lookup';
import { wordingsIn } from '../analysis/wordings';
import { isAutomatic } from '../model/judgement';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC, type StoredSentence, type StoredUnit } from '../model/sentence';
import { BLOCK_SIZE } from '../storage/index-rows';
import type { Layered } from './layered';

export interface Suspect {
  readonly sentence: StoredSentence;
  readonly unit: StoredUnit;
  /** Whose private layers say that no sense fits it. */
  readonly annotators: string[];
}

/** Whose private layers count: one's own, and with `seesAll` everyone's. */
export interface Viewer {
  readonly name: string;
  readonly seesAll: boolean;
}

export const NOBODY: Viewer = { name: PUBLIC, seesAll: false };

/** A block's suspects in order. The arrays of numbers have one item for each. */
export interface Suspects {
  /** How many units the shared or gold layer has. */
  readonly unitCount: number;
  readonly wordings: string[];
  readonly tags: readonly Tag[];
  /** Its sentence's place in the block. */
  readonly sentence: Uint16Array;
  /** An index of `wordings`, or `JUDGED`. */
  readonly wording: Int32Array;
  /** An index of `tags`. */
  readonly tag: Uint8Array;
}

export const JUDGED = -1;

export const fitsNothing = ({ judgement }: StoredUnit): boolean =>
  judgement?.reason === Reason.NO_FITTING_SENSE;

/** Tells whether a unit shares no token with any of these. */
function apartFrom(units: readonly StoredUnit[]): (unit: StoredUnit) => boolean {
  const taken = new Set(units.flatMap(({ tokenIds }) => tokenIds));
  return ({ tokenIds }) => !tokenIds.some((id) => taken.has(id));
}

/**
 * A sentence's suspects. A person's verdict in the gold layer is final. Elsewhere, each unit that a
 * private layer finds no sense for counts once, and the rest is as the viewer's own layer has it.
 */
export function suspectsIn(
  { independent }: StoredCorpus,
  { sentence: gold, layers }: Layered,
  { name, seesAll }: Viewer,
): Suspect[] {
  if (!independent) {
    return gold.markup.units
      .filter((unit) => !hasVerdict(unit.judgement) || fitsNothing(unit))
      .map((unit) => ({ sentence: gold, unit, annotators: [] }));
  }
  const layer = (annotator: string): StoredSentence => ({
    ...gold,
    annotator,
    markup: layers.get(annotator) ?? gold.initial,
  });
  const decided = gold.markup.units.filter(({ judgement }) => hasVerdict(judgement));
  const isUnsettled = apartFrom(
    decided.filter(({ judgement }) => judgement && !isAutomatic(judgement)),
  );
  const unfit = new Map<string, Suspect>();
  for (const [annotator, { units }] of layers) {
    if (!seesAll && annotator !== name) continue;
    for (const unit of units.filter((each) => fitsNothing(each) && isUnsettled(each))) {
      const known = unfit.get(unitKey(unit));
      if (known) known.annotators.push(annotator);
      else unfit.set(unitKey(unit), { sentence: layer(annotator), unit, annotators: [annotator] });
    }
  }
  const isFree = apartFrom([...decided, ...[...unfit.values()].map(({ unit }) => unit)]);
  const own = layer(name);
  return [
    ...decided.filter(fitsNothing).map((unit) => ({ sentence: gold, unit, annotators: [] })),
    ...unfit.values(),
    ...own.markup.units
      .filter((unit) => !hasVerdict(unit.judgement) && isFree(unit))
      .map((unit) => ({ sentence: own, unit, annotators: [] })),
  ];
}

function indexIn(indices: Map<string, number>, text: string): number {
  const index = indices.get(text) ?? indices.size;
  indices.set(text, index);
  return index;
}

export class SuspectsBuilder {
  private unitCount = 0;
  private readonly wordings = new Map<string, number>();
  private readonly tags = new Map<Tag, number>();
  private readonly rows: [sentence: number, wording: number, tag: number][] = [];

  constructor(
    private readonly corpus: StoredCorpus,
    private readonly viewer: Viewer,
  ) {}

  add(layered: Layered): void {
    const { id, tokens, markup } = layered.sentence;
    this.unitCount += markup.units.length;
    let wordingOf: ReturnType<typeof wordingsIn> | undefined;
    for (const suspect of suspectsIn(this.corpus, layered, this.viewer)) {
      const { unit } = suspect;
      wordingOf ??= wordingsIn(tokens);
      this.rows.push([
        id % BLOCK_SIZE,
        hasVerdict(unit.judgement) ? JUDGED : indexIn(this.wordings, wordingOf(unit)),
        indexIn(this.tags, tagOf(suspect, this.corpus.language)),
      ]);
    }
  }

  finish(): Suspects {
    const { unitCount, rows } = this;
    return {
      unitCount,
      wordings: [...this.wordings.keys()],
      tags: [...this.tags.keys()],
      sentence: new Uint16Array(rows.map((row) => row[0])),
      wording: new Int32Array(rows.map((row) => row[1])),
      tag: new Uint8Array(rows.map((row) => row[2])),
    };
  }
}
