import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { nameKey } from '@libs/text/people';
import type { Account } from '@proto/gateway/v1/account';

/** The `signature` field of an account's form, which hands earlier work on. */
@Component({
  selector: 'app-signature-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (account(); as account) {
      <label class="field">
        Work signed as
        <input
          name="signature"
          dir="auto"
          autocomplete="off"
          maxlength="60"
          list="former-signatures"
          [placeholder]="account.signature ?? account.name"
        />
        <datalist id="former-signatures">
          @for (signature of former(); track signature) {
            <option [value]="signature"></option>
          }
        </datalist>
        <small>
          Give an earlier name to hand on its private layers, assignments and undo history. What is
          signed <bdi>“{{ account.signature ?? account.name }}”</bdi> is then set aside.
        </small>
      </label>
    } @else if (namesakes().length > 0) {
      <label class="field">
        This name has been used before
        <select name="signature">
          <option value="">Start afresh, as another person</option>
          @for (signature of namesakes(); track signature) {
            <option [value]="signature">Continue the work signed “{{ signature }}”</option>
          }
        </select>
        <small>
          Whoever continues gets the private layers, assignments and undo history. Another person
          signs with a number after the name.
        </small>
      </label>
    }
  `,
})
export class SignatureField {
  /** The account that is being changed; none for a new one. */
  readonly account = input<Account>();
  /** A new account's name, as typed so far. */
  readonly name = input.required<string>();
  readonly former = input.required<readonly string[]>();
  protected readonly namesakes = computed(() =>
    this.former().filter((signature) =>
      [signature, signature.replace(/ \(\d+\)$/, '')].map(nameKey).includes(nameKey(this.name())),
    ),
  );
}
