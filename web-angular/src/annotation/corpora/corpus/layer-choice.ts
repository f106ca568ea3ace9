import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { randomKey } from '../../../core/random-key';

const KINDS = [
  { independent: false, name: 'Shared', means: 'Everyone sees and corrects one layer.' },
  {
    independent: true,
    name: 'Independent',
    means:
      'Each annotator has a private layer. The senses that are already there go to a gold one.',
  },
];

@Component({
  selector: 'app-layer-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'radiogroup', 'aria-label': 'Layers' },
  template: `
    @for (kind of kinds; track kind.name) {
      <label>
        <input
          type="radio"
          [name]="group"
          [checked]="kind.independent === independent()"
          (change)="independent.set(kind.independent)"
        />
        <span>{{ kind.name }}</span>
        <span class="muted">{{ kind.means }}</span>
      </label>
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 6px;
    }
    label {
      display: grid;
      grid-template-columns: auto 84px 1fr;
      align-items: start;
      gap: 8px;
    }
    input[type='radio'] {
      margin-top: 3px;
    }
  `,
})
export class LayerChoice {
  readonly independent = model.required<boolean>();
  protected readonly kinds = KINDS;
  protected readonly group = randomKey();
}
