import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { overlap } from '@libs/corpus/tokens';
import { filter, firstValueFrom } from 'rxjs';
import { live } from '../../../core/live';
import { theWords } from '../../../core/news';
import { annotations } from '../../clients';
import { areUngrouped } from '@libs/corpus/unit-edits';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';

/** Proposals are fetched for the cursor's run of this many sentences, and for the next run. */
const RUN = 8;
const WORTH_DRAWING = 0.2;

/** The wordnet's multiword literals that occur near the cursor and are not grouped yet. */
@Injectable()
export class Multiwords {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly found = live(
    () => {
      const { firstSentenceId = 0, sentenceLengths = [] } = this.text.outline() ?? {};
      const index = this.cursor.sentence()?.index;
      if (index === undefined) return undefined;
      const start = index - (index % RUN);
      const length = Math.max(0, Math.min(2 * RUN, sentenceLengths.length - start));
      return Array.from({ length }, (_, offset) => firstSentenceId + start + offset);
    },
    (sentenceIds, signal) =>
      annotations.proposeMultiwords({ sentenceIds, gold: this.text.gold }, { signal }),
    theWords,
  );
  private readonly loaded = toObservable(this.found.loading).pipe(
    filter(() => !this.found.loading()),
  );

  private readonly turns = linkedSignal({ source: this.cursor.place, computation: () => 0 });
  /** The sentence's proposals, the likeliest first, without those whose words are grouped by now. */
  private readonly inSentence = computed(() => {
    const sentence = this.cursor.sentence();
    return (this.found.value()?.proposals ?? [])
      .filter(
        ({ sentenceId, tokenIds }) =>
          sentenceId === sentence?.id && areUngrouped(sentence, tokenIds),
      )
      .sort((a, b) => b.likelihood - a.likelihood);
  });
  /** The proposals that hold a word of the current unit, starting with the one that `G` groups. */
  readonly atCursor = computed(() => {
    const here = this.inSentence().filter(({ tokenIds }) =>
      overlap(tokenIds, this.cursor.place()?.tokenIds ?? []),
    );
    const first = this.turns() % (here.length || 1);
    return [...here.slice(first), ...here.slice(0, first)];
  });
  /** The tokens to draw as proposed: those that `G` groups here, and the likely ones elsewhere. */
  readonly drawn = computed(() => {
    const drawn = [...(this.atCursor().at(0)?.tokenIds ?? [])];
    for (const proposal of this.inSentence()) {
      const { likelihood, tokenIds } = proposal;
      if (likelihood < WORTH_DRAWING || this.atCursor().includes(proposal)) continue;
      if (!overlap(tokenIds, drawn)) drawn.push(...tokenIds);
    }
    return drawn;
  });

  /** Brings the next proposal forward. */
  async cycle(): Promise<void> {
    await this.ready();
    this.turns.update((turns) => turns + 1);
  }

  /** Waits until the proposals for the current sentence are known, or cannot be had. */
  async ready(): Promise<void> {
    if (this.found.loading()) await firstValueFrom(this.loaded, { defaultValue: undefined });
  }

  reload(): void {
    this.found.reload();
  }
}
