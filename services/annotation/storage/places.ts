import { tokensOf } from '@libs/corpus/tokens';
import { HydraError } from '@libs/platform/errors';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Place } from '@proto/annotation/v1/model';
import type { StoredCorpus } from '../model/layers';
import { placeOf, PUBLIC } from '../model/sentence';
import { corpusOfSentence } from './corpora';
import { upsert } from './rows';
import { readSentence } from './sentences';
import type { Db } from './tables';

export async function savePlace(tx: Db, place: Place | undefined, { name }: Caller): Promise<void> {
  if (!place) throw new HydraError('invalid_argument', 'The request needs a place.');
  const { number } = await corpusOfSentence(tx, place.sentenceId);
  const { tokens } = await readSentence(tx, PUBLIC, place.sentenceId);
  const tokenIds = tokensOf(tokens, place.tokenIds).map(({ id }) => id);
  const set = { sentence_id: place.sentenceId, token_ids: JSON.stringify(tokenIds) };
  await upsert(tx, 'places', { corpus_number: number, person: name }, { set });
}

export async function resumePlace(
  db: Db,
  corpus: StoredCorpus,
  { name }: Caller,
): Promise<Place | undefined> {
  const row = await db
    .selectFrom('places')
    .selectAll()
    .where('corpus_number', '=', corpus.number)
    .where('person', '=', name)
    .executeTakeFirst();
  if (!row) return undefined;
  const sentence = await readSentence(db, PUBLIC, row.sentence_id);
  const tokens = tokensOf(sentence.tokens, JSON.parse(row.token_ids) as number[]);
  return placeOf(
    sentence,
    tokens.map(({ id }) => id),
  );
}
