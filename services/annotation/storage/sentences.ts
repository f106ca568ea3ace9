import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import type { Nullable, SelectQueryBuilder } from 'kysely';
import type { Markup, StoredSentence } from '../model/sentence';
import { sentenceOf } from './sentence-rows';
import type { Db, Tables } from './tables';

type OuterJoinedTables = Omit<Tables, 'markups'> & { markups: Nullable<Tables['markups']> };

/** Sentences with one layer's row for each, where it has one. */
export type SentenceQuery = SelectQueryBuilder<
  OuterJoinedTables,
  'sentences' | 'markups',
  Tables['sentences'] & { markup: string | null }
>;

const SCAN_SIZE = 250;

export async function selectSentences(
  db: Db,
  annotator: string,
  narrow: (query: SentenceQuery) => SentenceQuery,
): Promise<StoredSentence[]> {
  const query = db
    .selectFrom('sentences')
    .leftJoin('markups', (join) =>
      join
        .onRef('markups.sentence_id', '=', 'sentences.id')
        .on('markups.annotator', '=', annotator),
    )
    .selectAll('sentences')
    .select('markups.markup');
  const rows = await narrow(query).execute();
  return rows.map((row) => sentenceOf(row, annotator, row.markup));
}

/** A layer's sentences in order of id, each once. An id that names none is left out. */
export async function readSentences(
  db: Db,
  annotator: string,
  ids: Iterable<number>,
): Promise<StoredSentence[]> {
  const sentences: StoredSentence[] = [];
  for (const batch of batches([...new Set(ids)].sort((a, b) => a - b))) {
    const narrow = (query: SentenceQuery): SentenceQuery =>
      query.where('sentences.id', 'in', batch).orderBy('sentences.id');
    sentences.push(...(await selectSentences(db, annotator, narrow)));
  }
  return sentences;
}

export async function readSentence(db: Db, annotator: string, id: number): Promise<StoredSentence> {
  const [sentence] = await readSentences(db, annotator, [id]);
  if (!sentence) throw new HydraError('not_found', `There is no sentence ${id}.`);
  return sentence;
}

export function readWindow(
  db: Db,
  annotator: string,
  document: Tables['documents'],
  offset = 0,
  count = document.sentence_count,
): Promise<StoredSentence[]> {
  const end = Math.min(offset + count, document.sentence_count);
  return selectSentences(db, annotator, (query) =>
    query
      .where('sentences.id', '>=', document.first_sentence_id + offset)
      .where('sentences.id', '<', document.first_sentence_id + end)
      .orderBy('sentences.id'),
  );
}

/** The documents' sentences, a few at a time. Other calls get their turn in between. */
export async function* scanSentences(
  db: Db,
  annotator: string,
  documents: readonly Tables['documents'][],
): AsyncGenerator<StoredSentence[]> {
  for (const document of documents) {
    for (let offset = 0; offset < document.sentence_count; offset += SCAN_SIZE) {
      yield await readWindow(db, annotator, document, offset, SCAN_SIZE);
      await pause();
    }
  }
}

/** For each of the sentences, the layers that have changed it, by annotator. */
export async function readMarkups(
  db: Db,
  sentenceIds: readonly number[],
): Promise<Map<number, Map<string, Markup>>> {
  const markups = new Map(sentenceIds.map((id) => [id, new Map<string, Markup>()]));
  for (const batch of batches(sentenceIds)) {
    const rows = await db
      .selectFrom('markups')
      .select(['sentence_id', 'annotator', 'markup'])
      .where('sentence_id', 'in', batch)
      .orderBy('annotator')
      .execute();
    for (const { sentence_id, annotator, markup } of rows) {
      markups.get(sentence_id)?.set(annotator, JSON.parse(markup) as Markup);
    }
  }
  return markups;
}
