import {
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  output,
} from '@angular/core';

const KEY_STEP = 24;

/** A divider that is dragged, or moved with the arrows, to set the width of what is before it. */
@Component({
  selector: 'app-splitter',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    role: 'separator',
    tabindex: '0',
    'aria-orientation': 'vertical',
    'aria-valuemin': '0',
    'aria-valuemax': '4000',
    '[attr.aria-label]': 'label()',
    '[attr.aria-valuenow]': 'width()',
    '(pointerdown)': 'grab($event)',
    '(pointermove)': 'drag($event)',
    '(keydown.arrowleft)': 'nudge(-1)',
    '(keydown.arrowright)': 'nudge(1)',
  },
  template: '',
  styles: `
    :host {
      position: relative;
      z-index: 2;
      flex: 0 0 1px;
      outline: none;
      background: var(--line);
      cursor: col-resize;
      touch-action: none;
    }
    :host::after {
      content: '';
      position: absolute;
      inset: 0 -4px 0 -1px;
    }
    :host(:hover),
    :host(:focus-visible) {
      background: var(--accent);
      box-shadow: 0 0 0 1px var(--accent);
    }
  `,
})
export class Splitter {
  readonly label = input.required<string>();
  readonly width = input.required<number>();
  /** How many pixels the divider is to move to the right. */
  readonly shifted = output<number>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected grab(event: PointerEvent): void {
    event.preventDefault();
    this.host.setPointerCapture(event.pointerId);
  }

  protected drag({ pointerId, clientX }: PointerEvent): void {
    if (this.host.hasPointerCapture(pointerId))
      this.shifted.emit(clientX - this.host.getBoundingClientRect().x);
  }

  protected nudge(direction: number): void {
    this.shifted.emit(direction * KEY_STEP);
  }
}
