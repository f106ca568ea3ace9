import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import { Session } from '../core/session';
import { curlOf, exampleOf, type Method, type Types } from './reference';

/** An answer may be a whole wordnet. */
const SHOWN_CHARACTERS = 50_000;

interface Outcome {
  readonly status: string;
  readonly ok: boolean;
  readonly text: string;
}

async function beginningOf({ body }: Response): Promise<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    if ((text += part.value).length <= SHOWN_CHARACTERS) continue;
    await reader?.cancel();
    return `${text.slice(0, SHOWN_CHARACTERS)}\n… and more`;
  }
  return text;
}

function laidOut(text: string): string {
  try {
    return JSON.stringify(JSON.parse(text), undefined, 2);
  } catch {
    return text;
  }
}

/** Sends a request as whoever is signed in, and shows the answer as it comes over the wire. */
@Component({
  selector: 'app-method-trial',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @if (!method().isUpload) {
      <textarea
        #box
        class="mono"
        aria-label="Request"
        spellcheck="false"
        [value]="body()"
        (input)="body.set(box.value)"
        (keydown.control.enter)="send()"
        (keydown.meta.enter)="send()"
      ></textarea>
      <div class="row">
        <button
          type="button"
          class="button primary"
          title="Ctrl+Enter"
          [class.danger]="!method().changesNothing"
          [disabled]="sending()"
          (click)="send()"
        >
          Send
        </button>
        @if (outcome(); as outcome) {
          <span class="badge" role="status" [class]="outcome.ok ? 'success' : 'danger'">{{
            outcome.status
          }}</span>
        } @else if (!method().changesNothing) {
          <span class="small muted">This really changes the store.</span>
        }
      </div>
    }
    @if (outcome(); as outcome) {
      <pre class="mono" tabindex="0" role="region" aria-label="Answer">{{ outcome.text }}</pre>
    }
    <h3 class="eyebrow">With curl</h3>
    <pre class="mono" tabindex="0" role="region" aria-label="With curl">{{ curl() }}</pre>
  `,
  styles: `
    textarea {
      min-height: 88px;
      padding: 8px 10px;
    }
    pre {
      max-height: 46dvh;
      margin: 0;
      padding: 8px 10px;
      overflow: auto;
      border-radius: var(--radius);
      background: var(--hover);
      overflow-wrap: anywhere;
      white-space: pre-wrap;
    }
  `,
})
export class MethodTrial {
  readonly method = input.required<Method>();
  readonly types = input.required<Types>();

  private readonly session = inject(Session);
  protected readonly body = linkedSignal(() => {
    const fields = Object.entries(exampleOf(this.method().request, this.types()));
    const lines = fields.map(([name, value]) => `\n  "${name}": ${JSON.stringify(value)}`);
    return `{${lines.join(',')}\n}`;
  });
  protected readonly outcome = linkedSignal<Method, Outcome | undefined>({
    source: this.method,
    computation: () => undefined,
  });
  protected readonly sending = linkedSignal({ source: this.method, computation: () => false });
  protected readonly curl = computed(() =>
    curlOf(this.method(), location.origin, this.body(), this.session.accounts()),
  );

  protected async send(): Promise<void> {
    if (this.sending()) return;
    const method = this.method();
    this.sending.set(true);
    const outcome = await this.ask(method.path).catch((error: unknown) => ({
      status: 'No answer',
      ok: false,
      text: messageOf(error),
    }));
    if (method !== this.method()) return;
    this.outcome.set(outcome);
    this.sending.set(false);
  }

  private async ask(path: string): Promise<Outcome> {
    const started = performance.now();
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(path, { method: 'POST', headers, body: this.body() });
    const text = laidOut(await beginningOf(response));
    const status = `${response.status} in ${Math.round(performance.now() - started)} ms`;
    return { status, ok: response.ok, text };
  }
}
