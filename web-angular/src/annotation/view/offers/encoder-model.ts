import { inject, Injectable, signal } from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import type { GetEncoderResponse } from '@proto/annotation/v1/encoder';
import type { Progress } from '@proto/files/v1/files';
import { Subject } from 'rxjs';
import { Toasts } from '../../../core/ui/toasts';
import { encoders, withDeadline } from '../../clients';

/** The optional model that ranks by meaning. Its installation goes on while the person works elsewhere. */
@Injectable({ providedIn: 'root' })
export class EncoderModel {
  private readonly toasts = inject(Toasts);
  private running?: AbortController;

  readonly known = signal<GetEncoderResponse | undefined>(undefined);
  /** How far an installation has come, while it runs. */
  readonly progress = signal<Progress | undefined>(undefined);
  /** Why the last installation failed. */
  readonly failure = signal('');
  readonly installed = new Subject<void>();

  /** If the server is away, the view says so already. */
  async refresh(): Promise<void> {
    this.known.set(await encoders.getEncoder({}, withDeadline()).catch(() => this.known()));
  }

  /** Installs the default model. */
  async install(): Promise<void> {
    if (this.progress()) return;
    const model = this.known()?.defaultModel?.name;
    const { signal } = (this.running = new AbortController());
    this.failure.set('');
    this.progress.set({ stage: 'Starting', fraction: 0 });
    try {
      for await (const { progress } of encoders.installEncoder({ model }, { signal }))
        if (progress) this.progress.set(progress);
      this.toasts.show('The model is installed, and suggestions use it from the next unit on.');
      this.installed.next();
    } catch (error) {
      if (!signal.aborted) this.failure.set(messageOf(error));
    } finally {
      await this.refresh();
      this.progress.set(undefined);
    }
  }

  stop(): void {
    this.running?.abort();
  }
}
