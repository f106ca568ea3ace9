import { setTimeout as sleep } from 'node:timers/promises';
import { readCounter } from '@libs/platform/database/counters';
import { inSnapshot } from '@libs/platform/database/database';
import { CatchUp } from '@libs/platform/events/catch-up';
import type { Logger } from '@libs/platform/logger';
import { pauseIfDue } from '@libs/platform/pause';
import type { Dependencies } from '../dependencies';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC } from '../model/sentence';
import { allCorpora } from '../storage/corpora';
import type { Db, Store } from '../storage/tables';
import type { Block } from './block';
import { CorpusIndex, type Slot } from './corpus-index';
import { findingsOf } from './findings';
import { countGaps } from './gap-totals';
import { CurrentLookups } from './lookups';
import { NOBODY } from './suspects';

/** After edits, the words are looked up again once nothing has changed for this long. */
const QUIET_MS = 300_000;
const HEAD_START_MS = 300;

/** Holds the index for the handlers, and in a server gets it ready before they need it. */
export class Indexer {
  readonly blocks: CorpusIndex;
  readonly lookups: CurrentLookups;
  private readonly store: Store;
  private lastVersion = Infinity;
  private lastChange = { state: '', time: 0 };
  private lookedUp?: { state: string; corpora: number };

  constructor(private readonly deps: Dependencies) {
    this.store = deps.store;
    this.blocks = new CorpusIndex(deps.store);
    this.lookups = new CurrentLookups(deps);
  }

  /** Prepares the index from now on. A start's first search goes ahead of that. */
  keepUp(log: Logger): CatchUp {
    let started: Promise<void> | undefined;
    const start = async (signal: AbortSignal): Promise<void> => {
      await this.deps.views.getSummaries({}, { signal }).catch(() => undefined);
      await sleep(HEAD_START_MS, undefined, { signal });
    };
    const step = async (signal: AbortSignal): Promise<void> => {
      await (started ??= start(signal));
      await this.prepare(signal);
    };
    return new CatchUp('indexing the corpora', step, log);
  }

  /** Reads or builds every block, and after a start, an import or a quiet time, its findings too. */
  async prepare(signal: AbortSignal): Promise<void> {
    const { store } = this;
    const counters: number[] = [];
    for (const name of ['index', 'corpora_changed', 'lexicon', 'taught'])
      counters.push(await readCounter(store.read, name));
    const [[version, changed], state] = [counters, counters.join()];
    const corpora = await allCorpora(store.read);
    this.blocks.keepOnly(corpora);
    // A block that has changed since the last run is being worked on, and would be stale again soon.
    const isDue = (slot: Slot): boolean => !slot.stored && slot.key.version <= this.lastVersion;
    for (const corpus of corpora) {
      for (const slot of (await this.blocks.slotsOf(corpus)).filter(isDue)) {
        if (!(await slot.built(store.read))) await this.visit(corpus, slot, signal);
        await slot.store(store);
        await pauseIfDue();
        signal.throwIfAborted();
      }
    }
    this.lastVersion = version;
    if (state !== this.lastChange.state) this.lastChange = { state, time: Date.now() };
    const isQuiet = Date.now() - this.lastChange.time > QUIET_MS;
    if (changed === this.lookedUp?.corpora && (state === this.lookedUp.state || !isQuiet)) return;
    for (const corpus of corpora) await this.lookUp(corpus, signal);
    this.lookedUp = { state, corpora: changed };
  }

  private async lookUp(corpus: StoredCorpus, signal: AbortSignal): Promise<void> {
    const call = { signal };
    const lookups = await this.lookups.of(corpus, PUBLIC, call);
    for (const slot of await this.blocks.slotsOf(corpus)) {
      const findings = await findingsOf(this.store.read, slot, lookups);
      if (!findings.stored) {
        await this.visit(corpus, slot, signal, async (db, block) => {
          await findings.lemmas(block, call);
          await findings.gaps({ db, corpus, viewer: NOBODY, lookups, call }, block);
        });
        await findings.store(this.store);
      }
      countGaps(findings.commonGaps ?? []);
      await pauseIfDue();
      signal.throwIfAborted();
    }
  }

  /** Loads a block in a snapshot of its own, so that none is held for long. Passes over one that has changed. */
  private visit(
    corpus: StoredCorpus,
    slot: Slot,
    signal: AbortSignal,
    use?: (db: Db, block: Block) => Promise<void>,
  ): Promise<void> {
    signal.throwIfAborted();
    return inSnapshot(this.store, async (db) => {
      if (!(await this.blocks.slotsIn(db, corpus)).includes(slot)) return;
      const block = await slot.load(db, signal);
      await use?.(db, block);
    });
  }
}
