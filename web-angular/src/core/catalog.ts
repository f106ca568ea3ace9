import { computed, inject, Injectable } from '@angular/core';
import { sameJson } from '@libs/platform/same-json';
import { RelationTable } from '@libs/wordnet/relations';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { PastServiceDefinition } from '@proto/query/v1/past';
import { api, seenRevision } from './api';
import { live } from './live';
import { theWords } from './news';
import { AT } from './past';
import { Session } from './session';

/** The store's wordnets, relations and checks, kept current. */
@Injectable({ providedIn: 'root' })
export class Catalog {
  private readonly session = inject(Session);
  private readonly at = inject(AT);
  private readonly answer = live(
    () => (this.session.state() === 'ready' ? {} : undefined),
    async (request, signal) => {
      const { catalog } = this.at
        ? await api(PastServiceDefinition).getPast({ at: this.at }, { signal })
        : await api(CatalogServiceDefinition).getCatalog(request, { signal });
      seenRevision.see(catalog?.revision);
      return catalog;
    },
    theWords,
  );
  private readonly defined = computed(() => this.answer.value()?.relations ?? [], {
    equal: sameJson,
  });

  /** False until the first answer, while the lists are empty. */
  readonly loaded = computed(() => this.answer.value() !== undefined);
  readonly error = this.answer.error;
  readonly wordnets = computed(() => this.answer.value()?.wordnets ?? []);
  readonly checks = computed(() => this.answer.value()?.checks ?? []);
  /** The built-in relations and the defined ones. */
  readonly relations = computed(() => new RelationTable(this.defined()));

  wordnet(id: string): Wordnet | undefined {
    return this.wordnets().find((wordnet) => wordnet.id === id);
  }

  reload(): void {
    this.answer.reload();
  }
}
