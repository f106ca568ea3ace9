import { inject, Injectable } from '@angular/core';
import { JUDGEMENT_COUNTER } from '../../core/editor-plugins';
import { counted } from '../../core/wording';

/** An edit does not wait longer than this for the annotation service. */
const PATIENCE_MS = 4_000;

const FATES = {
  review: 'kept and marked for review',
  follow: 'carried along',
} as const;

export interface TouchedSenses {
  readonly synsetIds?: number[];
  readonly literalIds?: number[];
  readonly fate: keyof typeof FATES;
}

/** Tells what an edit will do to corpora. */
@Injectable({ providedIn: 'root' })
export class JudgementWarnings {
  private readonly counter = inject(JUDGEMENT_COUNTER, { optional: true });

  /** A sentence on the judgements that an edit touches, or undefined if it touches none. */
  async about({
    synsetIds = [],
    literalIds = [],
    fate,
  }: TouchedSenses): Promise<string | undefined> {
    if (!this.counter || synsetIds.length + literalIds.length === 0) return undefined;
    const count = await Promise.race([
      this.counter({ synsetIds, literalIds }).catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
    ]);
    if (count === 0) return undefined;
    if (count === undefined) {
      return `Judgements in corpora cannot be counted right now. Any that this touches will be ${FATES[fate]}.`;
    }
    return `This touches ${counted(count, 'judgement')} in corpora, which will be ${FATES[fate]}.`;
  }
}
