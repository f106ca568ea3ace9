import { advanceCounter, raiseCounter, readCounter } from '@libs/platform/database/counters';
import { ChangeEvent, ChangeKind } from '@proto/annotation/v1/change';
import type { Transaction } from 'kysely';
import type { StoredCorpus } from '../model/layers';
import { type Markup, PUBLIC, type StoredSentence } from '../model/sentence';
import { difference, grouped, type Rewrite, rewriteMarkups, rewriteTexts } from './rewrites';
import { insertAll } from './rows';
import type { Tables } from './tables';

/** Who or what is behind a write. */
export interface Origin {
  readonly author: string;
  /** The client's key for the request. */
  readonly key?: string;
  /** The lexicon's commit that causes it. */
  readonly revision?: number;
}

/** A step in a sentence's history. */
export interface HistoryEntry {
  readonly sentence: Pick<StoredSentence, 'id' | 'corpusNumber' | 'annotator'>;
  readonly kind: 'units' | 'tokens';
  readonly before: readonly unknown[];
  readonly after: readonly unknown[];
}

const MAX_LISTED_SENTENCES = 200;

/**
 * One transaction's writes. All changes of sentences pass through here, which keeps the derived
 * tables, the history and the outbox in step with them.
 */
export class Ledger {
  readonly time = new Date().toISOString();
  private readonly history: Tables['history'][] = [];
  private readonly events = new Map<string, ChangeEvent>();

  private constructor(
    readonly tx: Transaction<Tables>,
    readonly origin: Origin,
    /** The last event: one of this transaction, or else the one before it. */
    public sequence: number,
  ) {}

  /** Runs `work` once every earlier writer has committed. */
  static async run<Result>(
    tx: Transaction<Tables>,
    origin: Origin,
    work: (ledger: Ledger) => Promise<Result>,
  ): Promise<Result> {
    const ledger = new Ledger(tx, origin, await advanceCounter(tx, 'sequence', 0));
    const result = await work(ledger);
    await ledger.close();
    return result;
  }

  /** The event that tells of this kind of change to the corpus. */
  announce(corpus: string, kind: ChangeKind): ChangeEvent {
    let event = this.events.get(`${kind} ${corpus}`);
    if (!event) {
      const { author, key = '' } = this.origin;
      event = ChangeEvent.create({ sequence: ++this.sequence, kind, corpus, author, key });
      this.events.set(`${kind} ${corpus}`, event);
    }
    return event;
  }

  /** Tells of a change after which counts and suggestions have to be read anew. */
  announceCorpusChange({ id }: StoredCorpus, kind = ChangeKind.CORPUS): Promise<void> {
    return raiseCounter(this.tx, 'corpora_changed', this.announce(id, kind).sequence);
  }

  /** Gives a sentence other units in its layer. */
  async putMarkup(
    corpus: StoredCorpus,
    before: StoredSentence,
    markup: Markup,
  ): Promise<StoredSentence> {
    const after = { ...before, markup };
    await this.replaceMarkups([{ corpus, before, after }]);
    this.record({
      sentence: after,
      kind: 'units',
      before: before.markup.units,
      after: markup.units,
    });
    return after;
  }

  /**
   * Replaces sentences' units in their layers, where the tokens and the initial units may differ too.
   * The caller records the history.
   */
  async replaceMarkups(rewrites: readonly Rewrite[]): Promise<void> {
    for (const layer of grouped(
      rewrites,
      ({ after }) => `${after.corpusNumber} ${after.annotator}`,
    )) {
      const announced = layer[0].after.annotator === PUBLIC ? layer : [];
      const [sequence = 0] = announced.map((each) => this.announceSentence(each));
      await rewriteMarkups(this.tx, layer, sequence);
    }
  }

  /** Stores other tokens and initial units. The caller sees to the layers and the history. */
  async replaceTexts(rewrites: readonly Rewrite[]): Promise<void> {
    for (const each of rewrites) this.announceSentence(each);
    for (const texts of grouped(rewrites, ({ corpus }) => corpus.number)) {
      await rewriteTexts(this.tx, texts);
    }
  }

  /** Notes what differs between the two lists, if anything does. */
  record({ sentence, kind, before, after }: HistoryEntry): void {
    const { removed, added } = difference(before, after);
    if (removed.length + added.length === 0) return;
    this.history.push({
      id: 0,
      corpus_number: sentence.corpusNumber,
      sentence_id: sentence.id,
      annotator: sentence.annotator,
      kind,
      author: this.origin.author,
      time: this.time,
      revision: this.origin.revision ?? 0,
      removed: JSON.stringify(removed),
      added: JSON.stringify(added),
    });
  }

  private announceSentence({ corpus, after }: Rewrite): number {
    const { sequence, documentIds, sentenceIds } = this.announce(corpus.id, ChangeKind.SENTENCES);
    documentIds.push(after.documentId);
    sentenceIds.push(after.id);
    return sequence;
  }

  private async close(): Promise<void> {
    if (this.history.length > 0) {
      let id = await readCounter<Tables>(this.tx, 'history');
      await insertAll(
        this.tx,
        'history',
        this.history.map((row) => ({ ...row, id: ++id })),
      );
      await raiseCounter(this.tx, 'history', id);
    }
    if (this.events.size === 0) return;
    const rows = [...this.events.values()].map((event) => {
      const sentenceIds = [...new Set(event.sentenceIds)];
      const json = ChangeEvent.toJSON({
        ...event,
        documentIds: [...new Set(event.documentIds)],
        sentenceIds: sentenceIds.length > MAX_LISTED_SENTENCES ? [] : sentenceIds,
      });
      return { sequence: event.sequence, event: JSON.stringify(json) };
    });
    await insertAll(this.tx, 'outbox', rows);
    await raiseCounter(this.tx, 'sequence', this.sequence);
  }
}
