import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
} from '@angular/core';
import { type Params, Router, RouterLink } from '@angular/router';
import { mdiBookOpenPageVariantOutline, mdiCheckCircleOutline, mdiPlus } from '@mdi/js';
import { Check } from '@proto/lexicon/v1/model';
import { ValidationServiceDefinition } from '@proto/query/v1/validation';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { live } from '../core/live';
import { itsWordnet } from '../core/news';
import { Session } from '../core/session';
import { Icon } from '../core/ui/icon';
import { Pager } from '../core/ui/pager';
import { EmptyState, FailedState, LoadingState } from '../core/ui/states';
import { Toasts } from '../core/ui/toasts';
import { CheckDetails } from './check-details';
import { CheckDialog } from './check-dialog';
import { CheckList } from './check-list';
import { checksRefusal } from './check-rights';
import { FindingList } from './finding-list';

const PAGE_SIZE = 50;

/** The faults of the wordnets, kept current as they are mended. The address holds the choices. */
@Component({
  selector: 'app-validation-page',
  imports: [
    CheckDetails,
    CheckDialog,
    CheckList,
    EmptyState,
    FailedState,
    FindingList,
    Icon,
    LoadingState,
    Pager,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './validation-page.html',
  styleUrl: './validation-page.css',
})
export class ValidationPage {
  readonly wordnet = input<string>();
  readonly check = input<string>();
  readonly offset = input<string>();

  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly validation = api(ValidationServiceDefinition);
  protected readonly catalog = inject(Catalog);
  protected readonly icons = { mdiBookOpenPageVariantOutline, mdiCheckCircleOutline, mdiPlus };
  protected readonly pageSize = PAGE_SIZE;
  protected readonly start = computed(() => Math.max(0, parseInt(this.offset() ?? '') || 0));
  /** The check in the dialog; one with no name is new. */
  protected readonly edited = signal<Check | undefined>(undefined);

  /** Every check's count, and the first findings. */
  protected readonly overview = live(
    () => ({ wordnet: this.wordnet(), pageSize: PAGE_SIZE }),
    (request, signal, onProgress) => this.validation.validate(request, { signal, onProgress }),
    itsWordnet,
  );
  private readonly isNarrowed = computed(() => Boolean(this.check() || this.start()));
  private readonly narrowed = live(
    () =>
      this.isNarrowed()
        ? { wordnet: this.wordnet(), code: this.check(), offset: this.start(), pageSize: PAGE_SIZE }
        : undefined,
    (request, signal, onProgress) => this.validation.validate(request, { signal, onProgress }),
    itsWordnet,
  );
  protected readonly shown = computed(() => (this.isNarrowed() ? this.narrowed : this.overview));
  protected readonly chosen = computed(() =>
    this.overview.value()?.checks.find(({ code }) => code === this.check()),
  );

  constructor() {
    // Mending the last finding of the last page leaves that page empty.
    effect(() => {
      const page = this.narrowed.value();
      if (!page || this.narrowed.loading() || this.start() < Math.max(1, page.total)) return;
      const last = Math.max(0, Math.ceil(page.total / PAGE_SIZE) - 1) * PAGE_SIZE;
      this.choose({ offset: last || null }, true);
    });
  }

  protected choose(params: Params, replaceUrl = false): void {
    const queryParams = { offset: null, ...params };
    void this.router.navigate([], { queryParams, queryParamsHandling: 'merge', replaceUrl });
  }

  protected edit(check = Check.create()): void {
    const refusal = checksRefusal(this.session, this.catalog);
    if (refusal) this.toasts.fail(refusal);
    else this.edited.set(check);
  }

  protected saved(name: string): void {
    this.edited.set(undefined);
    this.choose({ check: name });
  }
}
