import { textOf } from '@libs/corpus/tokens';
import { batches } from '@libs/platform/database/bulk';
import type { ConcordanceLine, Stretch } from '@proto/annotation/v1/concordance';
import type { Token } from '@proto/annotation/v1/model';
import type { StoredCorpus } from '../model/layers';
import {
  placeOf,
  PUBLIC,
  type StoredSentence,
  type StoredUnit,
  unitMessage,
} from '../model/sentence';
import { readSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import type { Use } from './uses';

function stretchesOf(span: readonly Token[], tokenIds: readonly number[]): Stretch[] {
  const stretches: Stretch[] = [];
  const append = (text: string, gap: boolean): void => {
    const last = stretches.at(-1);
    if (last?.gap === gap) last.text += text;
    else stretches.push({ text, gap });
  };
  const inGap = span.map(({ id }) => !tokenIds.includes(id));
  for (const [index, { form, spaceAfter }] of span.entries()) {
    append(form, inGap[index]);
    if (index < span.length - 1) append(spaceAfter, inGap[index] || inGap[index + 1]);
  }
  return stretches;
}

export function lineOf(
  corpus: StoredCorpus,
  document: string,
  sentence: StoredSentence,
  unit: StoredUnit,
): ConcordanceLine {
  const { tokens } = sentence;
  const first = tokens.findIndex(({ id }) => id === unit.tokenIds[0]);
  const last = tokens.findIndex(({ id }) => id === unit.tokenIds.at(-1));
  return {
    corpus: corpus.id,
    wordnet: corpus.wordnet,
    language: corpus.language,
    document,
    place: placeOf(sentence, unit.tokenIds),
    gold: corpus.independent && sentence.annotator === PUBLIC,
    unit: unitMessage(unit, corpus.imported),
    left: textOf(tokens.slice(0, first)),
    middle: stretchesOf(tokens.slice(first, last + 1), unit.tokenIds),
    right: (tokens[last].spaceAfter + textOf(tokens.slice(last + 1))).trimEnd(),
  };
}

/** The names of the sentences' documents, by id. */
export async function documentNames(
  db: Db,
  sentences: Iterable<StoredSentence>,
): Promise<Map<number, string>> {
  const names = new Map<number, string>();
  for (const ids of batches([...new Set([...sentences].map(({ documentId }) => documentId))])) {
    const rows = await db
      .selectFrom('documents')
      .select(['id', 'name'])
      .where('id', 'in', ids)
      .execute();
    for (const { id, name } of rows) names.set(id, name);
  }
  return names;
}

/** The uses as concordance lines. `db` is the snapshot in which they were found. */
export async function linesOf(
  db: Db,
  uses: readonly Use[],
  corpora: ReadonlyMap<number, StoredCorpus>,
): Promise<ConcordanceLine[]> {
  const sentences = new Map<string, StoredSentence>();
  for (const annotator of new Set(uses.map((use) => use.annotator))) {
    const ids = uses.filter((use) => use.annotator === annotator).map((use) => use.sentence_id);
    for (const sentence of await readSentences(db, annotator, ids))
      sentences.set(`${sentence.id} ${annotator}`, sentence);
  }
  const names = await documentNames(db, sentences.values());
  return uses.flatMap((use) => {
    const sentence = sentences.get(`${use.sentence_id} ${use.annotator}`);
    const corpus = corpora.get(use.corpus_number);
    if (!sentence || !corpus) return [];
    return [
      lineOf(
        corpus,
        names.get(sentence.documentId) ?? '',
        sentence,
        sentence.markup.units[use.unit],
      ),
    ];
  });
}
