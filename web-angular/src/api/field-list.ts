import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import type { Schema } from '@libs/platform/http/openapi';
import { DocText } from './doc-text';
import { typeIn, typeName, type Types } from './reference';

/** A message's fields. One that holds a message or an enum opens to show it. */
@Component({
  selector: 'app-field-list',
  imports: [DocText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dl>
      @for (field of fields(); track field.name) {
        @let isOpen = opened().includes(field.name);
        <div>
          <dt>
            <code>{{ field.name }}</code>&ngsp;
            @if (field.type.properties || field.type.enum) {
              <button
                type="button"
                class="link small"
                [attr.aria-expanded]="isOpen"
                (click)="toggle(field.name)"
              >
                {{ field.typeName }}
              </button>
            } @else {
              <span class="small muted">{{ field.typeName }}</span>
            }
          </dt>
          <dd>
            <app-doc-text [text]="field.description" />
            @if (isOpen && field.type.properties) {
              <app-field-list class="inner" [schema]="field.type" [types]="types()" />
            } @else if (isOpen) {
              <app-doc-text
                class="inner"
                [text]="field.type.description ?? field.type.enum?.join(', ')"
              />
            }
          </dd>
        </div>
      } @empty {
        <div class="muted">No fields.</div>
      }
    </dl>
  `,
  styles: `
    dl > div {
      padding: 5px 0;
    }
    code {
      font-weight: 600;
    }
    dd {
      color: var(--soft);
    }
    .inner {
      display: block;
      margin-top: 4px;
      padding-inline-start: 12px;
      border-inline-start: 2px solid var(--line);
    }
  `,
})
export class FieldList {
  readonly schema = input.required<Schema>();
  readonly types = input.required<Types>();

  protected readonly fields = computed(() =>
    Object.entries(typeIn(this.schema(), this.types()).properties ?? {}).map(([name, field]) => ({
      name,
      description: field.description,
      type: typeIn(field, this.types()),
      typeName: typeName(field),
    })),
  );
  protected readonly opened = linkedSignal<Schema, string[]>({
    source: this.schema,
    computation: () => ['results', 'result'],
  });

  protected toggle(name: string): void {
    this.opened.update((names) =>
      names.includes(name) ? names.filter((each) => each !== name) : [...names, name],
    );
  }
}
