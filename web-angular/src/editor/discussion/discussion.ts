import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injectable,
  input,
  linkedSignal,
  output,
  viewChild,
} from '@angular/core';
import { Role } from '@proto/access/v1/access';
import { type Comment, DiscussionServiceDefinition } from '@proto/lexicon/v1/discussion';
import { api } from '../../core/api';
import { Attempt } from '../../core/attempt';
import { live } from '../../core/live';
import { randomKey } from '../../core/random-key';
import { Session } from '../../core/session';
import { storedSignal } from '../../core/stored';
import { Confirm } from '../../core/ui/confirm';
import { Toasts } from '../../core/ui/toasts';
import { dateAndTime } from '../../core/wording';

const discussions = api(DiscussionServiceDefinition);

/** A comment that is being written. Its key stays while its text does, so a retry adds nothing twice. */
interface Unsent {
  readonly text: string;
  readonly key: string;
}

/** By author and synset, so that neither moving on nor a reload loses one. */
@Injectable({ providedIn: 'root' })
class UnsentComments {
  readonly all = storedSignal<Partial<Record<string, Unsent>>>('editor.comments', {});
}

/** What people have said about a synset, kept current, and a way to say more. */
@Component({
  selector: 'app-discussion',
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './discussion.html',
  styleUrl: './discussion.css',
})
export class Discussion {
  readonly synsetId = input.required<number>();
  /** The form has closed, and has taken the focus with it. */
  readonly left = output();

  private readonly session = inject(Session);
  private readonly confirm = inject(Confirm);
  private readonly toasts = inject(Toasts);
  private readonly kept = inject(UnsentComments).all;
  private readonly box = viewChild<ElementRef<HTMLElement>>('box');
  private readonly slot = computed(() => `${this.synsetId()} ${this.session.name()}`);

  protected readonly dateAndTime = dateAndTime;
  protected readonly attempt = new Attempt();
  protected readonly opened = linkedSignal({ source: this.slot, computation: () => false });
  protected readonly unsent = computed(() => this.kept()[this.slot()]);
  /** How many comments are wanted at least. The service gives the latest ones first. */
  protected readonly wanted = linkedSignal({ source: this.slot, computation: () => 0 });
  protected readonly answer = live(
    () => ({ synset: this.synsetId(), wanted: this.wanted() }),
    async ({ synset, wanted }, signal) => {
      let { comments, total } = await discussions.listComments({ synset }, { signal });
      while (comments.length < Math.min(wanted, total)) {
        const page = await discussions.listComments(
          { synset, offset: comments.length },
          { signal },
        );
        [comments, total] = [[...page.comments, ...comments], page.total];
      }
      return { synset, comments, earlier: total - comments.length };
    },
    ({ discussed, synsets }, _answer, { synset }) =>
      (discussed.has(synset) || synsets.has(synset)) && 'now',
  );
  /** The last synset's comments are never shown under this one. */
  protected readonly shown = computed(() => {
    const answer = this.answer.value();
    return answer?.synset === this.synsetId() ? answer : undefined;
  });

  constructor() {
    afterRenderEffect(() => this.opened() && this.box()?.nativeElement.focus());
  }

  protected mayDelete({ author }: Comment): boolean {
    return author === this.session.name() || this.session.has(Role.ADMINISTRATOR);
  }

  protected keep(text: string, slot = this.slot()): void {
    this.kept.update((all) => ({ ...all, [slot]: text ? { text, key: randomKey() } : undefined }));
  }

  protected close(): void {
    this.keep('');
    this.opened.set(false);
    this.attempt.failure.set('');
    this.left.emit();
  }

  protected send(event: Event): Promise<void> {
    const slot = this.slot();
    return this.attempt.submit(event, async () => {
      await discussions.addComment({ synset: this.synsetId(), ...this.unsent() });
      this.answer.reload();
      if (slot === this.slot()) this.close();
      else this.keep('', slot);
    });
  }

  protected async remove({ id }: Comment): Promise<void> {
    const question = { heading: 'Delete this comment?', message: 'That cannot be undone.' };
    if (!(await this.confirm.ask({ ...question, action: 'Delete' }))) return;
    await discussions.deleteComment({ id }).catch((error: unknown) => this.toasts.fail(error));
    this.answer.reload();
  }
}
