import { effect, inject, Injectable, signal, untracked } from '@angular/core';
import { property } from '@libs/platform/errors';
import { asyncScheduler, filter, map, type Observable, Subject, tap, throttleTime } from 'rxjs';
import { seenRevision } from './api';
import { ANYTHING, joined, type News, newsOf, NO_NEWS } from './news';
import { Session } from './session';

const TOPICS = [
  'lexicon.commit',
  'lexicon.proposal',
  'lexicon.comment',
  'annotation.change',
  'gateway.presence',
] as const;
const RECONNECT_MS = 1_000;
/** A burst of commits makes pages fetch again at most this often. */
const REFETCH_MS = 200;

export type Topic = (typeof TOPICS)[number];
export type Connection = 'connecting' | 'live' | 'lost';

/**
 * The gateway's event stream. A hidden tab lets go of it, since browsers allow a host only six
 * connections, and catches up when it is shown again.
 */
@Injectable({ providedIn: 'root' })
export class ServerEvents {
  private readonly session = inject(Session);
  private readonly events = new Subject<{ topic: Topic; body: unknown }>();
  private readonly openings = new Subject<void>();
  private readonly heard = new Subject<News>();
  private readonly told = new Subject<News>();
  private readonly status = signal<Connection>('connecting');
  private source?: EventSource;
  private retry?: number;

  readonly connection = this.status.asReadonly();
  /** Emits whenever the stream opens: events may have been missed, so fetch again. */
  readonly opened = this.openings.asObservable();
  /** What has happened to the lexicon, its proposals and its discussions since it last emitted. */
  readonly news = this.told.asObservable();

  constructor() {
    let untold = NO_NEWS;
    this.heard
      .pipe(
        tap((news) => (untold = joined(untold, news))),
        throttleTime(REFETCH_MS, asyncScheduler, { leading: true, trailing: true }),
      )
      .subscribe(() => {
        const news = untold;
        untold = NO_NEWS;
        this.told.next(news);
      });
    document.addEventListener('visibilitychange', () => this.connect());
    effect(() => {
      this.session.state();
      untracked(() => this.connect());
    });
  }

  /** The events of one topic, such as `on('gateway.presence', PresenceEvent)`. */
  on<Event>(topic: Topic, type: { fromJSON(json: unknown): Event }): Observable<Event> {
    return this.events.pipe(
      filter((event) => event.topic === topic),
      map(({ body }) => type.fromJSON(body)),
    );
  }

  /** Call it after a commit of this tab's own, so that pages follow even with the broker away. */
  lexiconChanged(revision: unknown): void {
    seenRevision.see(revision);
    this.heard.next(ANYTHING);
  }

  private connect(): void {
    clearTimeout(this.retry);
    this.source?.close();
    if (document.hidden || this.session.state() !== 'ready') return;

    const source = (this.source = new EventSource('/api/events'));
    source.onopen = () => {
      if (this.status() === 'lost') seenRevision.forget();
      // Rights may have changed while the tab was hidden, or the server away.
      void this.session.refresh();
      this.status.set('live');
      this.openings.next();
      this.heard.next(ANYTHING);
    };
    // The browser's own retries end at the first error status, as from a proxy during a restart.
    source.onerror = () => {
      source.close();
      this.status.set('lost');
      void this.session.refresh();
      this.retry = setTimeout(() => this.connect(), RECONNECT_MS);
    };
    for (const topic of TOPICS) {
      source.addEventListener(topic, ({ data }: MessageEvent<string>) => {
        const body: unknown = JSON.parse(data);
        if (topic.startsWith('lexicon.')) {
          seenRevision.see(property(body, 'revision'));
          this.heard.next(newsOf(topic, body));
        }
        this.events.next({ topic, body });
      });
    }
  }
}
