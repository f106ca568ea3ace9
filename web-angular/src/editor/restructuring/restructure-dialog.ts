import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  input,
  type OnInit,
  output,
  signal,
  viewChild,
  afterNextRender,
} from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import { sameJson } from '@libs/platform/same-json';
import { toOperations } from '@libs/wordnet/synset/operations';
import type { Hit } from '@proto/query/v1/summary';
import { live } from '../../core/live';
import { randomKey } from '../../core/random-key';
import { Dialog } from '../../core/ui/dialog';
import { SynsetLabel } from '../../core/ui/synset-label';
import { Commits } from '../commits/commits';
import { JudgementWarnings } from '../commits/judgement-warnings';
import { PaneNavigation } from '../places/place';
import type { SynsetView } from '../places/shown-synset';
import { TargetSearch } from '../search/target-search';
import { type Choices, pendingEdit } from './pending-edit';
import type { Restructuring } from './restructurings';

/** Asks what a move, merge, split or deletion needs, says what it touches, and commits it. */
@Component({
  selector: 'app-restructure-dialog',
  imports: [Dialog, SynsetLabel, TargetSearch],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './restructure-dialog.html',
  styles: `
    fieldset {
      display: grid;
      gap: 4px;
      min-width: 0;
      margin: 0;
      padding: 0;
      border: 0;
    }
    legend {
      padding: 0 0 4px;
    }
  `,
})
export class RestructureDialog implements OnInit {
  readonly restructuring = input.required<Restructuring>();
  readonly view = input.required<SynsetView>();
  readonly closed = output();

  private readonly commits = inject(Commits);
  private readonly warnings = inject(JudgementWarnings);
  private readonly pane = inject(PaneNavigation);
  private readonly injector = inject(Injector);
  private readonly submit = viewChild.required<ElementRef<HTMLElement>>('submit');
  private readonly actions = computed(() => this.edit().actions, { equal: sameJson });
  /** A commit key for each edit, so that trying again after a lost answer applies it once. */
  private readonly key = computed(() => this.actions() && randomKey());
  private busy = false;

  protected readonly choices = signal<Choices>({
    parts: [],
    definition: '',
    sharedWords: false,
    moveIli: false,
    sameHypernyms: true,
  });
  protected readonly refusal = signal('');
  protected readonly synset = computed(() => this.view().synset);
  protected readonly kind = computed(() => this.restructuring().kind);
  protected readonly edit = computed(() => pendingEdit(this.kind(), this.synset(), this.choices()));
  protected readonly warning = live(
    () => this.edit().touched,
    (touched) => this.warnings.about(touched),
  );

  ngOnInit(): void {
    if (this.kind() === 'move')
      this.choose({
        parts: this.synset()
          .literals.slice(0, 1)
          .map(({ id }) => id),
      });
  }

  protected choose(change: Partial<Choices>): void {
    this.choices.update((choices) => ({ ...choices, ...change }));
    this.refusal.set('');
  }

  protected toggle(id: number): void {
    const { parts } = this.choices();
    this.choose({
      parts: parts.includes(id) ? parts.filter((each) => each !== id) : [...parts, id],
    });
  }

  protected pick({ synset }: Hit): void {
    this.choose({ target: synset });
    afterNextRender(() => this.submit().nativeElement.focus(), { injector: this.injector });
  }

  protected async carryOut(): Promise<void> {
    const { actions, next, lacking } = this.edit();
    const { wordnet } = this.synset();
    if (lacking || this.busy) return;
    this.busy = true;
    try {
      const { ids } = await this.commits.commit(toOperations(actions), this.key());
      if (next) this.pane.go({ id: ids[next] ?? next, wordnet });
      this.closed.emit();
    } catch (error) {
      this.refusal.set(messageOf(error));
    }
    this.busy = false;
  }
}
