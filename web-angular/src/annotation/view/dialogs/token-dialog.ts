import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { type Sentence, Token } from '@proto/annotation/v1/model';
import { type Tab, Tabs } from '../../../core/ui/tabs';
import { applyEdit, type Edit } from '@libs/corpus/changes';
import {
  correctToken,
  deleteToken,
  insertToken,
  joinTokens,
  splitToken,
} from '@libs/corpus/token-edits';
import { Cursor } from '../cursor/cursor';
import { Decisions } from '../deciding/decisions';
import { ContextLine } from './context-line';
import { DialogForm } from './dialog-form';
import { Dialogs } from './dialogs';
import { posOptions } from './pos-options';

type Action = 'Correct' | 'Split' | 'Join' | 'Insert' | 'Delete';

const TABS = (['Correct', 'Split', 'Join', 'Insert', 'Delete'] as const).map((id): Tab<Action> => ({
  id,
  label: id,
}));

/** Changes one token, and shows the sentence as it will be. */
@Component({
  selector: 'app-token-dialog',
  imports: [ContextLine, DialogForm, Tabs],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './token-dialog.html',
  styles: `
    .fields {
      min-height: 76px;
      align-items: start;
    }
    .segmented {
      align-self: start;
    }
  `,
})
export class TokenDialog {
  private readonly cursor = inject(Cursor);
  private readonly decisions = inject(Decisions);
  private readonly dialogs = inject(Dialogs);

  protected readonly tabs = TABS;
  protected readonly tokens = this.cursor.tokens();
  protected readonly token = signal(
    this.tokens.find(({ id }) => id === this.cursor.focusedToken()) ?? Token.create(),
  );
  protected readonly action = signal<Action>('Correct');
  protected readonly form = linkedSignal(() => this.token().form);
  protected readonly lemma = linkedSignal(() => this.token().lemma);
  protected readonly pos = linkedSignal(() => this.token().pos);
  protected readonly parts = linkedSignal(() => this.token().form);
  protected readonly inserted = signal('');
  protected readonly side = signal<'before' | 'after'>('after');
  protected readonly posOptions = computed(() => posOptions(this.token().pos));
  /** The sentence after the edit, or as it is while the fields make none. */
  protected readonly preview = computed((): { sentence?: Sentence; tokenIds: number[] } => {
    const sentence = this.cursor.sentence();
    const edit = sentence && this.action() !== 'Delete' ? this.attempt(sentence) : undefined;
    if (!sentence || edit?.$case !== 'tokens') return { sentence, tokenIds: [this.token().id] };
    const tokenIds = edit.value.after.map(({ id }) => id);
    return {
      sentence: applyEdit(sentence, edit),
      tokenIds: this.action() === 'Insert' ? [sentence.nextTokenId] : tokenIds,
    };
  });

  protected apply(): void {
    this.dialogs.submit(() => this.decisions.changeTokens((sentence) => this.edit(sentence)));
  }

  private attempt(sentence: Sentence): Edit | undefined {
    try {
      return this.edit(sentence);
    } catch {
      return undefined;
    }
  }

  private edit(sentence: Sentence): Edit {
    const token = sentence.tokens.find(({ id }) => id === this.token().id);
    if (!token) throw new Error('Someone has deleted this token meanwhile.');
    switch (this.action()) {
      case 'Correct': {
        const correction = { form: this.form(), lemma: this.lemma(), pos: this.pos() };
        return correctToken(sentence, token, correction);
      }
      case 'Split':
        return splitToken(sentence, token, this.parts());
      case 'Join':
        return joinTokens(sentence, token);
      case 'Insert':
        return insertToken(sentence, token, this.side(), this.inserted());
      case 'Delete':
        return deleteToken(sentence, token);
    }
  }
}
