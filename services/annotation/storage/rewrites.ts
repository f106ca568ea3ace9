// Writes changed sentences, and the tables that follow from them, in a few statements for many.
import { batches } from '@libs/platform/database/bulk';
import { advanceCounter } from '@libs/platform/database/counters';
import { pauseIfDue } from '@libs/platform/pause';
import type { Tally } from '@proto/annotation/v1/model';
import type { Transaction } from 'kysely';
import type { StoredCorpus } from '../model/layers';
import { type StoredSentence, tallyOf } from '../model/sentence';
import { blockOf, markStale } from './index-rows';
import { lessonRows, replaceLessons } from './lesson-rows';
import { countInto, insertAll, upsert } from './rows';
import { chosenObjects, markupRow, sentenceRow, taughtPair, useRows } from './sentence-rows';
import type { Db, Tables } from './tables';
import { noteWaits } from './waits';

/** A sentence in one layer, as it is stored and as it is to be. */
export interface Rewrite {
  readonly corpus: StoredCorpus;
  readonly before: StoredSentence;
  readonly after: StoredSentence;
}

/** SQLite limits the depth of a condition. */
const ALTERNATIVES_AT_ONCE = 100;

/** The items that only one of two lists has. */
export function difference<Item>(
  before: readonly Item[],
  after: readonly Item[],
): { removed: Item[]; added: Item[] } {
  const without = (
    items: readonly Item[],
    others: readonly Item[],
    keyOf: (item: Item) => unknown,
  ): Item[] => {
    const known = new Set(others.map(keyOf));
    return items.filter((item) => !known.has(keyOf(item)));
  };
  // Most are the very same objects, which need not be spelt out.
  const [old, now] = [
    without(before, after, (item) => item),
    without(after, before, (item) => item),
  ];
  return { removed: without(old, now, JSON.stringify), added: without(now, old, JSON.stringify) };
}

export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** Writes sentences of one layer of one corpus. `sequence` is the event that tells of it, if any. */
export async function rewriteMarkups(
  tx: Transaction<Tables>,
  rewrites: readonly Rewrite[],
  sequence: number,
): Promise<void> {
  const { corpus, after: first } = rewrites[0];
  const ids = rewrites.map(({ after }) => after.id);
  await tx
    .deleteFrom('markups')
    .where('sentence_id', 'in', ids)
    .where('annotator', '=', first.annotator)
    .execute();
  await insertAll(
    tx,
    'markups',
    rewrites.map(({ after }) => markupRow(after)),
  );
  await markStale(tx, corpus.number, ids.map(blockOf));
  await updateUses(tx, rewrites);
  for (const { after } of rewrites) await noteWaits(tx, corpus, after);
  const lessonsOf = (each: StoredSentence): string =>
    JSON.stringify(lessonRows(each, corpus.language));
  const teaching = rewrites.filter(({ before, after }) => lessonsOf(before) !== lessonsOf(after));
  await replaceLessons(
    tx,
    corpus,
    teaching.map(({ after }) => after),
  );
  await updateCounts(tx, rewrites, sequence);
  for (const each of grouped(rewrites, ({ after }) => after.documentId))
    await updateTally(tx, each);
  await pauseIfDue();
}

/** Writes the tokens and initial units of sentences of one corpus. */
export async function rewriteTexts(
  tx: Transaction<Tables>,
  rewrites: readonly Rewrite[],
): Promise<void> {
  const rows = rewrites.map(({ after }) => sentenceRow(after));
  await tx
    .deleteFrom('sentences')
    .where(
      'id',
      'in',
      rows.map(({ id }) => id),
    )
    .execute();
  await insertAll(tx, 'sentences', rows);
  await markStale(
    tx,
    rewrites[0].corpus.number,
    rows.map(({ id }) => blockOf(id)),
  );
  for (const document of grouped(rewrites, ({ after }) => after.documentId)) {
    const add = { token_count: 0, unit_count: 0 };
    for (const { before, after } of document) {
      add.token_count += after.tokens.length - before.tokens.length;
      add.unit_count += after.initial.units.length - before.initial.units.length;
    }
    await upsert(tx, 'documents', { id: document[0].after.documentId }, { add });
  }
  await updateLemmas(tx, rewrites);
}

async function updateUses(tx: Db, rewrites: readonly Rewrite[]): Promise<void> {
  const { removed, added } = difference(
    rewrites.flatMap(({ before }) => useRows(before)),
    rewrites.flatMap(({ after }) => useRows(after)),
  );
  for (const rows of batches(removed, ALTERNATIVES_AT_ONCE)) {
    const keys = rows.map(({ corpus_number, tokens_hash, ...key }) => key);
    await tx
      .deleteFrom('uses')
      .where((where) => where.or(keys.map((key) => where.and(key))))
      .execute();
    await pauseIfDue();
  }
  await insertAll(tx, 'uses', added);
}

async function updateCounts(tx: Db, rewrites: readonly Rewrite[], sequence: number): Promise<void> {
  const changes = new Map<number, number>();
  for (const { before, after } of rewrites) {
    countInto(changes, chosenObjects(before.markup), -1);
    countInto(changes, chosenObjects(after.markup));
  }
  const { annotator, corpusNumber: corpus_number } = rewrites[0].after;
  const layer = { annotator, corpus_number };
  for (const ids of batches([...changes.keys()].filter((id) => changes.get(id) !== 0))) {
    const stored = await tx
      .selectFrom('sense_counts')
      .select(['object_id', 'total'])
      .where((where) => where.and(layer).and('object_id', 'in', ids))
      .execute();
    for (const { object_id, total } of stored) countInto(changes, [object_id], total);
    await tx
      .deleteFrom('sense_counts')
      .where((where) => where.and(layer).and('object_id', 'in', ids))
      .execute();
    const rows = ids.map((id) => ({
      object_id: id,
      ...layer,
      total: changes.get(id) ?? 0,
      sequence,
    }));
    await insertAll(tx, 'sense_counts', rows);
  }
}

/** For sentences of one document. */
async function updateTally(tx: Db, rewrites: readonly Rewrite[]): Promise<void> {
  const old = tallyOf(rewrites.flatMap(({ before }) => before.markup.units));
  const add = tallyOf(rewrites.flatMap(({ after }) => after.markup.units));
  for (const name of Object.keys(add) as (keyof Tally)[]) add[name] -= old[name];
  for (const { before, after } of rewrites) {
    add.units -= after.initial.units.length - before.initial.units.length;
  }
  const { documentId, annotator, corpusNumber } = rewrites[0].after;
  const key = { document_id: documentId, annotator };
  await upsert(tx, 'tallies', key, { set: { corpus_number: corpusNumber }, add });
}

async function updateLemmas(tx: Transaction<Tables>, rewrites: readonly Rewrite[]): Promise<void> {
  const { number: corpus_number, language } = rewrites[0].corpus;
  const totals = new Map<string, Map<string, number>>();
  const count = (form: string, lemma: string, by: number): void => {
    const lemmas = totals.get(form) ?? new Map<string, number>();
    countInto(lemmas, [lemma], by);
    totals.set(form, lemmas);
  };
  for (const { before, after } of rewrites) {
    const { removed, added } = difference(before.tokens, after.tokens);
    for (const [tokens, by] of [
      [removed, -1],
      [added, 1],
    ] as const) {
      for (const pair of tokens.map((token) => taughtPair(token, language))) {
        if (pair) count(...pair, by);
      }
    }
  }
  if (totals.size > 0) await advanceCounter(tx, 'taught');
  for (const forms of batches([...totals.keys()])) {
    const stored = await tx
      .selectFrom('lemmas')
      .selectAll()
      .where((where) => where.and({ corpus_number }).and('form', 'in', forms))
      .execute();
    for (const { form, lemma, total } of stored) count(form, lemma, total);
    await tx
      .deleteFrom('lemmas')
      .where((where) => where.and({ corpus_number }).and('form', 'in', forms))
      .execute();
    const rows = forms.flatMap((form) =>
      [...(totals.get(form) ?? [])].map(([lemma, total]): Tables['lemmas'] => ({
        form,
        lemma,
        corpus_number,
        total,
      })),
    );
    await insertAll(tx, 'lemmas', rows);
  }
}
