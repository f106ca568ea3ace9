import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { storedSignal } from '../../../core/stored';
import { Cursor } from '../cursor/cursor';
import { lemmaRule, type StopRule } from '../cursor/stop-rules';
import { DialogForm } from './dialog-form';
import { Dialogs } from './dialogs';

interface Kind {
  readonly label: string;
  rule(value: string): StopRule;
}

const KINDS: readonly Kind[] = [
  {
    label: 'Form',
    rule: (value) => ({ label: `Form “${value}”`, target: { $case: 'form', value } }),
  },
  { label: 'Lemma', rule: lemmaRule },
  {
    label: 'Regular expression',
    rule: (value) => ({ label: `Matches of ${value}`, target: { $case: 'regex', value } }),
  },
];

@Component({
  selector: 'app-find-dialog',
  imports: [DialogForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog-form heading="Find in the corpus" action="Find" (submitted)="find(field.value)">
      <label class="field">
        What to find
        <input #field dir="auto" required autocomplete="off" spellcheck="false" />
      </label>
      <div class="row wrap" role="radiogroup" aria-label="Find it as">
        @for (each of kinds; track each) {
          <label class="row">
            <input
              type="radio"
              name="kind"
              [checked]="$index === kind()"
              (change)="kind.set($index)"
            />
            {{ each.label }}
          </label>
        }
      </div>
      <p class="muted small">
        The arrows and your choices then go from match to match, until you press <kbd>Esc</kbd>.
      </p>
    </app-dialog-form>
  `,
  styles: `
    [role='radiogroup'] {
      column-gap: 20px;
    }
  `,
})
export class FindDialog {
  private readonly dialogs = inject(Dialogs);
  private readonly cursor = inject(Cursor);
  protected readonly kinds = KINDS;
  protected readonly kind = storedSignal('annotation.find', 0);

  protected find(text: string): void {
    const rule = (KINDS[this.kind()] ?? KINDS[0]).rule(text.trim());
    this.dialogs.submit(async () => {
      if (!(await this.cursor.follow(rule))) throw new Error('Nothing in the corpus matches.');
    });
  }
}
