import { ChangeDetectionStrategy, Component, input, type OnDestroy } from '@angular/core';
import { output, signal } from '@angular/core';
import type { DownloadedFile, Options } from '@libs/platform/http/client';
import type { Progress } from '@proto/files/v1/files';
import { Attempt } from '../../attempt';
import { saveDownload } from '../../download';
import { Dialog } from '../dialog';
import { FailedState } from '../states';
import type { Formats } from './formats';
import { JobProgress } from './job-progress';

/** `field` gives the form's values: `format`, and those of the fields put into the dialog. */
export type Exporter = (
  field: (name: string) => string,
  options: Options,
) => Promise<DownloadedFile>;

/** Saves a file in a chosen format, and says what the format could not hold. */
@Component({
  selector: 'app-export-dialog',
  imports: [Dialog, FailedState, JobProgress],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (formats().exports().length > 0) {
      <app-dialog [heading]="heading()" (closed)="closed.emit()">
        <form
          class="stack"
          (submit)="submit($event)"
          (change)="saved.set(undefined); attempt.failure.set('')"
        >
          <div class="stack" role="radiogroup" aria-label="Format">
            @for (format of formats().exports(); track format.name) {
              <label>
                <input type="radio" name="format" [value]="format.name" [checked]="$first" />
                <strong>{{ format.label }}</strong>
                <span class="muted">{{ format.description }}</span>
              </label>
            }
          </div>
          <ng-content />
          @if (saved(); as file) {
            <div
              class="notice"
              role="status"
              [class]="file.warnings.length ? 'warning' : 'success'"
            >
              Saved {{ file.name
              }}{{ file.warnings.length ? ', with warnings:' : '. Nothing was left out.' }}
              <ul>
                @for (warning of file.warnings; track $index) {
                  <li>{{ warning }}</li>
                }
              </ul>
            </div>
          }
          @if (attempt.failure()) {
            <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
          }
          <footer>
            @if (progress(); as progress) {
              <app-job-progress class="grow" [progress]="progress" (stopped)="stop()" />
            } @else {
              <button type="button" class="button" (click)="closed.emit()">
                {{ saved() ? 'Done' : 'Cancel' }}
              </button>
            }
            <button class="button primary">Export</button>
          </footer>
        </form>
      </app-dialog>
    } @else if (formats().request.error(); as error) {
      <app-dialog [heading]="heading()" (closed)="closed.emit()">
        <app-failed [error]="error" (retry)="formats().request.reload()" />
      </app-dialog>
    }
  `,
  styles: `
    label {
      display: grid;
      grid-template-columns: auto 1fr;
      align-items: center;
      gap: 0 8px;
    }
    label span {
      grid-column: 2;
    }
    ul {
      margin: 0;
      padding-inline-start: 18px;
      list-style: disc;
    }
  `,
})
export class ExportDialog implements OnDestroy {
  readonly heading = input.required<string>();
  readonly formats = input.required<Formats>();
  readonly exporter = input.required<Exporter>();
  readonly closed = output();
  protected readonly attempt = new Attempt();
  protected readonly saved = signal<{ name: string; warnings: string[] } | undefined>(undefined);
  protected readonly progress = signal<Progress | undefined>(undefined);
  private running?: AbortController;

  ngOnDestroy(): void {
    this.stop();
  }

  protected stop(): void {
    this.running?.abort();
  }

  protected submit(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field) => {
      this.saved.set(undefined);
      this.progress.set({ stage: 'Starting', fraction: 0 });
      const { signal } = (this.running = new AbortController());
      try {
        const file = await this.exporter()(field, {
          signal,
          onProgress: (now) => this.progress.set(now ?? { stage: 'Saving', fraction: 0 }),
        });
        this.saved.set({ name: file.name, warnings: await saveDownload(file) });
      } catch (error) {
        if (!signal.aborted) throw error;
      } finally {
        this.progress.set(undefined);
      }
    });
  }
}
