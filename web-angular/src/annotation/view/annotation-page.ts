import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { Confirm } from '../../core/ui/confirm';
import { SaveStatus } from '../saving/save-status';
import { AnnotationView } from './annotation-view';

/** Starts the view afresh for another corpus, or for one that was replaced. */
@Component({
  selector: 'app-annotation-page',
  imports: [AnnotationView, SaveStatus],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @for (each of opening(); track each) {
      <app-annotation-view (replaced)="replacements.set(replacements() + 1)" />
    }
    <app-save-status />
  `,
})
export class AnnotationPage {
  readonly corpus = input.required<string>();
  protected readonly replacements = signal(0);
  protected readonly opening = computed(() => [`${this.replacements()} ${this.corpus()}`]);
  private readonly view = viewChild(AnnotationView);
  private readonly confirm = inject(Confirm);

  /** Asks first if leaving would lose what has been typed in a dialog. */
  async mayLeave(): Promise<boolean> {
    if (!this.view()?.typed()) return true;
    return this.confirm.ask({
      heading: 'Leave this corpus?',
      message: 'What you have typed in the open dialog is not saved.',
      action: 'Leave',
      danger: true,
    });
  }
}
