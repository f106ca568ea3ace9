import { computed, DestroyRef, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, type ParamMap, Router } from '@angular/router';
import type { Hit } from '@proto/query/v1/summary';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';
import { Catalog } from '../../core/catalog';
import { AT } from '../../core/past';
import { Session } from '../../core/session';
import { readStored, storedSignal, writeStored } from '../../core/stored';
import { Toasts } from '../../core/ui/toasts';
import { Drafts } from '../drafts/drafts';
import type { Place } from '../places/place';
import { NO_QUERY, type Query } from '../search/query';
import {
  type Address,
  newPane,
  type Pane,
  readAddress,
  readId,
  readPanes,
  writeAddress,
  writePanes,
} from './address';
import { afterMove, afterSearch, paneKeys, sideBySide, type SyncSettings } from './synchronisation';

const PANES_KEY = 'editor.panes';

/** Whether a change is a stop for the Back button. */
type Entry = 'push' | 'replace';

/** The search and the open panes, kept equal to the address bar. */
@Injectable()
export class Workspace {
  private readonly at = inject(AT);
  private readonly router = inject(Router);
  private readonly page = inject(DestroyRef);
  private readonly catalog = inject(Catalog);
  private readonly session = inject(Session);
  private readonly drafts = inject(Drafts);
  private readonly toasts = inject(Toasts);
  private readonly params = toSignal(inject(ActivatedRoute).queryParamMap, { requireSync: true });
  private readonly address = signal<Address>({ query: NO_QUERY, hit: 0, panes: [] });
  private readonly lastActive = signal(0);
  /** How many changes have yet to reach the address bar, which is behind until then. */
  private navigating = 0;

  /** False until the first address has been read. */
  readonly ready = signal(false);
  readonly switches = storedSignal<SyncSettings>('editor.synchronisation', {});
  readonly query = computed(() => this.address().query);
  readonly hit = computed(() => this.address().hit);
  readonly panes = computed(() => this.address().panes);
  readonly keys = computed(() => paneKeys(this.panes()));
  /** The index of the pane that keys act on. */
  readonly active = computed(() => Math.min(this.lastActive(), this.panes().length - 1));

  constructor() {
    effect(() => {
      const params = this.params();
      if (params.has('panes') || this.catalog.loaded()) untracked(() => void this.arrive(params));
    });
  }

  activate(index: number): void {
    this.lastActive.set(index);
  }

  search(query: Query): void {
    this.change({ query, hit: 0 });
  }

  choose({ id, synset }: Hit, entry: Entry): void {
    if (!synset) return;
    const panes = afterSearch(this.panes(), { id, wordnet: synset.wordnet }, this.switches());
    this.activate(
      Math.max(
        0,
        panes.findIndex((pane) => pane.wordnet === synset.wordnet && pane.id === id),
      ),
    );
    this.change({ hit: id, panes }, entry);
  }

  /** Gives the index of the pane that shows the place. */
  move(from: number, place: Place): number {
    const { panes, index } = afterMove(this.panes(), from, place, this.switches());
    this.activate(index);
    this.change({ panes });
    return index;
  }

  adjust(index: number, change: Partial<Pane>): void {
    this.change({ panes: this.panes().with(index, { ...this.panes()[index], ...change }) });
  }

  /** The new pane starts at what the active one shows. */
  open(wordnet: string): void {
    const pane = newPane(wordnet, Math.max(0, this.panes()[this.active()]?.id ?? this.hit()));
    this.activate(this.panes().length);
    this.change({ panes: [...this.panes(), pane] });
  }

  close(index: number): void {
    if (this.panes()[index]) this.change({ panes: this.panes().toSpliced(index, 1) });
  }

  private change(change: Partial<Address>, entry: Entry = 'push'): void {
    const address = { ...this.address(), ...change };
    this.address.set(address);
    this.ready.set(true);
    this.navigating++;
    // The page answers first; the address bar can wait a moment.
    setTimeout(() => void this.record(address, entry).finally(() => this.navigating--));
  }

  private async record(address: Address, entry: Entry): Promise<void> {
    if (!this.at) writeStored(PANES_KEY, writePanes(address.panes));
    if (this.page.destroyed) return;
    // Tidying the address would cancel the way to a page that is still loading.
    const next = this.router.currentNavigation()?.extractedUrl.toString();
    if (entry === 'replace' && next && !next.startsWith('/editor')) return;
    const queryParams = { ...(this.at && { at: this.at }), ...writeAddress(address) };
    await this.router.navigate(['/editor'], { queryParams, replaceUrl: entry === 'replace' });
  }

  /** An address from elsewhere in the app has no panes, and may name synsets to show. */
  private async arrive(params: ParamMap): Promise<void> {
    if (this.navigating > 0) return;
    const address = readAddress(params);
    const ids = (params.get('synset') ?? '').split(',').map(readId).filter(Boolean);
    if (params.has('panes') && ids.length === 0) {
      this.address.set(address);
      return this.ready.set(true);
    }
    const places = await this.placesOf(ids);
    if (this.params() !== params || !this.router.url.startsWith('/editor')) return;

    let panes = params.has('panes') ? address.panes : this.rememberedPanes(places.length === 0);
    // A query's first result takes the place of what was shown last, unless that is being edited.
    if (address.query.text && ids.length === 0 && !this.drafts.draft())
      panes = panes.map((pane) => ({ ...pane, id: 0 }));
    if (places.length === 1) panes = afterSearch(panes, places[0], this.switches());
    panes = sideBySide(panes, places);
    this.activate(
      Math.max(
        0,
        panes.findIndex(({ wordnet }) => wordnet === places.at(0)?.wordnet),
      ),
    );
    this.change({ ...address, panes }, 'replace');
  }

  private rememberedPanes(atLeastOne: boolean): readonly Pane[] {
    const panes = readPanes(readStored(PANES_KEY, '')).filter(({ wordnet }) =>
      this.catalog.wordnet(wordnet),
    );
    if (panes.length > 0 || !atLeastOne) return panes;
    const all = this.catalog.wordnets();
    const first = all.find(({ id }) => this.session.canChange(id)) ?? all.at(0);
    return first ? [newPane(first.id)] : [];
  }

  private async placesOf(ids: number[]): Promise<Place[]> {
    if (ids.length === 0) return [];
    try {
      const { hits } = await api(ViewServiceDefinition).getSummaries({ ids, at: this.at });
      if (hits.length < ids.length)
        this.toasts.fail(
          `That link names a synset that ${this.at ? 'was not there then' : 'is no longer there'}.`,
        );
      return hits.map(({ id, synset }) => ({ id, wordnet: synset?.wordnet ?? '' }));
    } catch (error) {
      this.toasts.fail(error);
      return [];
    }
  }
}
