import { distinctSenses } from '@libs/corpus/judgements';
import { advanceCounter, readCounter } from '@libs/platform/database/counters';
import { MAX_KEY_LENGTH } from '@libs/platform/database/schema';
import { wordKey } from '@libs/wordnet/text';
import { Reason, type Token } from '@proto/annotation/v1/model';
import type { Transaction } from 'kysely';
import { isAutomatic, reviewsOf } from '../model/judgement';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC, type StoredSentence } from '../model/sentence';
import { allCorpora, annotatorsOf, documentsOf } from './corpora';
import { insertAll } from './rows';
import { readSentences, scanSentences } from './sentences';
import type { Store, Tables } from './tables';

/** What people's verdicts on single words teach. A word that has a lemma needs no lesson in it. */
export function lessonRows(
  { id, annotator, corpusNumber, tokens, markup }: StoredSentence,
  language: string,
): Tables['lessons'][] {
  const rows = new Map<string, Tables['lessons']>();
  let byId: Map<number, Token> | undefined;
  for (const { tokenIds, lemma: own, judgement } of markup.units) {
    if (!judgement || tokenIds.length > 1 || isAutomatic(judgement)) continue;
    if (judgement.madeOn !== undefined) continue;
    const token =
      tokens[tokenIds[0] - 1]?.id === tokenIds[0]
        ? tokens[tokenIds[0] - 1]
        : (byId ??= new Map(tokens.map((each) => [each.id, each]))).get(tokenIds[0]);
    const senses =
      own || token?.lemma || reviewsOf(judgement).length > 0
        ? []
        : distinctSenses(judgement.senses);
    const verdicts =
      judgement.reason === Reason.NOT_CONTENT_WORD ? [{ synsetId: 0, word: '' }] : senses;
    for (const { synsetId: synset_id, word = '' } of token ? verdicts : []) {
      const [form, lemma] = [wordKey(token?.form ?? '', language), wordKey(word, language)];
      if (!form || Math.max(form.length, lemma.length) > MAX_KEY_LENGTH) continue;
      const key = JSON.stringify([form, lemma, synset_id]);
      const total = (rows.get(key)?.total ?? 0) + 1;
      rows.set(key, {
        form,
        sentence_id: id,
        annotator,
        lemma,
        synset_id,
        corpus_number: corpusNumber,
        total,
      });
    }
  }
  return [...rows.values()];
}

/** Makes the table say what these sentences of one layer teach now. */
export async function replaceLessons(
  tx: Transaction<Tables>,
  corpus: StoredCorpus,
  sentences: readonly StoredSentence[],
): Promise<void> {
  if (sentences.length === 0) return;
  await advanceCounter(tx, 'taught');
  await tx
    .deleteFrom('lessons')
    .where('corpus_number', '=', corpus.number)
    .where(
      'sentence_id',
      'in',
      sentences.map(({ id }) => id),
    )
    .where('annotator', '=', sentences[0].annotator)
    .execute();
  await insertAll(
    tx,
    'lessons',
    sentences.flatMap((sentence) => lessonRows(sentence, corpus.language)),
  );
}

/** Stores the lessons of judgements that are older than the table. It can be cut short, and run again. */
export async function backfillLessons(store: Store): Promise<void> {
  const db = store.read;
  if ((await readCounter(db, 'lessons_drawn')) > 0) return;
  for (const corpus of await allCorpora(db)) {
    for (const annotator of [PUBLIC, ...(await annotatorsOf(db, corpus))]) {
      for await (const scanned of scanSentences(db, annotator, await documentsOf(db, corpus))) {
        const ids = scanned
          .filter((each) => lessonRows(each, corpus.language).length > 0)
          .map(({ id }) => id);
        // Another replica may be saving, so they are read again under the writers' lock.
        if (ids.length === 0) continue;
        await store.write(async (tx) => {
          await advanceCounter(tx, 'sequence', 0);
          await replaceLessons(tx, corpus, await readSentences(tx, annotator, ids));
        });
      }
    }
  }
  await store.write((tx) => advanceCounter(tx, 'lessons_drawn'));
}
