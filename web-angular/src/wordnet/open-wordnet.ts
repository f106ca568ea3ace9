import { computed, inject, Injectable } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { Catalog } from '../core/catalog';

/** The wordnet whose page is open, for its tabs and dialogs. */
@Injectable()
export class OpenWordnet {
  private readonly catalog = inject(Catalog);
  private readonly params = toSignal(inject(ActivatedRoute).paramMap, { requireSync: true });

  readonly id = computed(() => this.params().get('wordnet') ?? '');
  readonly wordnet = computed(() => this.catalog.wordnet(this.id()));
}
