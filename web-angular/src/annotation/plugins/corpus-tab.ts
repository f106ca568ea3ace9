import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { normalise } from '@libs/wordnet/text';
import { mdiCheck, mdiTextBoxSearchOutline } from '@mdi/js';
import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import { NoteKind } from '@proto/lexicon/v1/model';
import { Operation } from '@proto/lexicon/v1/operation';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { Session } from '../../core/session';
import { Icon } from '../../core/ui/icon';
import { Pager } from '../../core/ui/pager';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { SynsetLabel } from '../../core/ui/synset-label';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { Commits } from '../../editor/commits/commits';
import { synsetView } from '../../editor/places/shown-synset';
import { keyOf, liveLines, sentenceOf } from '../concordance/lines';
import { UseMarks } from '../concordance/use-marks';
import { UseText } from '../concordance/use-text';

const PAGE_SIZE = 20;

/** The dictionary pane's tab that shows a synset's uses in context. */
@Component({
  selector: 'app-corpus-tab',
  imports: [
    EmptyState,
    FailedState,
    Icon,
    LoadingState,
    Pager,
    RouterLink,
    SynsetLabel,
    UseMarks,
    UseText,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './corpus-tab.html',
  styles: `
    :host {
      display: block;
      padding: 8px 8px 16px 16px;
    }
    .synset {
      height: 30px;
      font-size: 14px;
      line-height: 26px;
    }
    li {
      padding: 8px 8px 4px 0;
      border-top: 1px solid var(--line);
    }
    li .row {
      min-height: 24px;
    }
    app-use-text {
      font-size: 14px;
    }
    .badge {
      --icon-size: 12px;
    }
    ol {
      margin-top: 6px;
    }
  `,
})
export class CorpusTab {
  readonly synsetId = input.required<number>();

  private readonly session = inject(Session);
  private readonly commits = inject(Commits);
  private readonly toasts = inject(Toasts);
  private readonly view = live(this.synsetId, synsetView, itsSynsets);
  protected readonly icons = { mdiCheck, mdiTextBoxSearchOutline };
  protected readonly pageSize = PAGE_SIZE;
  protected readonly counted = counted;
  protected readonly keyOf = keyOf;

  protected readonly offset = linkedSignal({ source: this.synsetId, computation: () => 0 });
  protected readonly uses = liveLines(() => ({
    corpus: '',
    senses: { $case: 'synsetId', value: this.synsetId() },
    offset: this.offset(),
    pageSize: PAGE_SIZE,
  }));
  /** The shown synset's uses, and never another's, whose lines would become this one's examples. */
  protected readonly page = computed(() => {
    const page = this.uses.value();
    return page?.asked.senses.value === this.synsetId() ? page : undefined;
  });
  protected readonly synset = computed(() => {
    const synset = this.view.value()?.synset;
    return synset?.id === this.synsetId() ? synset : undefined;
  });
  /** The sentences that are being added as examples, until the synset is read again. */
  private readonly adding = linkedSignal<unknown, readonly string[]>({
    source: this.synset,
    computation: () => [],
  });
  private readonly examples = computed(() => {
    const notes = this.synset()?.notes.filter(({ kind }) => kind === NoteKind.USAGE) ?? [];
    return new Set([...notes.map(({ text }) => text), ...this.adding()]);
  });
  protected readonly editable = computed(() => {
    const synset = this.synset();
    return synset !== undefined && this.session.canChange(synset.wordnet);
  });

  protected isExample(line: ConcordanceLine): boolean {
    return this.examples().has(normalise(sentenceOf(line)));
  }

  protected async addExample(line: ConcordanceLine): Promise<void> {
    const text = normalise(sentenceOf(line));
    const value = { owner: this.synsetId(), note: { kind: NoteKind.USAGE, text } };
    this.adding.update((texts) => [...texts, text]);
    try {
      await this.commits.commit([Operation.fromPartial({ action: { $case: 'addNote', value } })]);
    } catch (error) {
      this.adding.update((texts) => texts.filter((each) => each !== text));
      this.toasts.fail(error);
    }
  }
}
