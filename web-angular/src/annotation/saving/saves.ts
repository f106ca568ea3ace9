import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { rebase } from '@libs/corpus/rebase';
import { HydraError } from '@libs/platform/errors';
import type { Change } from '@proto/annotation/v1/annotation';
import type { Sentence } from '@proto/annotation/v1/model';
import { Subject } from 'rxjs';
import { seenRevision } from '../../core/api';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Session } from '../../core/session';
import { annotations, withDeadline, texts } from '../clients';
import { applyEdit } from '@libs/corpus/changes';
import { KeptSaves } from './kept-saves';
import { type Save, SaveQueue } from './save-queue';

export type SaveTerms = Partial<Pick<Save, 'revision' | 'maxJudgements'>>;

/** The user's queue of saves. It is kept in this browser, and goes on after a page is left. */
@Injectable({ providedIn: 'root' })
export class Saves {
  private readonly session = inject(Session);
  private readonly answers = new Subject<{ save: Save; sentences: Sentence[] }>();
  private readonly version = signal(0);
  /** The prefix of the keys of this tab's saves. */
  private readonly tab = randomKey();
  private kept = new KeptSaves(this.session.name());
  private queue = this.open(this.kept);
  private allKept = true;

  readonly answered = this.answers.asObservable();
  readonly waiting = computed(() => this.current().waiting);
  readonly refused = computed(() => this.current().refused);
  readonly failure = computed(() => this.current().failure);
  /** The saves in this browser that this page cannot read, and so cannot send. */
  readonly unreadable = signal(this.kept.unreadable());

  constructor() {
    // What one person decided is never sent under the name of the next.
    let name = this.session.name();
    effect(() => {
      if (name === this.session.name()) return;
      name = this.session.name();
      this.queue.stop();
      this.kept = new KeptSaves(name);
      this.queue = untracked(() => this.open(this.kept));
      this.unreadable.set(this.kept.unreadable());
      this.version.update((version) => version + 1);
    });
    inject(ServerEvents).opened.subscribe(() => this.retry());
    addEventListener('online', () => this.retry());
    addEventListener('beforeunload', (event) => {
      if (!this.allKept && this.waiting().length + this.refused().length) event.preventDefault();
    });
  }

  add(label: string, changes: Change[], terms: SaveTerms = {}): void {
    const { revision = seenRevision.value, maxJudgements } = terms;
    this.queue.add({ key: `${this.tab}.${randomKey()}`, label, changes, revision, maxJudgements });
  }

  /** Whether this tab made the save with that key. */
  made(key: string): boolean {
    return key.startsWith(this.tab);
  }

  /** Resolves once nothing waits, and fails if the server is away. */
  async settled(): Promise<void> {
    await this.queue.flush();
    if (this.queue.failure) throw new HydraError('unavailable', this.queue.failure);
  }

  retry(): void {
    void this.queue.flush();
  }

  discard(save: Save): void {
    this.queue.discard(save);
  }

  discardDamaged(): void {
    this.kept.discardDamaged();
    this.unreadable.set(this.kept.unreadable());
  }

  /** Sends a refused save again as it is, agreeing to the cost that its refusal named. */
  resend(save: Save): void {
    const { label, changes, revision, maxJudgements, refusal } = save;
    this.add(label, changes, { revision, maxJudgements: refusal?.atStake ?? maxJudgements });
    this.discard(save);
  }

  /** Sends a save that has clashed again, in place of whatever its sentences hold now. */
  async overrule(save: Save): Promise<void> {
    const now = new Map<string, Sentence>();
    for (const gold of new Set(save.changes.map((change) => change.gold))) {
      const sentenceIds = [...new Set(save.changes.map(({ sentenceId }) => sentenceId))];
      const { sentences } = await texts.readSentences({ sentenceIds, gold }, withDeadline());
      for (const sentence of sentences) now.set(`${gold}${sentence.id}`, sentence);
    }
    const changes = save.changes.map((change) => {
      const place = `${change.gold}${change.sentenceId}`;
      const sentence = now.get(place);
      if (!sentence || !change.kind) return change;
      const kind = rebase(change.kind, sentence);
      now.set(place, applyEdit(sentence, kind));
      return { ...change, kind };
    });
    this.resend({ ...save, changes });
  }

  private current(): SaveQueue {
    this.version();
    return this.queue;
  }

  private open(kept: KeptSaves): SaveQueue {
    const queue = new SaveQueue(
      {
        send: async (save) => {
          const options = withDeadline();
          try {
            const request = { ...save, maxJudgements: save.maxJudgements ?? 0 };
            return (await annotations.save(request, options)).sentences;
          } catch (error) {
            if (!options.signal.aborted) throw error;
            throw new DOMException('The server takes too long to answer.', 'AbortError');
          }
        },
        keep: (save) => (this.allKept = kept.keep(save) && this.allKept),
        forget: (save) => kept.forget(save),
        answered: (save, sentences) => this.answers.next({ save, sentences }),
        changed: () => this.version.update((version) => version + 1),
      },
      kept.all(),
    );
    void queue.flush();
    return queue;
  }
}
