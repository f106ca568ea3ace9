import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

/** A proto's comment, with what stands in backticks as code. */
@Component({
  selector: 'app-doc-text',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'prose' },
  // prettier-ignore
  template: `@for (part of parts(); track $index) {@if ($odd) {<code>{{ part }}</code>} @else {<span>{{ part }}</span>}}`,
})
export class DocText {
  readonly text = input<string>();
  protected readonly parts = computed(() => (this.text() ?? '').split('`'));
}
