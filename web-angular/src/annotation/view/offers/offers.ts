import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { startsWait } from '@libs/corpus/unit-edits';
import { catchError, concatMap, debounceTime, defer, EMPTY, from, merge, Subject } from 'rxjs';
import { type Observable, switchMap, takeWhile, timer } from 'rxjs';
import { itsSynsets } from '../../../core/news';
import { ServerEvents } from '../../../core/server-events';
import { annotations, withDeadline } from '../../clients';
import { Saves } from '../../saving/saves';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';
import { EncoderModel } from './encoder-model';
import { definedEquivalents } from './equivalents';
import { inShownOrder, type Offer, stillOpen } from './offer';
import { type Lookup, lookupOf, OfferCache } from './offer-cache';

/** How many units ahead have their senses ready, and how many of those are ranked afresh. */
const READY = 24;
const FRESH = 3;
const RETRY_MS = 2_000;
/** The next units are asked for again after these pauses, while the model has not read them. */
const MODEL_PAUSES_MS = [300, 500, 800, 1_200, 2_000, 4_000, 8_000];

/** The senses on offer for the current unit, fetched before the cursor gets there. */
@Injectable()
export class Offers {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly saves = inject(Saves);
  private readonly cache = new OfferCache(async (units) => {
    const answer = await annotations.getCandidates({ units, gold: this.text.gold }, withDeadline());
    return { ...answer, equivalents: await definedEquivalents(answer.synsets) };
  });
  private readonly lookup = computed(
    () => {
      const [sentence, place] = [this.cursor.sentence(), this.cursor.place()];
      return sentence && place && lookupOf(sentence, place.tokenIds);
    },
    { equal: (a, b) => a?.key === b?.key },
  );
  /** The offer that was in the cache when the cursor arrived, until a fresher one is merged in. */
  private readonly visit = computed(() => {
    const lookup = this.lookup();
    return {
      lookup,
      offer: signal(lookup && untracked(() => this.cached(lookup))),
      error: signal<unknown>(null),
    };
  });
  /** The server can look up a corrected token only once it has it. */
  private readonly correcting = computed(() =>
    this.saves.waiting().some(({ changes }) => changes[0].kind?.$case === 'tokens'),
  );
  /** The chosen synsets that the offer does not describe, such as one found by a search. */
  private readonly undescribed = computed(() => {
    const offer = this.current();
    const { senses = [], time } = this.cursor.unit()?.judgement ?? {};
    const ids = senses.map(({ synsetId }) => synsetId);
    return offer && time ? ids.filter((id) => id && !offer.synsets.has(id)).join() : '';
  });
  private readonly round = signal(0);
  private readonly moved = new Subject<void>();

  readonly current = computed(() => this.visit().offer());
  readonly error = computed(() => (this.current() ? null : this.visit().error()));
  /** A key of the current unit and its words. */
  readonly key = computed(() => this.lookup()?.key);

  constructor() {
    effect((onCleanup) => {
      this.visit();
      this.round();
      if (this.correcting()) return;
      const retry = setInterval(() => this.error() && this.refresh(), RETRY_MS);
      onCleanup(() => clearInterval(retry));
      untracked(() => void this.update());
      this.moved.next();
    });
    effect(() => {
      if (this.undescribed()) untracked(() => this.refresh());
    });
    inject(ServerEvents)
      .news.pipe(takeUntilDestroyed())
      .subscribe((news) => {
        const mayAdd = news.words.size > 0 && news.wordnets.has(this.text.corpus()?.wordnet ?? '');
        if (news.anything || news.proposals || mayAdd || itsSynsets(news, this.current()))
          this.refresh();
        else this.cache.outdate();
      });
    inject(EncoderModel)
      .installed.pipe(takeUntilDestroyed())
      .subscribe(() => this.refresh());
    // Proposed senses come and go a moment after the lexicon's event.
    this.text.settled.pipe(takeUntilDestroyed()).subscribe(() => this.refresh());
    this.saves.answered.pipe(takeUntilDestroyed()).subscribe(({ save }) => {
      this.cache.outdate();
      // The last choice may have taught the lemma of the word that is on screen.
      const [change] = save.changes;
      const taught = change.kind?.$case === 'tokens' || this.current()?.candidates.length === 0;
      if (taught || startsWait(change)) this.refresh();
      this.moved.next();
    });
    merge(this.moved, toObservable(this.cursor.stopRule))
      .pipe(
        debounceTime(0),
        // A failed prefetch shows when its unit is reached.
        switchMap(() =>
          defer(() => this.prefetch()).pipe(
            concatMap((next) => this.awaitModel(next)),
            catchError(() => EMPTY),
          ),
        ),
        takeUntilDestroyed(),
      )
      .subscribe();
  }

  refresh(): void {
    this.cache.outdate();
    this.round.update((round) => round + 1);
  }

  /** The current offer, waiting for it if need be. */
  async ready(): Promise<Offer> {
    if (!this.current() && this.correcting()) await this.saves.settled();
    if (!this.current()) await this.update();
    const offer = this.current();
    if (!offer) throw new Error('The senses could not be loaded, so nothing was chosen.');
    return offer;
  }

  private cached(lookup: Lookup): Offer | undefined {
    const [offer, sentence] = [this.cache.get(lookup), this.text.sentence(lookup.sentenceId)];
    return offer && sentence ? stillOpen(offer, sentence, lookup.tokenIds) : offer;
  }

  private async update(): Promise<void> {
    const { lookup, offer, error } = this.visit();
    if (!lookup) return;
    await this.cache.load([lookup]).catch((cause) => error.set(cause));
    const [shown, fresh] = [offer(), this.cached(lookup)];
    if (fresh && fresh !== shown) offer.set(shown ? inShownOrder(shown, fresh) : fresh);
  }

  /** The list on screen is never among these, so it keeps its order. */
  private awaitModel(next: readonly Lookup[]): Observable<unknown> {
    if (!this.cache.outdateFallbacks(next)) return EMPTY;
    return from(MODEL_PAUSES_MS).pipe(
      concatMap((ms) => timer(ms).pipe(concatMap(() => this.cache.load(next)))),
      takeWhile(() => this.cache.outdateFallbacks(next)),
    );
  }

  /** Gives the next few units. */
  private async prefetch(): Promise<Lookup[]> {
    const here = this.cursor.place();
    if (!here) return [];
    const places = await this.cursor.traversal().ahead(here, false, FRESH, READY);
    await this.text.load(places.map(({ sentenceId }) => sentenceId));
    const lookups: Lookup[] = [];
    for (const [index, { sentenceId, tokenIds }] of places.entries()) {
      const sentence = this.text.sentence(sentenceId);
      if (!sentence) continue;
      if (index < FRESH) void this.text.outlineOf(sentence.documentId);
      const lookup = lookupOf(sentence, tokenIds);
      if (index < FRESH || !this.cache.get(lookup)) lookups.push(lookup);
    }
    await this.cache.load(lookups);
    return lookups.slice(0, FRESH);
  }
}
