import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  resource,
} from '@angular/core';
import { compareText } from '@libs/wordnet/text';
import { Role } from '@proto/access/v1/access';
import type { Document } from '@proto/annotation/v1/model';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { api } from '../../../core/api';
import { Attempt } from '../../../core/attempt';
import { Session } from '../../../core/session';
import { Dialog } from '../../../core/ui/dialog';
import { corpora } from '../../clients';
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
              <bdi>{{ name }}</bdi>
            </label>
          }
        </div>
        <label class="field">
          Others
          <textarea name="others" dir="auto" rows="2" data-autofocus></textarea>
          <small>One name a line, as they sign in.</small>
        </label>
        <p class="muted">
          These names take the place of the present ones. With none, the documents are unassigned.
        </p>
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary">Assign</button>
        </footer>
      </form>
    </app-dialog>
  `,
  styles: `
    .names {
      display: grid;
      grid-template-columns: 1fr 1fr;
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
  /** Only administrators may list the accounts. */
  private readonly accounts = resource({
    params: () => this.session.has(Role.ADMINISTRATOR) || undefined,
    loader: async () => (await api(AccountServiceDefinition).listAccounts({})).accounts,
  });
  protected readonly attempt = new Attempt();
  protected readonly heading = computed(() => `Assign ${nameOrCount(this.documents())}`);
  protected readonly names = computed(() => {
    const accounts = this.accounts.hasValue() ? this.accounts.value() : [];
    const known = [
      this.session.name(),
      ...accounts.filter(({ role }) => role >= Role.ANNOTATOR).map(({ name }) => name),
      ...this.open.annotators(),
      ...this.open
        .documents()
        .flatMap(({ assignees, finishedBy }) => [...assignees, ...finishedBy]),
    ];
    return [...new Set(known)].filter(Boolean).sort(compareText);
  });

  protected onAll(name: string): boolean {
    return this.documents().every(({ assignees }) => assignees.includes(name));
  }

  protected assign(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field, form) => {
      const others = field('others')
        .split('\n')
        .filter((name) => name.trim());
      await corpora.assignDocuments({
        corpus: this.open.id(),
        documentIds: this.documents().map(({ id }) => id),
        assignees: [...(form.getAll('assignee') as string[]), ...others],
      });
      this.open.answer.reload();
      this.assigned.emit();
      this.closed.emit();
    });
  }
}
