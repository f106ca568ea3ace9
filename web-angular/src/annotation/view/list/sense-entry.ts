import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { PosBadge } from '../../../core/ui/pos-badge';
import { SynsetLabel } from '../../../core/ui/synset-label';
import { counted } from '../../../core/wording';
import { figure } from '../../wording';
import type { OfferedSense } from '../offers/offer';

/** A candidate: its literals, how often it was chosen, its definition and an example. */
@Component({
  selector: 'app-sense-entry',
  imports: [PosBadge, SynsetLabel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[class.gone]': 'sense().gone' },
  template: `
    @if (sense().synset; as synset) {
      <div class="words">
        <app-pos [pos]="synset.pos" />
        <app-synset-label class="grow" [literals]="synset.literals" [language]="synset.language" />
        @if (sense().tokenIds.length > 0) {
          <span class="badge accent" title="Choosing it groups the words">Groups</span>
        } @else if (sense().guess) {
          <span class="badge" title="The lemma is guessed from the word’s form"
            ><bdi>{{ sense().word }}?</bdi></span
          >
        }
        @if (sense().gone) {
          <span class="badge danger">Removed</span>
        } @else if (sense().chosen; as chosen) {
          <span class="small muted numeric" [title]="'Chosen ' + counted(chosen, 'time')">
            {{ figure(chosen) }}×
          </span>
        }
      </div>
      @if (sense().equivalent; as equivalent) {
        <p class="definition" dir="auto" [attr.lang]="equivalent.language">
          <span class="badge" title="From the equivalent in this wordnet">{{
            equivalent.wordnet
          }}</span>
          <i> {{ equivalent.literals.at(0)?.word }}:</i> {{ equivalent.definition }}
        </p>
      } @else {
        <p class="definition" dir="auto" [attr.lang]="synset.language">{{ synset.definition }}</p>
      }
      @if (synset.example) {
        <p class="example truncate" dir="auto" [attr.lang]="synset.language">
          {{ synset.example }}
        </p>
      }
    } @else if (lost()) {
      <p>
        <bdi class="lost">{{ sense().word }}</bdi>
      </p>
      <p class="muted">The wordnet does not have this sense.</p>
    } @else {
      <p class="muted delayed">Loading the sense…</p>
    }
  `,
  styles: `
    :host {
      display: block;
      overflow-wrap: anywhere;
    }
    .words {
      display: flex;
      align-items: baseline;
      gap: 6px;
    }
    .definition {
      font-size: 14px;
      line-height: 1.4;
    }
    .example {
      color: var(--muted);
      font-style: italic;
    }
    :host(.gone) .definition,
    .lost {
      text-decoration: line-through;
    }
  `,
})
export class SenseEntry {
  readonly sense = input.required<OfferedSense>();
  readonly lost = input(false);
  protected readonly counted = counted;
  protected readonly figure = figure;
}
