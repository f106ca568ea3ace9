// What removing text would lose. A caller who has been told the count can hold the service to it.
import { HydraError } from '@libs/platform/errors';
import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import { compareText } from '@libs/wordnet/text';
import type { CountLossesRequest, CountLossesResponse } from '@proto/annotation/v1/corpus';
import type { StoredCorpus } from '../model/layers';
import { documentsOf, requireCorpus } from '../storage/corpora';
import { countInto } from '../storage/rows';
import type { Db, Tables } from '../storage/tables';
import { fileGuidelines } from './guidelines';
import { describeCorpus } from './progress';

type Judgements = Pick<CountLossesResponse, 'judgements' | 'layers'>;

/** The judgements of these documents, or of the whole corpus, in every layer. */
export async function judgementsIn(
  db: Db,
  corpus: StoredCorpus,
  documents?: readonly Tables['documents'][],
): Promise<Judgements> {
  const ids = new Set((documents ?? (await documentsOf(db, corpus))).map(({ id }) => id));
  const tallies = db.selectFrom('tallies').selectAll().where('corpus_number', '=', corpus.number);
  const counts = new Map<string, number>();
  for (const { document_id, annotator, judged } of await tallies.execute()) {
    if (ids.has(document_id) && judged > 0) countInto(counts, [annotator], judged);
  }
  const layers = [...counts].map(([annotator, judgements]) => ({ annotator, judgements }));
  return {
    judgements: layers.reduce((total, each) => total + each.judgements, 0),
    layers: layers.sort((a, b) => compareText(a.annotator, b.annotator)),
  };
}

/** Refuses to lose more judgements than the caller agreed to. */
export function requireAgreedLoss({ judgements }: Judgements, agreed = Infinity): void {
  if (judgements <= agreed) return;
  const more = judgements - agreed;
  throw HydraError.explained('aborted', {
    message: `Someone has gone on annotating: ${more.toLocaleString('en')} more ${more === 1 ? 'judgement' : 'judgements'} would be lost than you were told. Nothing was changed. Try again to see the new count.`,
    reason: 'more_judgements',
    values: { judgements: String(judgements), agreed: String(agreed) },
  });
}

export async function countLosses(
  db: Db,
  request: CountLossesRequest,
  caller: Caller,
): Promise<CountLossesResponse> {
  const corpus = await requireCorpus(db, request.corpus, request.edition);
  requireEditor(caller, corpus.wordnet);
  return {
    corpus: (await describeCorpus(db, corpus, caller)).corpus,
    ...(await judgementsIn(db, corpus)),
    guidelines: (await fileGuidelines(db, corpus)).length,
  };
}
