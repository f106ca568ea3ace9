import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  resource,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { OpenApi } from '@libs/platform/http/openapi';
import { FailedState, LoadingState } from '../core/ui/states';
import { DocText } from './doc-text';
import { FieldList } from './field-list';
import { MethodTrial } from './method-trial';
import { servicesOf } from './reference';

async function fetchDescription(): Promise<OpenApi> {
  const response = await fetch('/openapi.json');
  if (!response.ok) throw new Error(`The server answered with HTTP status ${response.status}.`);
  return (await response.json()) as OpenApi;
}

/** Every method of the API, to read and to try. */
@Component({
  selector: 'app-api-page',
  imports: [DocText, FailedState, FieldList, LoadingState, MethodTrial, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './api-page.html',
  styleUrl: './api-page.css',
})
export class ApiPage {
  /** From the address, such as `WordnetService.Lookup`. */
  readonly method = input<string>();

  protected readonly description = resource({ loader: fetchDescription });
  protected readonly filter = signal('');
  private readonly services = computed(() =>
    this.description.hasValue() ? servicesOf(this.description.value()) : [],
  );
  protected readonly listed = computed(() => {
    const sought = this.filter().trim().toLowerCase();
    return this.services()
      .map(({ name, methods }) => ({
        name,
        methods: methods.filter(({ id, description }) =>
          `${id} ${description}`.toLowerCase().includes(sought),
        ),
      }))
      .filter(({ methods }) => methods.length > 0);
  });
  protected readonly shown = computed(() => {
    const all = this.services().flatMap((service) =>
      service.methods.map((method) => ({ service, method })),
    );
    return all.find(({ method }) => method.id === this.method()) ?? all.at(0);
  });
}
