import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import type { UploadFile } from '@libs/platform/http/client';
import { mdiTrayArrowDown } from '@mdi/js';
import { Icon } from '../icon';
import { Toasts } from '../toasts';
import { droppedFiles, pickedFiles } from './chosen-files';

/**
 * Takes files or a folder, chosen or dropped anywhere on the page. Its content is further buttons.
 * Keep it on the page, `hidden`, while a form stands in its place: it goes on taking drops, which
 * would otherwise make the browser leave the page. While a dialog is open, only one inside it takes them.
 */
@Component({
  selector: 'app-file-drop',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '[class.over]': 'over()',
    '(document:dragover)': 'dragOver($event)',
    '(document:dragleave)': 'over.set($event.relatedTarget !== null && over())',
    '(document:drop)': 'drop($event)',
  },
  template: `
    <app-icon class="muted" [path]="icon" />
    @if (refusal()) {
      <p class="muted">{{ refusal() }}</p>
    } @else {
      <strong>{{ heading() }}</strong>
      <p class="muted">{{ hint() }}</p>
      <div class="row">
        <button type="button" class="button primary" (click)="files.click()">
          {{ single() ? 'Choose a file…' : 'Choose files…' }}
        </button>
        @if (!single()) {
          <button type="button" class="button" (click)="folder.click()">Choose a folder…</button>
        }
        <ng-content />
      </div>
      <input
        #files
        type="file"
        [multiple]="!single()"
        hidden
        aria-label="Files"
        (change)="pick(files)"
      />
      <input
        #folder
        type="file"
        webkitdirectory
        hidden
        aria-label="Folder"
        (change)="pick(folder)"
      />
    }
  `,
  styles: `
    :host {
      display: grid;
      justify-items: center;
      gap: 6px;
      padding: 24px;
      border: 1px dashed var(--line-strong);
      border-radius: var(--radius);
      text-align: center;
    }
    :host(.over) {
      border-color: var(--accent);
      background: var(--accent-soft);
    }
    app-icon {
      --icon-size: 24px;
    }
    .row {
      margin-top: 8px;
    }
  `,
})
export class FileDrop {
  readonly heading = input.required<string>();
  readonly hint = input('');
  /** Offers to choose one file only. Several may still be dropped. */
  readonly single = input(false);
  /** Who may give files, for a user who may not. It is shown instead, and answers a drop. */
  readonly refusal = input('');
  /** The files that were chosen: at least one. */
  readonly chosen = output<UploadFile[]>();
  private readonly toasts = inject(Toasts);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  protected readonly icon = mdiTrayArrowDown;
  protected readonly over = signal(false);

  protected pick(input: HTMLInputElement): void {
    this.choose(pickedFiles(input));
  }

  protected dragOver(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.over.set(!this.isCovered() && !this.refusal());
  }

  protected drop(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.over.set(false);
    if (this.isCovered()) return;
    if (this.refusal()) return this.toasts.fail(this.refusal());
    droppedFiles(event.dataTransfer).then(
      (files) => this.choose(files),
      (error: unknown) => this.toasts.fail(error),
    );
  }

  private isCovered(): boolean {
    const dialogs = Array.from(document.querySelectorAll('dialog:modal'));
    return dialogs.some((dialog) => !dialog.contains(this.host));
  }

  private choose(files: UploadFile[]): void {
    if (files.length > 0) this.chosen.emit(files);
    else this.toasts.show('There is no file in it.');
  }
}
