import { computed, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { startsWait } from '@libs/corpus/unit-edits';
import type { Change } from '@proto/annotation/v1/annotation';
import { ChangeEvent, ChangeKind } from '@proto/annotation/v1/change';
import type { Corpus, Document, Sentence, Tally } from '@proto/annotation/v1/model';
import type { GetDocumentResponse } from '@proto/annotation/v1/text';
import { auditTime, debounceTime, filter, merge, type Observable, Subject } from 'rxjs';
import { itsSynsets, type News } from '../../../core/news';
import { ServerEvents } from '../../../core/server-events';
import { texts, withDeadline } from '../../clients';
import { Guidelines } from '../../corpora/guidelines/guidelines';
import { Saves } from '../../saving/saves';
import type { ViewMode } from '../../view-link';
import { SentenceCache } from './sentence-cache';

/** Sentences are read in aligned windows of this many ids. */
const WINDOW = 40;
/** How many sentences, of those asked for last, are read again when anything may have changed. */
const FOLLOWED = 600;
const TALLY_MS = 700;
/** A private layer follows the lexicon without an event, so it is read again a little later. */
const SETTLE_MS = 1_200;

/** The layer that the annotation view has open: its sentences, kept current, and one document. */
@Injectable()
export class OpenText {
  private readonly route = inject(ActivatedRoute).snapshot;
  private readonly saves = inject(Saves);
  private readonly cache = new SentenceCache();
  private readonly version = signal(0);
  private readonly reading = new Map<number, Promise<void>>();
  private readonly outlines = new Map<number, Promise<GetDocumentResponse>>();
  private readonly wanted = new Set<number>();
  private readonly touched = new Subject<void>();
  private readonly waiting = computed(() =>
    this.saves.waiting().flatMap(({ changes }) => changes.filter((each) => this.shows(each))),
  );

  readonly corpusId = this.route.paramMap.get('corpus') ?? '';
  readonly mode = this.route.data['mode'] as ViewMode;
  readonly gold = this.mode !== 'annotate';
  readonly guidelines = new Guidelines(() => this.corpusId);
  readonly outline = signal<GetDocumentResponse | undefined>(undefined);
  readonly corpus = computed(() => this.outline()?.corpus);
  readonly document = computed(() => this.outline()?.document);
  readonly tally = computed(() => this.tallyOf(this.document()));
  readonly corpusTally = computed(() => this.tallyOf(this.corpus()));
  /** Emits when someone else may have changed the text. */
  readonly changedElsewhere = new Subject<void>();
  /** Emits when documents may have been added, renamed or removed. */
  readonly documentsChanged = new Subject<void>();
  /** The documents that have been open, and that undo may lead back to. */
  readonly visited = new Set<number>();
  /** Emits when the corpus was replaced or deleted. */
  readonly replaced = new Subject<void>();
  /** Emits once the service has had time to follow the lexicon's edits and proposals. */
  readonly settled: Observable<unknown>;

  constructor() {
    const events = inject(ServerEvents);
    const lexicon = events.news.pipe(filter((news) => this.isConcerned(news)));
    const waits = this.saves.answered.pipe(filter(({ save }) => save.changes.some(startsWait)));
    this.settled = merge(lexicon, waits).pipe(debounceTime(SETTLE_MS));
    merge(lexicon, this.settled)
      .pipe(takeUntilDestroyed())
      .subscribe(() => void this.refresh());
    events
      .on('annotation.change', ChangeEvent)
      .pipe(
        filter(({ corpus, key }) => corpus === this.corpusId && !this.saves.made(key)),
        takeUntilDestroyed(),
      )
      .subscribe(({ kind, sentenceIds }) => {
        if (kind === ChangeKind.CORPUS) this.replaced.next();
        else if (kind === ChangeKind.DOCUMENTS) this.documentsChanged.next();
        else if (kind === ChangeKind.SENTENCES)
          void this.refresh(sentenceIds.length > 0 ? sentenceIds : undefined);
      });
    events.opened.pipe(takeUntilDestroyed()).subscribe(() => this.documentsChanged.next());
    this.saves.answered.pipe(takeUntilDestroyed()).subscribe(({ save, sentences }) => {
      if (save.refusal?.gone) this.documentsChanged.next();
      const ours = save.changes.every(({ gold }) => gold === this.gold);
      if (save.refusal || !ours)
        return void this.refresh(save.changes.map((each) => each.sentenceId));
      this.put(sentences.filter(({ id }) => this.cache.get(id, [])));
      this.touched.next();
    });
    merge(this.touched, this.documentsChanged)
      .pipe(auditTime(TALLY_MS), takeUntilDestroyed())
      .subscribe(() => void this.recount());
  }

  /** A new word may make a unit or a stop, and an edited synset may take its judgements along. */
  private isConcerned(news: News): boolean {
    if (news.anything || news.proposals) return true;
    if (!news.wordnets.has(this.corpus()?.wordnet ?? '')) return false;
    const senses = this.cache.ids
      .flatMap((id) => this.cache.get(id, [])?.units ?? [])
      .map(({ judgement }) => judgement?.senses);
    return news.words.size > 0 || itsSynsets(news, senses) !== false;
  }

  /** A sentence with the waiting changes made; undefined until it has been loaded. */
  sentence(id: number): Sentence | undefined {
    this.version();
    return this.cache.get(id, this.waiting());
  }

  /** Loads the sentences that are missing, with those around them in the open document. */
  async load(ids: readonly number[]): Promise<void> {
    for (const id of ids) {
      this.wanted.delete(id);
      this.wanted.add(id);
    }
    const absent = (id: number): boolean => !this.cache.get(id, []) && !this.reading.has(id);
    const missing = [...new Set(ids.filter(absent).flatMap((id) => this.around(id)))].filter(
      absent,
    );
    if (missing.length > 0) {
      const read = this.read(missing).finally(() =>
        missing.forEach((id) => this.reading.delete(id)),
      );
      for (const id of missing) this.reading.set(id, read);
    }
    await Promise.all(ids.flatMap((id) => this.reading.get(id) ?? []));
  }

  /** Gets a document ready to be opened. */
  outlineOf(documentId: number): Promise<GetDocumentResponse> {
    const outline =
      this.outlines.get(documentId) ?? texts.getDocument({ documentId }, withDeadline());
    this.outlines.set(documentId, outline);
    outline.catch(() => this.outlines.delete(documentId));
    return outline;
  }

  async open(documentId: number): Promise<void> {
    if (documentId === this.document()?.id) return;
    const outline = await this.outlineOf(documentId);
    if (outline.corpus?.id !== this.corpusId) throw new Error('That text is of another corpus.');
    this.outline.set(outline);
    this.visited.add(documentId);
    this.touched.next();
  }

  /** Forgets what was read ahead in any other documents, so that no step leads into a removed one. */
  keepOnly(documents: readonly Document[]): void {
    const kept = new Set(documents.map(({ id }) => id));
    const lost = this.cache.ids.filter((id) => !kept.has(this.cache.get(id, [])?.documentId ?? 0));
    this.cache.forget(lost);
    for (const id of lost) this.wanted.delete(id);
    this.changedElsewhere.next();
  }

  /** Reads the given sentences again. With no ids, it reads those in use and forgets the others. */
  async refresh(ids?: readonly number[]): Promise<void> {
    const recent = new Set([...this.wanted].slice(-FOLLOWED));
    if (!ids) this.cache.forget(this.cache.ids.filter((id) => !recent.has(id)));
    const stale = ids?.filter((id) => this.cache.get(id, []) ?? this.reading.has(id)) ?? [
      ...recent,
    ];
    this.touched.next();
    this.changedElsewhere.next();
    // A failed read is made up for when the connection returns.
    if (stale.length > 0) await this.read(stale).catch(() => undefined);
  }

  /** Fetches the open document's tally and assignments again. */
  async recount(): Promise<void> {
    const documentId = this.document()?.id;
    if (!documentId) return;
    this.outlines.delete(documentId);
    const outline = await this.outlineOf(documentId).catch(() => undefined);
    if (outline && documentId === this.document()?.id) this.outline.set(outline);
  }

  private tallyOf(holder: Corpus | Document | undefined): Tally | undefined {
    return (this.gold && holder?.goldTally) || holder?.tally;
  }

  private shows({ gold, kind }: Change): boolean {
    return gold === this.gold || kind?.$case === 'tokens' || !this.corpus()?.independent;
  }

  private around(id: number): number[] {
    const { firstSentenceId = 0, sentenceLengths = [] } = this.outline() ?? {};
    const index = id - firstSentenceId;
    if (index < 0 || index >= sentenceLengths.length) return [id];
    const start = index - (index % WINDOW);
    const length = Math.min(WINDOW, sentenceLengths.length - start);
    return Array.from({ length }, (_, offset) => firstSentenceId + start + offset);
  }

  private async read(sentenceIds: number[]): Promise<void> {
    const asOf = this.cache.now();
    const { sentences } = await texts.readSentences(
      { sentenceIds, gold: this.gold },
      withDeadline(),
    );
    const overtaken = this.put(sentences, asOf);
    // A newer answer came during this read, and which of them holds the later state is not known.
    if (overtaken.length > 0) this.read(overtaken).catch(() => undefined);
  }

  private put(sentences: readonly Sentence[], asOf?: number): number[] {
    const overtaken = this.cache.put(sentences, asOf);
    this.version.update((version) => version + 1);
    return overtaken;
  }
}
