import { advanceCounter, raiseCounter, readCounter } from '@libs/platform/database/counters';
import { pause } from '@libs/platform/pause';
import { ChangeEvent, ChangeKind } from '@proto/annotation/v1/change';
import type { Tally, Token } from '@proto/annotation/v1/model';
import type { Transaction } from 'kysely';
import type { StoredCorpus } from '../model/layers';
import { type Markup, PUBLIC, type StoredSentence, tallyOf } from '../model/sentence';
import { lessonRows, replaceLessons } from './lesson-rows';
import { countInto, insertAll, upsert } from './rows';
import { chosenObjects, markupRow, sentenceRow, taughtPair, useRows } from './sentence-rows';
import type { Tables } from './tables';

/** Who or what is behind a write. */
export interface Origin {
  readonly author: string;
  /** The client's key for the request. */
  readonly key?: string;
  /** The lexicon's commit that causes it. */
  readonly revision?: number;
}

const MAX_LISTED_SENTENCES = 200;
/** SQLite's calls never wait, so a long transaction would keep the process from answering. */
const SENTENCES_PER_PAUSE = 25;

/** The items that the other list lacks. */
function without<Item>(items: readonly Item[], others: readonly Item[]): Item[] {
  const known = new Set(others.map((item) => JSON.stringify(item)));
  return items.filter((item) => !known.has(JSON.stringify(item)));
}

/**
 * One transaction's writes. All changes of sentences pass through here, which keeps the derived
 * tables, the history and the outbox in step with them.
 */
export class Ledger {
  readonly time = new Date().toISOString();
  private readonly history: Tables['history'][] = [];
  private readonly events = new Map<string, ChangeEvent>();
  private written = 0;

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
    await this.replaceMarkup(corpus, before, after);
    return after;
  }

  /** Replaces a sentence's units in its layer, where the tokens and the initial units may differ too. */
  async replaceMarkup(
    corpus: StoredCorpus,
    before: StoredSentence,
    after: StoredSentence,
  ): Promise<void> {
    const { sentence_id, annotator, ...set } = markupRow(after);
    await upsert(this.tx, 'markups', { sentence_id, annotator }, { set });
    const sequence = annotator === PUBLIC ? this.announceSentence(corpus, after) : 0;
    await this.updateUses(before, after);
    await this.updateLessons(corpus, before, after);
    await this.updateCounts(before, after, sequence);
    await this.updateTally(before, after);
    const [old, now] = [before.markup.units, after.markup.units];
    this.record(after, 'units', without(old, now), without(now, old));
    if (++this.written % SENTENCES_PER_PAUSE === 0) await pause();
  }

  /** Stores other tokens and initial units. The caller sees to the layers. */
  async replaceText(
    corpus: StoredCorpus,
    before: StoredSentence,
    after: StoredSentence,
  ): Promise<void> {
    const { id, ...set } = sentenceRow(after);
    await upsert(this.tx, 'sentences', { id }, { set });
    const add = {
      token_count: after.tokens.length - before.tokens.length,
      unit_count: after.initial.units.length - before.initial.units.length,
    };
    await upsert(this.tx, 'documents', { id: after.documentId }, { add });
    const [removed, added] = [
      without(before.tokens, after.tokens),
      without(after.tokens, before.tokens),
    ];
    await this.teach(corpus, removed, -1);
    await this.teach(corpus, added, 1);
    this.record({ ...after, annotator: PUBLIC }, 'tokens', removed, added);
    this.announceSentence(corpus, after);
  }

  private announceSentence(corpus: StoredCorpus, { id, documentId }: StoredSentence): number {
    const { sequence, documentIds, sentenceIds } = this.announce(corpus.id, ChangeKind.SENTENCES);
    documentIds.push(documentId);
    sentenceIds.push(id);
    return sequence;
  }

  private async updateUses(before: StoredSentence, after: StoredSentence): Promise<void> {
    const [old, now] = [useRows(before), useRows(after)];
    for (const row of without(old, now)) {
      await this.tx
        .deleteFrom('uses')
        .where((where) => where.and(row))
        .execute();
    }
    await insertAll(this.tx, 'uses', without(now, old));
  }

  private async updateLessons(
    corpus: StoredCorpus,
    before: StoredSentence,
    after: StoredSentence,
  ): Promise<void> {
    const [old, now] = [before, after].map((each) =>
      JSON.stringify(lessonRows(each, corpus.language)),
    );
    if (old !== now) await replaceLessons(this.tx, corpus, [after]);
  }

  private async updateCounts(
    before: StoredSentence,
    after: StoredSentence,
    sequence: number,
  ): Promise<void> {
    const changes = new Map<number, number>();
    countInto(changes, chosenObjects(before.markup), -1);
    countInto(changes, chosenObjects(after.markup));
    for (const [id, total] of changes) {
      if (total === 0) continue;
      const key = { object_id: id, annotator: after.annotator, corpus_number: after.corpusNumber };
      await upsert(this.tx, 'sense_counts', key, { set: { sequence }, add: { total } });
    }
  }

  private async updateTally(before: StoredSentence, after: StoredSentence): Promise<void> {
    const [old, add] = [tallyOf(before.markup.units), tallyOf(after.markup.units)];
    for (const name of Object.keys(add) as (keyof Tally)[]) add[name] -= old[name];
    add.units -= after.initial.units.length - before.initial.units.length;
    const key = { document_id: after.documentId, annotator: after.annotator };
    await upsert(this.tx, 'tallies', key, { set: { corpus_number: after.corpusNumber }, add });
  }

  private async teach(
    corpus: StoredCorpus,
    tokens: readonly Token[],
    total: number,
  ): Promise<void> {
    for (const [form, lemma] of tokens
      .map((token) => taughtPair(token, corpus.language))
      .filter((pair) => pair !== undefined)) {
      await upsert(
        this.tx,
        'lemmas',
        { form, lemma, corpus_number: corpus.number },
        { add: { total } },
      );
    }
  }

  private record(
    sentence: StoredSentence,
    kind: 'units' | 'tokens',
    removed: unknown[],
    added: unknown[],
  ): void {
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

  /** What changes have removed from a sentence, the latest first, this transaction's included. */
  async removedFrom<Item>(
    sentenceId: number,
    annotator: string,
    kind: 'units' | 'tokens',
  ): Promise<Item[]> {
    const stored = await this.tx
      .selectFrom('history')
      .select('removed')
      .where((where) => where.and({ sentence_id: sentenceId, annotator, kind }))
      .orderBy('id')
      .execute();
    const pending = this.history.filter(
      (row) => row.sentence_id === sentenceId && row.annotator === annotator && row.kind === kind,
    );
    return [...stored, ...pending]
      .reverse()
      .flatMap(({ removed }) => JSON.parse(removed) as Item[]);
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
