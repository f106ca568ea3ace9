// How far each annotator is in each document.
import { pauseIfDue } from '@libs/platform/pause';
import type { Call } from '@libs/platform/rpc/server';
import { compareText } from '@libs/wordnet/text';
import type { Tally } from '@proto/annotation/v1/model';
import type {
  DocumentProgress,
  GetProgressRequest,
  GetProgressResponse,
} from '@proto/annotation/v1/team';
import { peopleOf } from '../corpora/assignments';
import { sumTallies } from '../corpora/progress';
import { requireAdjudicator, type StoredCorpus } from '../model/layers';
import { type Markup, PUBLIC, tallyOf } from '../model/sentence';
import { annotatorsOf, documentsOf, requireCorpus } from '../storage/corpora';
import type { Db, Tables } from '../storage/tables';
import { followIfPossible, type Dependencies } from '../dependencies';
import { walk } from './walk';

const MARKUPS_AT_ONCE = 250;

/** By annotator, and `PUBLIC` for the shared or gold layer. `units` is as in the table `tallies`. */
type Tallies = Map<string, Tally>;

async function talliesByDocument(db: Db, { number }: StoredCorpus): Promise<Map<number, Tallies>> {
  const rows = db.selectFrom('tallies').selectAll().where('corpus_number', '=', number);
  const tallies = new Map<number, Tallies>();
  for (const row of await rows.execute()) {
    const ofDocument = tallies.get(row.document_id) ?? new Map<string, Tally>();
    tallies.set(row.document_id, ofDocument.set(row.annotator, row));
  }
  return tallies;
}

/** The judgements of a document's shared layer, by who made them. A file's may be nobody's. */
async function talliesByAuthor(db: Db, document: Tables['documents']): Promise<Tallies> {
  const tallies: Tallies = new Map();
  const end = document.first_sentence_id + document.sentence_count;
  for (let first = document.first_sentence_id; first < end; first += MARKUPS_AT_ONCE) {
    const rows = await db
      .selectFrom('markups')
      .select('markup')
      .where('sentence_id', '>=', first)
      .where('sentence_id', '<', Math.min(first + MARKUPS_AT_ONCE, end))
      .where('annotator', '=', PUBLIC)
      .execute();
    for (const unit of rows.flatMap(({ markup }) => (JSON.parse(markup) as Markup).units)) {
      const author = unit.judgement?.author;
      if (author)
        tallies.set(author, sumTallies([tallies.get(author), { ...tallyOf([unit]), units: 0 }]));
    }
    await pauseIfDue();
  }
  return tallies;
}

export async function measureProgress(
  deps: Dependencies,
  request: GetProgressRequest,
  call: Call,
): Promise<GetProgressResponse> {
  const { caller } = call;
  const db = deps.store.read;
  const corpus = await requireCorpus(db, request.corpus);
  requireAdjudicator(corpus, caller, "see the annotators' progress");
  await followIfPossible(deps);
  const stored = await talliesByDocument(db, corpus);
  const people = [caller.name, ...(await annotatorsOf(db, corpus))];
  const progress = new Map<string, DocumentProgress[]>();
  for (const document of walk(await documentsOf(db, corpus), 'Counting', call)) {
    const layers = stored.get(document.id) ?? new Map<string, Tally>();
    const tallies = corpus.independent ? layers : await talliesByAuthor(db, document);
    const units = document.unit_count + (corpus.independent ? 0 : (layers.get(PUBLIC)?.units ?? 0));
    const { assignees, finishedBy } = peopleOf(document, [...people, ...tallies.keys()]);
    for (const annotator of new Set([...tallies.keys(), ...assignees, ...finishedBy])) {
      if (annotator === PUBLIC) continue;
      const documents = progress.get(annotator) ?? [];
      progress.set(annotator, documents);
      documents.push({
        documentId: document.id,
        tally: sumTallies([{ units }, tallies.get(annotator)]),
        assigned: assignees.includes(annotator),
        finished: finishedBy.includes(annotator),
      });
    }
    await pauseIfDue();
  }
  return {
    annotators: [...progress]
      .sort(([a], [b]) => compareText(a, b))
      .map(([annotator, documents]) => ({
        annotator,
        tally: sumTallies(documents.map(({ tally }) => tally)),
        documents,
      })),
  };
}
