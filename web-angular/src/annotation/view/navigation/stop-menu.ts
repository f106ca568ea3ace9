import { computed, inject, Injectable } from '@angular/core';
import { Toasts } from '../../../core/ui/toasts';
import { Cursor } from '../cursor/cursor';
import { lemmaRule, senseRule, STOP_RULES } from '../cursor/stop-rules';
import { Adjudication } from '../offers/adjudication';
import { Choices } from '../offers/choices';
import { Offers } from '../offers/offers';

/** The rules under "Stop at", and the keys' ways to choose one. */
@Injectable()
export class StopMenu {
  private readonly cursor = inject(Cursor);
  private readonly toasts = inject(Toasts);
  private readonly offers = inject(Offers);
  private readonly choices = inject(Choices);
  private readonly adjudication = inject(Adjudication);

  /** The first rule is the usual one. */
  readonly rules = computed(() => [
    ...new Set([...this.adjudication.stopRules(), ...STOP_RULES, this.cursor.stopRule()]),
  ]);

  cycle(): void {
    const rules = this.rules();
    this.cursor.stopRule.set(rules[(rules.indexOf(this.cursor.stopRule()) + 1) % rules.length]);
  }

  async stopAtLemma(): Promise<void> {
    this.cursor.stopRule.set(lemmaRule((await this.offers.ready()).lemma || this.cursor.words()));
  }

  async stopAtSense(): Promise<void> {
    await this.offers.ready();
    const sense = this.choices.sense();
    if (!sense?.synsetId) return this.toasts.show('Highlight a sense to stop at first.');
    this.cursor.stopRule.set(senseRule(sense.synsetId, sense.synset));
  }
}
