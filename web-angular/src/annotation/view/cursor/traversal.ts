import { hasSense } from '@libs/corpus/judgements';
import { isInState } from '@libs/corpus/states';
import { positionOf, sameIds } from '@libs/corpus/tokens';
import { unitAt } from '@libs/corpus/units';
import type { Sentence, Unit } from '@proto/annotation/v1/model';
import { type FindPlacesRequest, UnitState } from '@proto/annotation/v1/text';
import { samePlace, type UnitPlace } from './place';

export type Query = NonNullable<FindPlacesRequest['target']>;

/** What to stop at: what the server finds, or a list in the text's order. */
export type Target = Query | { readonly $case: 'places'; readonly value: readonly UnitPlace[] };

export interface TraversalPorts {
  /** A sentence, if it is loaded. */
  sentence(id: number): Sentence | undefined;
  find(
    query: Query,
    from: UnitPlace | undefined,
    backwards: boolean,
    wrap: boolean,
  ): Promise<UnitPlace[]>;
}

/**
 * Finds the next stops. It looks in the loaded sentences where it can, since they hold what is not
 * saved yet, and remembers the server's answers, so that a step seldom waits.
 */
export class Traversal {
  private trail?: { backwards: boolean; places: UnitPlace[] };
  private readonly matches?: (unit: Unit) => boolean;
  /** Going through all units ends with the corpus; every other search goes round. */
  private readonly wraps: boolean;

  constructor(
    private readonly target: Target,
    private readonly ports: TraversalPorts,
  ) {
    const { $case, value } = target;
    this.wraps = !($case === 'state' && value === UnitState.ANY);
    if ($case === 'state') this.matches = ({ judgement }) => isInState(judgement, value);
    if ($case === 'synsetId') this.matches = ({ judgement }) => hasSense(judgement, value);
  }

  /** Drops the stops that the server found. */
  forget(): void {
    this.trail = undefined;
  }

  /** Up to `most` stops after `from`, asking the server only if fewer than `least` are known. */
  async ahead(
    from: UnitPlace | undefined,
    backwards: boolean,
    least = 1,
    most = least,
  ): Promise<UnitPlace[]> {
    const { target } = this;
    if (target.$case === 'places') return this.listed(target.value, from, backwards).slice(0, most);
    const near = from ? this.scan(from, backwards, most) : [];
    if (near.length >= least) return near;

    const last = near.at(-1) ?? from;
    let far = this.remembered(last, backwards);
    if (near.length + far.length < least) {
      const places = await this.ports.find(target, last, backwards, this.wraps);
      this.trail = { backwards, places: last ? [last, ...places] : places };
      far = places.filter((place) => this.holds(place));
    }
    return [...near, ...far].slice(0, most);
  }

  private remembered(from: UnitPlace | undefined, backwards: boolean): UnitPlace[] {
    const places = this.trail?.backwards === backwards ? this.trail.places : [];
    const index = from ? places.findIndex((place) => samePlace(place, from)) : -1;
    return index < 0 ? [] : places.slice(index + 1).filter((place) => this.holds(place));
  }

  /** Whether a stop that the server found still matches, as far as the loaded sentences tell. */
  private holds({ sentenceId, tokenIds }: UnitPlace): boolean {
    const sentence = this.ports.sentence(sentenceId);
    if (!sentence || !this.matches) return true;
    const unit = unitAt(sentence.units, tokenIds);
    return unit !== undefined && this.matches(unit);
  }

  private scan(from: UnitPlace, backwards: boolean, most: number): UnitPlace[] {
    const found: UnitPlace[] = [];
    for (let id = from.sentenceId; this.matches && found.length < most; id += backwards ? -1 : 1) {
      const sentence = this.ports.sentence(id);
      if (!sentence) break;
      const units = backwards ? sentence.units.toReversed() : sentence.units;
      const rest = id === from.sentenceId ? beyond(sentence, units, from, backwards) : units;
      found.push(
        ...rest.filter(this.matches).map(({ tokenIds }) => ({ sentenceId: id, tokenIds })),
      );
    }
    return found.slice(0, most);
  }

  private listed(
    all: readonly UnitPlace[],
    from: UnitPlace | undefined,
    backwards: boolean,
  ): UnitPlace[] {
    const places = backwards ? all.toReversed() : [...all];
    if (!from) return places;
    const sentence = this.ports.sentence(from.sentenceId);
    const here = places.filter(({ sentenceId }) => sentenceId === from.sentenceId);
    const sign = backwards ? -1 : 1;
    return [
      ...(sentence ? beyond(sentence, here, from, backwards) : []),
      ...places.filter(({ sentenceId }) => sign * (sentenceId - from.sentenceId) > 0),
    ];
  }
}

/** The stops of a sentence that come after `from`. They are given in the order of travel. */
function beyond<Stop extends Pick<UnitPlace, 'tokenIds'>>(
  sentence: Sentence,
  stops: readonly Stop[],
  from: UnitPlace,
  backwards: boolean,
): readonly Stop[] {
  if (from.tokenIds.length === 0) return stops;
  const index = stops.findIndex(({ tokenIds }) => sameIds(tokenIds, from.tokenIds));
  if (index >= 0) return stops.slice(index + 1);
  const start = positionOf(sentence.tokens, from.tokenIds[0]);
  const sign = backwards ? -1 : 1;
  return stops.filter(
    ({ tokenIds }) => sign * (positionOf(sentence.tokens, tokenIds[0]) - start) > 0,
  );
}
