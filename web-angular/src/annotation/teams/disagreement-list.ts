import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { hasVerdict } from '@libs/corpus/judgements';
import { positionOf, textOf, wordsOf } from '@libs/corpus/tokens';
import { unitKey, unitsOver } from '@libs/corpus/units';
import { ConcordanceLine } from '@proto/annotation/v1/concordance';
import type { Corpus, Sentence, Unit } from '@proto/annotation/v1/model';
import type { Disagreement, ListDisagreementsResponse } from '@proto/annotation/v1/team';
import { SynsetLabel } from '../../core/ui/synset-label';
import { UseText } from '../concordance/use-text';
import { REASONS } from '../labels';

function lineOf(corpus: Corpus, sentence: Sentence, { place }: Disagreement): ConcordanceLine {
  const ids = place?.tokenIds ?? [];
  const { tokens } = sentence;
  const [start, end] = [positionOf(tokens, ids[0]), positionOf(tokens, ids.at(-1)) + 1];
  const middle = tokens.slice(start, end).flatMap(({ id, form, spaceAfter }) => [
    { text: form, gap: !ids.includes(id) },
    { text: spaceAfter, gap: true },
  ]);
  const right = (middle.pop()?.text ?? '') + textOf(tokens.slice(end));
  const left = textOf(tokens.slice(0, start));
  return ConcordanceLine.fromPartial({
    corpus: corpus.id,
    language: corpus.language,
    place,
    left,
    middle,
    right,
  });
}

/** Puts the gold layer's verdicts, if it has any, before the annotators' and under no name. */
function withGold(disagreement: Disagreement, sentence: Sentence): Disagreement {
  if (!disagreement.settled) return disagreement;
  const units = unitsOver(sentence.units, disagreement.place?.tokenIds ?? []).filter(
    ({ judgement }) => hasVerdict(judgement) && !judgement?.automatic,
  );
  const readings = [{ annotator: '', units, againstGold: false }, ...disagreement.readings];
  const groupings = new Set(readings.map((each) => each.units.map(unitKey).join(' ')));
  return { ...disagreement, readings, boundaries: groupings.size > 1 };
}

/** Disagreements in their sentences, with what each annotator chose. */
@Component({
  selector: 'app-disagreement-list',
  imports: [SynsetLabel, UseText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ol class="plain-list" aria-label="Disagreements">
      @for (row of rows(); track $index) {
        <li>
          <app-use-text mode="adjudicate" [line]="row.line" [within]="within()" />
          <dl>
            @for (reading of row.readings; track $index) {
              <dt class="muted truncate">
                @if (reading.annotator) {
                  <bdi [class.differs]="reading.againstGold">{{ reading.annotator }}</bdi>
                  @if (reading.againstGold) {
                    <span
                      class="differs"
                      title="Differs from the gold layer"
                      role="img"
                      aria-label="differs"
                    >
                      ≠</span
                    >
                  }
                } @else {
                  <span class="badge accent">Gold</span>
                }
              </dt>
              <dd>
                @for (unit of reading.units; track $index) {
                  <p class="truncate muted">
                    @if (row.boundaries) {
                      <bdi class="badge warning">{{
                        wordsOf(row.sentence.tokens, unit.tokenIds)
                      }}</bdi>&ngsp;
                    }
                    {{ reasonOf(unit) }}
                    @for (sense of unit.judgement?.senses; track $index) {
                      @if (synsets().get(sense.synsetId); as synset) {
                        <app-synset-label
                          [literals]="synset.literals"
                          [language]="synset.language"
                        />&ngsp;<bdi [title]="synset.definition">{{
                          $count === 1 ? synset.definition : ''
                        }}</bdi>
                      } @else {
                        <bdi>{{ sense.name }}</bdi> (no longer in the wordnet)
                      }
                    }
                  </p>
                }
              </dd>
            }
          </dl>
        </li>
      }
    </ol>
  `,
  styles: `
    li {
      display: grid;
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
      gap: 24px;
      padding: 10px 12px;
      border-top: 1px solid var(--line);
    }
    app-use-text {
      font-size: 14px;
    }
    .differs {
      color: var(--danger);
    }
    dl {
      display: grid;
      grid-template-columns: 88px minmax(0, 1fr);
      align-content: start;
      gap: 2px 8px;
    }
  `,
})
export class DisagreementList {
  readonly corpus = input.required<Corpus>();
  /** The document that was chosen; 0 for all. */
  readonly within = input(0);
  readonly page = input.required<ListDisagreementsResponse>();
  protected readonly wordsOf = wordsOf;
  protected readonly synsets = computed(
    () => new Map(this.page().synsets.map((each) => [each.id, each])),
  );
  protected readonly rows = computed(() =>
    this.page().disagreements.flatMap((each) => {
      const sentence = this.page().sentences.find(({ id }) => id === each.place?.sentenceId);
      if (!sentence) return [];
      const line = lineOf(this.corpus(), sentence, each);
      return [{ ...withGold(each, sentence), sentence, line }];
    }),
  );

  protected reasonOf({ judgement }: Unit): string {
    return judgement ? REASONS[judgement.reason] : '';
  }
}
