import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  mdiAutoFix,
  mdiBookOpenOutline,
  mdiCheck,
  mdiChevronLeft,
  mdiChevronRight,
  mdiMagnify,
  mdiRedo,
  mdiUndo,
} from '@mdi/js';
import { Session } from '../../../core/session';
import { Icon } from '../../../core/ui/icon';
import { corpora } from '../../clients';
import { Cursor } from '../cursor/cursor';
import { UndoHistory } from '../deciding/undo-history';
import { Keys } from '../keys/keys';
import { OpenText } from '../layer/open-text';
import { Rights } from '../layer/rights';
import { CorpusDocuments } from '../navigation/corpus-documents';
import { StopMenu } from '../navigation/stop-menu';

/** Where the annotator is, what they stop at, and what concerns the whole document. */
@Component({
  selector: 'app-tool-bar',
  imports: [Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './tool-bar.html',
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 8px;
      padding: 0 10px 0 16px;
      border-bottom: 1px solid var(--line);
      white-space: nowrap;
    }
    h1 {
      max-width: 200px;
      font-size: 14px;
      letter-spacing: 0;
    }
    h1 a {
      color: var(--text);
      text-decoration: none;
    }
    h1 a:hover {
      text-decoration: underline;
    }
    select {
      width: 200px;
      min-width: 90px;
      color: var(--text);
      text-overflow: ellipsis;
    }
    .narrowed {
      border-color: var(--accent);
      background: var(--accent-soft);
    }
    .row.grow {
      min-width: fit-content;
    }
    .stops {
      margin-inline-start: 12px;
    }
  `,
})
export class ToolBar {
  /** Emits after a choice in the bar, when the focus can go back to the text. */
  readonly used = output();

  private readonly session = inject(Session);
  protected readonly text = inject(OpenText);
  protected readonly rights = inject(Rights);
  protected readonly cursor = inject(Cursor);
  protected readonly documents = inject(CorpusDocuments);
  protected readonly stopMenu = inject(StopMenu);
  protected readonly history = inject(UndoHistory);
  protected readonly keys = inject(Keys);
  protected readonly icons = {
    mdiAutoFix,
    mdiBookOpenOutline,
    mdiCheck,
    mdiChevronLeft,
    mdiChevronRight,
    mdiMagnify,
    mdiRedo,
    mdiUndo,
  };
  protected readonly documentId = computed(() => this.text.document()?.id);
  protected readonly finished = computed(
    () => this.text.document()?.finishedBy.includes(this.session.name()) ?? false,
  );
  protected readonly layer = computed(() => {
    if (!this.text.corpus()?.independent) return '';
    return { annotate: 'Your own layer', gold: 'Gold layer', adjudicate: 'Adjudication' }[
      this.text.mode
    ];
  });

  protected open(index: number): void {
    this.cursor.act(() => this.cursor.enter(this.documents.all()[index].id));
    this.used.emit();
  }

  protected stopAt(index: number): void {
    this.cursor.stopRule.set(this.stopMenu.rules()[index]);
    this.used.emit();
  }

  protected step(backwards: boolean): void {
    this.cursor.act(() => this.cursor.step(backwards));
  }

  protected toggleFinished(): void {
    this.cursor.act(async () => {
      await corpora.finishDocument({ documentId: this.documentId(), finished: !this.finished() });
      await this.text.recount();
    });
  }
}
