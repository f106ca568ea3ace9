import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { DisambiguatedUnit } from '@proto/annotation/v1/disambiguation';
import { Attempt } from '../../core/attempt';
import { Catalog } from '../../core/catalog';
import { PosBadge } from '../../core/ui/pos-badge';
import { disambiguation } from '../clients';
import { percent } from '../wording';

const EXAMPLE = 'She turned the offer down and sat by the river with an ice cream.';

interface Result {
  readonly wordnet: string;
  readonly warning: string;
  readonly units: readonly (DisambiguatedUnit & { readonly words: string })[];
}

/** Lets a newcomer see a sentence of their own disambiguated, with nothing stored. */
@Component({
  selector: 'app-sentence-trial',
  imports: [PosBadge, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack', role: 'region', 'aria-label': 'Try a sentence' },
  templateUrl: './sentence-trial.html',
  styleUrl: './sentence-trial.css',
})
export class SentenceTrial {
  protected readonly wordnets = inject(Catalog).wordnets;
  protected readonly chosen = signal('');
  protected readonly wordnet = computed(
    () => this.wordnets().find(({ id }) => id === this.chosen()) ?? this.wordnets().at(0),
  );
  protected readonly example = computed(() =>
    /^en\b/.test(this.wordnet()?.language ?? '') ? EXAMPLE : '',
  );
  protected readonly attempt = new Attempt();
  protected readonly result = signal<Result | undefined>(undefined);
  protected readonly percent = percent;

  protected submit(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field) => {
      const [wordnet, text] = [this.wordnet()?.id ?? '', field('text').trim() || this.example()];
      const { units, warning } = await disambiguation.disambiguate({ wordnet, text, maxSenses: 1 });
      const characters = [...text];
      const wordsOf = ({ spans }: DisambiguatedUnit): string =>
        spans.map(({ start, end }) => characters.slice(start, end).join('')).join(' … ');
      this.result.set({
        wordnet,
        warning,
        units: units.map((unit) => ({ ...unit, words: wordsOf(unit) })),
      });
    });
  }
}
