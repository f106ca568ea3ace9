import { joined, type News, NO_NEWS, type Urgency } from './news';

const RETRY_MS = 2_000;
/** An answer that may have changed rests so many times as long as it took, within these bounds. */
const REST = { times: 20, leastMs: 3_000, mostMs: 60_000 };

/** Decides when one request is sent again. A running call is left to finish, or a steady flow of commits would starve a slow one. */
export class Refetcher {
  private running = false;
  private stopped = false;
  /** What was heard while a call ran. It is held against that call's answer. */
  private unheeded = NO_NEWS;
  private restsUntil = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly fetch: () => Promise<'done' | 'retry'>,
    private readonly urgencyOf: (news: News) => Urgency,
  ) {}

  hear(news: News): void {
    if (this.stopped) return;
    if (this.running) {
      this.unheeded = joined(this.unheeded, news);
      return;
    }
    const urgency = news.anything ? 'now' : this.urgencyOf(news);
    if (urgency === 'now') void this.run();
    else if (urgency === 'later') this.runIn(this.restsUntil - Date.now());
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private runIn(ms: number): void {
    this.timer ??= setTimeout(() => void this.run(), Math.max(0, ms));
  }

  private async run(): Promise<void> {
    clearTimeout(this.timer);
    [this.timer, this.running] = [undefined, true];
    const started = Date.now();
    const outcome = await this.fetch();
    const rest = Math.max(REST.leastMs, REST.times * (Date.now() - started));
    this.restsUntil = Date.now() + Math.min(REST.mostMs, rest);
    const news = this.unheeded;
    [this.unheeded, this.running] = [NO_NEWS, false];
    if (outcome === 'retry' && !this.stopped) this.runIn(RETRY_MS);
    if (news !== NO_NEWS) this.hear(news);
  }
}
