import { inSnapshot } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { pauseIfDue } from '@libs/platform/pause';
import { mayEdit } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { compareText } from '@libs/wordnet/text';
import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import type { GetCoverageRequest, GetCoverageResponse } from '@proto/annotation/v1/team';
import { documentNames, lineOf } from '../concordance/lines';
import { findingsOf } from '../index/findings';
import { frequency, GapTotals } from '../index/gap-totals';
import { type Gap, readSuspects, type Survey } from '../index/gaps';
import type { Indexer } from '../index/indexer';
import type { StoredCorpus } from '../model/layers';
import { allCorpora, requireCorpus } from '../storage/corpora';
import type { Db } from '../storage/tables';
import { checkPageSize, type Dependencies } from '../dependencies';
import { firstOf } from './first-of';

const DEFAULT_PAGE = 100;

async function coveredCorpora(
  db: Db,
  { corpus, wordnet }: GetCoverageRequest,
): Promise<StoredCorpus[]> {
  if (corpus) return [await requireCorpus(db, corpus)];
  if (!wordnet) throw new HydraError('invalid_argument', 'Name a corpus or a wordnet.');
  return (await allCorpora(db)).filter((each) => each.wordnet === wordnet);
}

/** Adds a corpus's gaps, and returns how many units it has. */
async function addGaps(
  index: Indexer,
  survey: Survey,
  totals: GapTotals,
  { onProgress }: Call,
): Promise<number> {
  const { db, corpus, lookups, call } = survey;
  const slots = await index.blocks.slotsIn(db, corpus);
  const stage = `Looking up ${corpus.id}`;
  let unitCount = 0;
  for (const [at, slot] of slots.entries()) {
    call.signal.throwIfAborted();
    onProgress?.({ stage, fraction: at / slots.length });
    const block = await slot.load(db, call.signal);
    unitCount += block.suspects.unitCount;
    totals.add(await (await findingsOf(db, slot, lookups)).gaps(survey, block));
    await pauseIfDue();
  }
  return unitCount;
}

/** The first unit of each of these gaps, which all begin in the survey's corpus. */
async function examplesOf(survey: Survey, gaps: readonly Gap[]): Promise<ConcordanceLine[]> {
  const suspects = await readSuspects(survey, gaps);
  const names = await documentNames(
    survey.db,
    suspects.map(({ sentence }) => sentence),
  );
  return suspects.map(({ sentence, unit }) =>
    lineOf(survey.corpus, names.get(sentence.documentId) ?? '', sentence, unit),
  );
}

export function measureCoverage(
  deps: Dependencies,
  index: Indexer,
  request: GetCoverageRequest,
  call: Call,
): Promise<GetCoverageResponse> {
  const size = checkPageSize(deps, request.pageSize) || DEFAULT_PAGE;
  const { minRevision, offset } = request;
  const { caller } = call;
  return inSnapshot(deps.store, async (db) => {
    const totals = new GapTotals();
    const surveys = new Map<number, Survey>();
    let unitCount = 0;
    for (const corpus of await coveredCorpora(db, request)) {
      const viewer = { name: caller.name, seesAll: mayEdit(caller, corpus.wordnet) };
      const lookups = await index.lookups.of(corpus, caller.name, call, minRevision);
      const survey = { db, corpus, viewer, lookups, call };
      surveys.set(corpus.number, survey);
      unitCount += await addGaps(index, survey, totals, call);
    }
    const ranked = await firstOf(
      await totals.mostFrequent(offset + size),
      offset + size,
      (a, b) => frequency(b) - frequency(a) || compareText(a.lemma, b.lemma),
    );
    const page = ranked.slice(offset);
    const examples = new Map<Gap, ConcordanceLine>();
    for (const [number, survey] of surveys) {
      const own = page.filter(({ corpusNumber }) => corpusNumber === number);
      for (const [at, line] of (await examplesOf(survey, own)).entries())
        examples.set(own[at], line);
    }
    const lemmas = page.map((gap) => {
      const { lemma, pos, noSense, noFittingSense } = gap;
      const annotators = gap.annotators.toSorted(compareText);
      return { lemma, pos, noSense, noFittingSense, annotators, example: examples.get(gap) };
    });
    return { total: totals.lemmaCount, lemmas, unitCount, missingUnitCount: totals.unitCount };
  });
}
