import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { nameKey } from '@libs/text/people';
import { compareText } from '@libs/wordnet/text';
import type { Document } from '@proto/annotation/v1/model';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { api } from '../../../core/api';
import { Attempt } from '../../../core/attempt';
import { live } from '../../../core/live';
import { noEdit } from '../../../core/news';
import { wordedWarnings } from '../../../core/reasons';
import { Session } from '../../../core/session';
import { Dialog } from '../../../core/ui/dialog';
import { corpora } from '../../clients';
import { figure } from '../../wording';
import { nameOrCount, OpenCorpus } from '../corpus/open-corpus';

/** Says who is to annotate some documents. */
@Component({
  selector: 'app-assign-dialog',
  imports: [Dialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-dialog [heading]="heading()" (closed)="closed.emit()">
      <form class="stack" (submit)="assign($event)">
        <div class="names" role="group" aria-label="Annotators">
          @for (name of names(); track name) {
            <label class="row">
              <input type="checkbox" name="assignee" [value]="name" [checked]="onAll(name)" />
              <bdi class="truncate">{{ name }}</bdi>
              @if (noteOn(name); as note) {
                <span class="muted small">{{ note }}</span>
              }
            </label>
          }
        </div>
        @if (accounts.error(); as error) {
          <p class="notice warning">The accounts could not be listed: {{ error.message }}</p>
        }
        <label class="field">
          Others
          <textarea name="others" dir="auto" rows="2" data-autofocus></textarea>
          <small>One name a line, as they sign in.</small>
        </label>
        <p class="muted">
          These names take the place of the present ones. With none, the documents are unassigned.
        </p>
        @if (warnings().length > 0) {
          <div class="notice warning stack" role="alert">
            <p>Assigned, with {{ warnings().length > 1 ? 'warnings' : 'a warning' }}:</p>
            @for (warning of warnings(); track $index) {
              <p>{{ warning }}</p>
            }
          </div>
        }
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button" (click)="closed.emit()">
            {{ warnings().length > 0 ? 'Keep it so' : 'Cancel' }}
          </button>
          <button class="button primary">Assign</button>
        </footer>
      </form>
    </app-dialog>
  `,
  styles: `
    .names {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      gap: 6px;
    }
    textarea {
      min-height: 48px;
    }
  `,
})
export class AssignDialog {
  readonly documents = input.required<readonly Document[]>();
  readonly assigned = output();
  readonly closed = output();

  private readonly open = inject(OpenCorpus);
  private readonly session = inject(Session);
  protected readonly accounts = live(
    () => this.session.accounts() || undefined,
    async (_wanted, signal) =>
      (await api(AccountServiceDefinition).listAnnotators({}, { signal })).annotators,
    noEdit,
  );
  protected readonly attempt = new Attempt();
  /** The doubts about an assignment that has been stored. The form stays, to mend a name. */
  protected readonly warnings = signal<readonly string[]>([]);
  protected readonly heading = computed(() => `Assign ${nameOrCount(this.documents())}`);
  /** The accounts and the present assignees. With no accounts, whoever the corpus knows. */
  protected readonly names = computed(() => {
    const offered = this.accounts.value()?.map(({ signature }) => signature) ?? [
      this.session.name(),
      ...this.open.annotators(),
      ...this.open
        .documents()
        .flatMap(({ assignees, finishedBy }) => [...assignees, ...finishedBy]),
    ];
    // A former account's name is left out: sent again, it would mean whoever has that name now.
    const taken = new Set(this.accounts.value()?.map(({ name }) => nameKey(name)));
    const present = this.documents()
      .flatMap(({ assignees }) => assignees)
      .filter((name) => !this.accountOf(name) && !taken.has(nameKey(name)));
    const all = [...offered, ...present];
    return [...new Set(all)].filter(Boolean).sort(compareText);
  });

  private accountOf(name: string): string | undefined {
    return this.accounts.value()?.find(({ signature }) => nameKey(signature) === nameKey(name))
      ?.signature;
  }

  /** How many of the documents are assigned to this person. */
  private countOf(name: string): number {
    return this.documents().filter(({ assignees }) =>
      assignees.some((each) => (this.accountOf(each) ?? each) === name),
    ).length;
  }

  protected onAll(name: string): boolean {
    return this.countOf(name) === this.documents().length;
  }

  protected noteOn(name: string): string {
    if (this.accounts.value() && !this.accountOf(name)) return 'no account';
    const count = this.countOf(name);
    return count > 0 && !this.onAll(name) ? `has ${figure(count)} of them now` : '';
  }

  protected assign(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field, form) => {
      const others = field('others')
        .split('\n')
        .filter((name) => name.trim());
      const answer = await corpora.assignDocuments({
        corpus: this.documents()[0].corpus,
        documentIds: this.documents().map(({ id }) => id),
        assignees: [...(form.getAll('assignee') as string[]), ...others],
      });
      this.open.answer.reload();
      this.assigned.emit();
      this.warnings.set(wordedWarnings(answer));
      if (answer.warnings.length === 0) this.closed.emit();
    });
  }
}
