// A removal takes a document out of its corpus in one short transaction, and then purges its
// sentences in many more, each of which leaves the derived tables true of the sentences that remain.
// So it holds no annotator up, and if the process dies, the sweeper finishes it.
import { setTimeout as sleep } from 'node:timers/promises';
import { batches } from '@libs/platform/database/bulk';
import { advanceCounter } from '@libs/platform/database/counters';
import { ChangeKind } from '@proto/annotation/v1/change';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC, type StoredSentence } from '../model/sentence';
import { corporaByNumber } from './corpora';
import { blocksOf, markStale } from './index-rows';
import type { Ledger } from './ledger';
import { countInto, insertAll } from './rows';
import { chosenObjects, taughtPair, useRows } from './sentence-rows';
import { readMarkups, selectSentences } from './sentences';
import type { Db, Tables } from './tables';

/** An annotator's save waits for one such transaction at most. */
const SENTENCES_AT_ONCE = 50;
/** How many times its own length the pause after each is. SQLite's calls take the whole process. */
const PAUSE_FACTOR = 2;

type Removal = Tables['removed_documents'];

/** Sentence ids of one corpus, both ends included. */
interface Span {
  readonly corpusNumber: number;
  readonly first: number;
  readonly last: number;
}

/** From here on nobody can open the documents or save to them. `purgeDocuments` does the rest. */
export async function withdrawDocuments(
  ledger: Ledger,
  corpus: StoredCorpus,
  documents: readonly Tables['documents'][],
): Promise<void> {
  const { tx } = ledger;
  const removals = documents.map(({ id, corpus_number, first_sentence_id, sentence_count }) => ({
    id,
    corpus_number,
    first_sentence_id,
    sentence_count,
  }));
  await insertAll(tx, 'removed_documents', removals);
  await markStale(tx, corpus.number, blocksOf(documents));
  for (const ids of batches(documents.map(({ id }) => id))) {
    await tx.deleteFrom('documents').where('id', 'in', ids).execute();
    ledger.announce(corpus.id, ChangeKind.DOCUMENTS).documentIds.push(...ids);
  }
  const places = tx.selectFrom('places').selectAll().where('corpus_number', '=', corpus.number);
  for (const { corpus_number, person, sentence_id } of await places.execute()) {
    if (!removals.some((removal) => holds(removal, sentence_id))) continue;
    await tx
      .deleteFrom('places')
      .where((where) => where.and({ corpus_number, person }))
      .execute();
  }
  await ledger.announceCorpusChange(corpus, ChangeKind.DOCUMENTS);
}

function holds({ first_sentence_id: first, sentence_count }: Removal, id: number): boolean {
  return id >= first && id < first + sentence_count;
}

/** Tells whether a sentence only waits to be purged. */
export async function removedSentences(db: Db): Promise<(sentenceId: number) => boolean> {
  const removals = await db.selectFrom('removed_documents').selectAll().execute();
  return (id) => removals.some((removal) => holds(removal, id));
}

/** The sentences as one layer has changed them. */
type Layer = readonly StoredSentence[];

async function layersOf(tx: Db, sentences: readonly StoredSentence[]): Promise<Map<string, Layer>> {
  const markups = await readMarkups(
    tx,
    sentences.map(({ id }) => id),
  );
  const layers = new Map<string, Layer>();
  for (const sentence of sentences) {
    for (const [annotator, markup] of markups.get(sentence.id) ?? []) {
      layers.set(annotator, [...(layers.get(annotator) ?? []), { ...sentence, annotator, markup }]);
    }
  }
  return layers;
}

async function uncountSenses(tx: Db, span: Span, annotator: string, layer: Layer): Promise<void> {
  const counts = new Map<number, number>();
  for (const { markup } of layer) countInto(counts, chosenObjects(markup));
  const key = { annotator, corpus_number: span.corpusNumber };
  for (const times of new Set(counts.values())) {
    for (const ids of batches([...counts.keys()].filter((id) => counts.get(id) === times))) {
      await tx
        .updateTable('sense_counts')
        .set((column) => ({ total: column('total', '-', times) }))
        .where((where) => where.and(key).and('object_id', 'in', ids))
        .execute();
      await tx
        .deleteFrom('sense_counts')
        .where((where) => where.and({ ...key, total: 0 }).and('object_id', 'in', ids))
        .execute();
    }
  }
}

async function unteachLemmas(
  tx: Db,
  span: Span,
  sentences: readonly StoredSentence[],
): Promise<void> {
  const language = (await corporaByNumber(tx)).get(span.corpusNumber)?.language ?? '';
  const pairs = new Map<string, number>();
  for (const { tokens } of sentences) {
    countInto(
      pairs,
      tokens.flatMap((token) => taughtPair(token, language)?.join('\n') ?? []),
    );
  }
  // Rewriting the forms' rows takes three statements, where updating them would take hundreds.
  for (const forms of batches([...new Set([...pairs.keys()].map((pair) => pair.split('\n')[0]))])) {
    const rows = await tx.selectFrom('lemmas').selectAll().where('form', 'in', forms).execute();
    const left = rows
      .filter((row) => row.corpus_number === span.corpusNumber)
      .map((row) => ({ ...row, total: row.total - (pairs.get(`${row.form}\n${row.lemma}`) ?? 0) }))
      .filter(({ total }) => total > 0);
    await tx
      .deleteFrom('lemmas')
      .where('form', 'in', forms)
      .where('corpus_number', '=', span.corpusNumber)
      .execute();
    await insertAll(tx, 'lemmas', left);
  }
}

async function purgeSentences(tx: Db, span: Span): Promise<void> {
  const { corpusNumber, first, last } = span;
  const sentences = await selectSentences(tx, PUBLIC, (query) =>
    query.where((where) => where.between('sentences.id', first, last)),
  );
  const layers = await layersOf(tx, sentences);
  for (const [annotator, layer] of layers) await uncountSenses(tx, span, annotator, layer);
  await unteachLemmas(tx, span, sentences);

  // Uses are indexed by their synsets.
  const used = [...layers.values()]
    .flat()
    .flatMap(useRows)
    .map(({ synset_id }) => synset_id);
  for (const ids of batches([...new Set(used)])) {
    await tx
      .deleteFrom('uses')
      .where('synset_id', 'in', ids)
      .where((where) => where.between('sentence_id', first, last))
      .execute();
  }
  for (const table of ['markups', 'history'] as const) {
    await tx
      .deleteFrom(table)
      .where((where) => where.between('sentence_id', first, last))
      .execute();
  }
  await tx
    .deleteFrom('lessons')
    .where('corpus_number', '=', corpusNumber)
    .where((where) => where.between('sentence_id', first, last))
    .execute();
  await tx
    .deleteFrom('sentences')
    .where((where) => where.between('id', first, last))
    .execute();
}

/** Has a corpus's counts read anew, once its last removed document is purged. */
async function announceIfPurged(ledger: Ledger, corpusNumber: number): Promise<void> {
  const { tx } = ledger;
  const corpus = (await corporaByNumber(tx)).get(corpusNumber);
  if (!corpus || (await nextRemoval(tx))?.corpus_number === corpusNumber) return;
  await ledger.announceCorpusChange(corpus, ChangeKind.DOCUMENTS);
}

function nextRemoval(db: Db): Promise<Removal | undefined> {
  return db.selectFrom('removed_documents').selectAll().orderBy('id').limit(1).executeTakeFirst();
}

async function purgeSome(ledger: Ledger): Promise<void> {
  const { tx } = ledger;
  const removal = await nextRemoval(tx);
  if (!removal) return;
  const { id, corpus_number: corpusNumber, first_sentence_id: first } = removal;
  const left = Math.max(removal.sentence_count - SENTENCES_AT_ONCE, 0);
  const last = first + removal.sentence_count - 1;
  await purgeSentences(tx, { corpusNumber, first: first + left, last });
  await advanceCounter(tx, 'taught');
  if (left > 0) {
    await tx
      .updateTable('removed_documents')
      .set({ sentence_count: left })
      .where('id', '=', id)
      .execute();
    return;
  }
  await tx.deleteFrom('tallies').where('document_id', '=', id).execute();
  await tx.deleteFrom('removed_documents').where('id', '=', id).execute();
  await announceIfPurged(ledger, corpusNumber);
}

/**
 * Resolves once no removed document has a row left, or at the time `until`. Any number of callers
 * may run it at once.
 */
export async function purgeDocuments(
  db: Db,
  write: (work: (ledger: Ledger) => Promise<void>) => Promise<void>,
  signal: AbortSignal,
  until = Infinity,
): Promise<void> {
  while (Date.now() < until && (await nextRemoval(db))) {
    const start = performance.now();
    await write(purgeSome);
    await sleep(PAUSE_FACTOR * (performance.now() - start), undefined, { signal });
  }
}
