import { DestroyRef, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { ActivatedRoute, type ParamMap, Router } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { asyncScheduler, merge, throttleTime } from 'rxjs';
import { api } from '../../../core/api';
import { Session } from '../../../core/session';
import { corpora, texts } from '../../clients';
import { viewLink, type ViewTarget } from '../../view-link';
import { Cursor } from '../cursor/cursor';
import type { UnitPlace } from '../cursor/place';
import { lemmaRule, senseRule, STOP_RULES, type StopRule } from '../cursor/stop-rules';
import { OpenText } from '../layer/open-text';
import { Adjudication } from '../offers/adjudication';
import { CorpusDocuments } from './corpus-documents';

/** Browsers limit how often the address may change. */
const WRITE_MS = 500;

const views = api(ViewServiceDefinition);

/** Takes the cursor to where the address says, and writes its place to the address and the server. */
@Injectable()
export class Address {
  private readonly route = inject(ActivatedRoute);
  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly documents = inject(CorpusDocuments);
  private readonly adjudication = inject(Adjudication);
  private saved?: UnitPlace;

  readonly arrived = signal(false);
  /** Why the corpus could not be opened. */
  readonly error = signal<unknown>(null);

  constructor() {
    this.route.queryParamMap.pipe(takeUntilDestroyed()).subscribe(() => {
      if (this.router.currentNavigation()?.extras.info !== this) this.follow();
    });
    merge(toObservable(this.cursor.place), toObservable(this.cursor.stopRule))
      .pipe(
        throttleTime(WRITE_MS, asyncScheduler, { leading: false, trailing: true }),
        takeUntilDestroyed(),
      )
      .subscribe(() => {
        void this.write();
        this.savePlace();
      });
    // A corpus with no text opens once it is given some.
    effect(() => {
      const empty = this.arrived() && !this.text.document();
      if (empty && this.documents.all().length > 0) untracked(() => this.follow());
    });
    inject(DestroyRef).onDestroy(() => this.savePlace());
  }

  follow(): void {
    const params = this.route.snapshot.queryParamMap;
    this.cursor.act(async () => {
      this.error.set(null);
      try {
        await this.arrive(params);
        this.arrived.set(true);
      } catch (error) {
        if (this.arrived()) throw error;
        this.error.set(error);
      }
    });
  }

  private async arrive(params: ParamMap): Promise<void> {
    const { cursor } = this;
    const { documents, resume } = await corpora.getCorpus({ corpus: this.text.corpusId });
    this.documents.all.set(documents);
    if (documents.length === 0) return;
    const within = documents.find(({ id }) => id === idsOf(params, 'within')[0]);
    const disputes =
      this.text.mode === 'adjudicate' ? await this.adjudication.load(within) : undefined;
    const rule = (await stopRuleOf(params)) ?? disputes;
    cursor.stopRule.set(rule ?? STOP_RULES[0]);

    const [sentenceId] = idsOf(params, 'sentence');
    if (sentenceId && (await this.holds(sentenceId))) {
      return cursor.go({ sentenceId, tokenIds: idsOf(params, 'tokens') });
    }
    const document = documents.find(({ id }) => id === idsOf(params, 'document')[0]) ?? within;
    if (rule) {
      const outline = document && (await this.text.outlineOf(document.id));
      const start = outline && { sentenceId: outline.firstSentenceId, tokenIds: [] };
      if (start) await this.text.load([start.sentenceId]);
      const [first] = await cursor.traversal().ahead(start, false);
      if (first) return cursor.go(first);
    }
    if (resume && (!document || document.id === resume.documentId)) return cursor.go(resume);
    const name = this.session.name();
    const assigned = documents.find(
      ({ assignees, finishedBy }) => assignees.includes(name) && !finishedBy.includes(name),
    );
    await cursor.enter((document ?? assigned ?? documents[0]).id);
  }

  /** An address may be older than the corpus that now has its name. */
  private async holds(sentenceId: number): Promise<boolean> {
    await this.text.load([sentenceId]);
    const documentId = this.text.sentence(sentenceId)?.documentId;
    return this.documents.all().some(({ id }) => id === documentId);
  }

  /** Has the address name a place, without going there. */
  async write(place: ViewTarget | undefined = this.cursor.place()): Promise<void> {
    // Writing the address would cancel a navigation that the user has begun.
    if (!place || this.router.currentNavigation()) return;
    const { query } = viewLink(this.text.corpusId, {
      ...place,
      ...this.cursor.stopRule().address,
      within: this.adjudication.within()?.id,
    });
    const extras = { relativeTo: this.route, queryParams: query, replaceUrl: true, info: this };
    await this.router.navigate([], extras);
  }

  private savePlace(): void {
    const place = this.cursor.place();
    if (!place || place === this.saved || this.text.gold || !this.session.has(Role.ANNOTATOR))
      return;
    this.saved = place;
    // If this fails, the cursor's next move saves the place again.
    texts.savePlace({ place: { ...place, tokenIds: [...place.tokenIds] } }).catch(() => undefined);
  }
}

function idsOf(params: ParamMap, name: string): number[] {
  return (params.get(name) ?? '')
    .split(',')
    .filter((id) => /^\d{1,9}$/.test(id))
    .map(Number);
}

async function stopRuleOf(params: ParamMap): Promise<StopRule | undefined> {
  const [lemma, [sense]] = [params.get('lemma'), idsOf(params, 'sense')];
  if (lemma) return lemmaRule(lemma);
  if (!sense) return STOP_RULES.find(({ address }) => address?.stops === params.get('stops'));
  const { hits } = await views.getSummaries({ ids: [sense] });
  return senseRule(sense, hits[0]?.synset);
}
