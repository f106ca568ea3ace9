import {
  ChangeDetectionStrategy,
  Component,
  inject,
  Injector,
  type Type,
  viewChild,
  ViewContainerRef,
} from '@angular/core';
import type { SynsetView } from '../places/shown-synset';
import { Opening } from './dialog-subject';

/**
 * Where a pane's dialogs open. They are made here and not in the pane's template, so that nothing
 * can bind one to what the pane shows: its synset and inputs are given once.
 */
@Component({
  selector: 'app-synset-dialogs',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: '<ng-container #slot />',
})
export class SynsetDialogs {
  private readonly parent = inject(Injector);
  private readonly slot = viewChild.required('slot', { read: ViewContainerRef });

  /** The component provides `DialogSubject`, and shows an `EditDialog`. */
  open(component: Type<unknown>, view: SynsetView, inputs: Record<string, unknown> = {}): void {
    this.slot().clear();
    const opening: Opening = { view, close: () => dialog.destroy() };
    const providers = [{ provide: Opening, useValue: opening }];
    const injector = Injector.create({ providers, parent: this.parent });
    const dialog = this.slot().createComponent(component, { injector });
    for (const [name, value] of Object.entries(inputs)) dialog.setInput(name, value);
  }
}
