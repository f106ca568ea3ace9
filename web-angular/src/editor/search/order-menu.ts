import { CdkMenu, CdkMenuItemRadio, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { mdiCheck, mdiSortVariant } from '@mdi/js';
import { Icon } from '../../core/ui/icon';
import { type OrderId, ORDERS } from './query';

@Component({
  selector: 'app-order-menu',
  imports: [CdkMenu, CdkMenuItemRadio, CdkMenuTrigger, Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <button
      type="button"
      class="button quiet icon"
      aria-label="Order of the results"
      title="Order of the results"
      [disabled]="disabled()"
      [attr.aria-pressed]="!!order()"
      [cdkMenuTriggerFor]="menu"
    >
      <app-icon [path]="icons.mdiSortVariant" />
    </button>
    <ng-template #menu>
      <div class="menu" cdkMenu>
        @for (each of orders; track each.id) {
          <button
            type="button"
            cdkMenuItemRadio
            [cdkMenuItemChecked]="each.id === order()"
            (cdkMenuItemTriggered)="chosen.emit(each.id)"
          >
            {{ each.label }}
            @if (each.id === order()) {
              <app-icon [path]="icons.mdiCheck" />
            }
          </button>
        }
      </div>
    </ng-template>
  `,
})
export class OrderMenu {
  readonly order = input<OrderId>();
  readonly disabled = input(false);
  readonly chosen = output<OrderId>();

  protected readonly orders = ORDERS;
  protected readonly icons = { mdiCheck, mdiSortVariant };
}
