import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { statusOf, type UnitStatus } from '@libs/corpus/states';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { wordKey } from '@libs/wordnet/text';
import type { Proposal } from '@proto/annotation/v1/annotation';
import { REASONS, STATUSES } from '../../labels';
import { percent } from '../../wording';
import { Cursor } from '../cursor/cursor';
import { Decisions } from '../deciding/decisions';
import { DIGITS, Keys } from '../keys/keys';
import { OpenText } from '../layer/open-text';
import { Rights } from '../layer/rights';
import { Choices } from '../offers/choices';
import { Multiwords } from '../offers/multiwords';
import { Offers } from '../offers/offers';

const TONES: Partial<Record<UnitStatus, string>> = {
  annotated: 'accent',
  doubtful: 'warning',
  review: 'danger',
};

/** The current unit and the suggestion for it. Its height is fixed, so the first row never moves. */
@Component({
  selector: 'app-unit-heading',
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './unit-heading.html',
  styleUrl: './unit-heading.css',
})
export class UnitHeading {
  private readonly offers = inject(Offers);
  private readonly choices = inject(Choices);
  private readonly decisions = inject(Decisions);
  protected readonly text = inject(OpenText);
  protected readonly rights = inject(Rights);
  protected readonly cursor = inject(Cursor);
  protected readonly keys = inject(Keys);
  protected readonly proposals = inject(Multiwords).atCursor;
  protected readonly percent = percent;

  /** The lemma, where it differs from the words, and the part of speech. */
  protected readonly grammar = computed(() => {
    const { lemma = '', pos = '', missingLemma } = this.offers.current() ?? {};
    const language = this.text.corpus()?.language;
    const differs = wordKey(lemma, language) !== wordKey(this.cursor.words(), language);
    const given = this.cursor.unit()?.lemma || this.cursor.tokens().some((token) => token.lemma);
    return {
      lemma: differs ? lemma : '',
      guessed: differs && !given && Boolean(missingLemma),
      pos: PARTS_OF_SPEECH.get(pos),
    };
  });
  protected readonly status = computed(() => {
    const unit = this.cursor.unit();
    if (!unit) return { label: 'Not a unit' };
    const status = statusOf(unit.judgement);
    const reason = status === 'senseless' && REASONS[unit.judgement?.reason ?? 0];
    return { label: reason || STATUSES[status], tone: TONES[status] };
  });
  protected readonly suggestion = computed(() => {
    const rows = this.choices.rows();
    const index = rows.findIndex((row) => row.kind === 'sense' && row.sense.suggestion);
    const row = rows[index];
    if (row?.kind !== 'sense' || !row.sense.suggestion) return undefined;
    const { confidence, reasons, fallback } = row.sense.suggestion;
    const only =
      this.offers.current()?.candidates.filter(({ gone }) => !gone).length === 1 &&
      !row.sense.guess &&
      row.sense.tokenIds.length === 0;
    return { place: DIGITS[index] ?? '↓', confidence, only, fallback, reasons: reasons.join('; ') };
  });

  protected group(proposal: Proposal): void {
    this.cursor.act(() => this.decisions.join(proposal));
  }
}
