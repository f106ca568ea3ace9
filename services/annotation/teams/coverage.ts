import { hasVerdict } from '@libs/corpus/judgements';
import { overlap } from '@libs/corpus/tokens';
import { HydraError } from '@libs/platform/errors';
import type { Call } from '@libs/platform/rpc/server';
import { compareText, wordKey } from '@libs/wordnet/text';
import { Reason } from '@proto/annotation/v1/model';
import type {
  GetCoverageRequest,
  GetCoverageResponse,
  MissingLemma,
} from '@proto/annotation/v1/team';
import { analysisOf } from '../analysis/analysis';
import { lineOf } from '../concordance/lines';
import type { StoredCorpus } from '../model/layers';
import { PUBLIC, type StoredSentence, unitsOf } from '../model/sentence';
import { allCorpora, documentsOf, requireCorpus } from '../storage/corpora';
import { readSentences, scanSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import { checkPageSize, type Dependencies } from '../dependencies';
import { gapFinder, type Item } from './gaps';

const DEFAULT_PAGE = 100;

async function coveredCorpora(
  db: Db,
  { corpus, wordnet }: GetCoverageRequest,
): Promise<StoredCorpus[]> {
  if (corpus) return [await requireCorpus(db, corpus)];
  if (!wordnet) throw new HydraError('invalid_argument', 'Name a corpus or a wordnet.');
  return (await allCorpora(db)).filter((each) => each.wordnet === wordnet);
}

/** The gold layer's units where it has a verdict, and elsewhere the annotator's own. */
function combined(gold: StoredSentence, own: StoredSentence): Item[] {
  const decided = gold.markup.units.filter(({ judgement }) => hasVerdict(judgement));
  const tokenIds = decided.flatMap((unit) => unit.tokenIds);
  return [
    ...decided.map((unit) => ({ sentence: gold, unit })),
    ...own.markup.units
      .filter((unit) => !overlap(unit.tokenIds, tokenIds))
      .map((unit) => ({ sentence: own, unit })),
  ];
}

/** The units that are open or have no fitting sense, a few at a time, with their document's name. */
async function* senseless(
  db: Db,
  corpus: StoredCorpus,
  annotator: string,
): AsyncGenerator<[string, Item[]]> {
  for (const document of await documentsOf(db, corpus)) {
    for await (const sentences of scanSentences(db, PUBLIC, [document])) {
      const own = corpus.independent
        ? await readSentences(
            db,
            annotator,
            sentences.map(({ id }) => id),
          )
        : [];
      const items = sentences.flatMap((sentence, index) =>
        own[index] ? combined(sentence, own[index]) : unitsOf([sentence]),
      );
      const wanted = items.filter(
        ({ unit: { judgement } }) =>
          !hasVerdict(judgement) || judgement?.reason === Reason.NO_FITTING_SENSE,
      );
      if (wanted.length > 0) yield [document.name, wanted];
    }
  }
}

export async function measureCoverage(
  deps: Dependencies,
  request: GetCoverageRequest,
  call: Call,
): Promise<GetCoverageResponse> {
  const size = checkPageSize(deps, request.pageSize) || DEFAULT_PAGE;
  const { minRevision, offset } = request;
  const db = deps.store.read;
  const missing = new Map<string, MissingLemma>();
  for (const corpus of await coveredCorpora(db, request)) {
    const gapsIn = await gapFinder(analysisOf(deps, corpus, call, minRevision), corpus);
    for await (const [document, items] of senseless(db, corpus, call.caller.name)) {
      call.signal.throwIfAborted();
      for (const { sentence, unit, lemma, pos } of await gapsIn(items)) {
        const judged = hasVerdict(unit.judgement);
        const key = `${pos} ${wordKey(lemma, corpus.language)}`;
        const row = missing.get(key) ?? {
          lemma,
          pos,
          noSense: 0,
          noFittingSense: 0,
          example: lineOf(corpus, document, sentence, unit),
        };
        missing.set(key, row);
        row[judged ? 'noFittingSense' : 'noSense']++;
        // A capital that only starts a sentence is not the lemma's.
        if (lemma === lemma.toLowerCase()) row.lemma = lemma;
      }
    }
  }
  const frequency = ({ noSense, noFittingSense }: MissingLemma): number => noSense + noFittingSense;
  const lemmas = [...missing.values()].sort(
    (a, b) => frequency(b) - frequency(a) || compareText(a.lemma, b.lemma),
  );
  return { total: lemmas.length, lemmas: lemmas.slice(offset, offset + size) };
}
