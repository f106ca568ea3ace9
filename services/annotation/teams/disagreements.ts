import type { Call } from '@libs/platform/rpc/server';
import {
  type Disagreement,
  type ListDisagreementsRequest,
  ListDisagreementsResponse,
} from '@proto/annotation/v1/team';
import type { StoredCorpus } from '../model/layers';
import { placeOf, sentenceMessage, synsetsOf, unitMessage } from '../model/sentence';
import { checkPageSize, summarise, type Dependencies } from '../dependencies';
import { acceptableUnits, overwrittenBy } from './acceptance';
import {
  comparedDocuments,
  differsFromGold,
  GoldCounts,
  readSpans,
  type Span,
  workedSentences,
} from './comparison';
import { walk } from './walk';

function disagreementOf(span: Span, corpus: StoredCorpus): Disagreement {
  const { sentence, tokenIds, outcome, gold, readings } = span;
  return {
    place: placeOf(sentence, tokenIds),
    boundaries: outcome === 'boundaries',
    settled: gold.length > 0,
    readings: [...readings].map(([annotator, units]) => ({
      annotator,
      units: units.map((unit) => unitMessage(unit, corpus.imported)),
      againstGold: units.some((unit) => differsFromGold(unit, span)),
    })),
  };
}

export async function listDisagreements(
  deps: Dependencies,
  request: ListDisagreementsRequest,
  call: Call,
): Promise<ListDisagreementsResponse> {
  const size = checkPageSize(deps, request.pageSize);
  const db = deps.store.read;
  const { corpus, documents } = await comparedDocuments(deps, request, call.caller);
  const counts = ListDisagreementsResponse.create();
  const goldCounts = new GoldCounts();
  const page: Span[] = [];
  for await (const ids of workedSentences(db, walk(documents, 'Comparing', call), call.signal)) {
    for (const span of await readSpans(db, ids)) {
      const disputed = span.outcome === 'senses' || span.outcome === 'boundaries';
      const unsettled = disputed && span.gold.length === 0;
      const againstGold = goldCounts.add(span);
      if (unsettled) counts.unsettled++;
      if (againstGold) counts.againstGold++;
      const acceptable = acceptableUnits(span).length;
      if (acceptable > 0) {
        const agreed = span.outcome === 'agreed';
        counts[agreed ? 'acceptable' : 'unopposed'] += acceptable;
        counts[agreed ? 'overwritten' : 'overwrittenUnopposed'] += overwrittenBy(span);
      }
      const listed = request.againstGold
        ? againstGold
        : unsettled || (request.withSettled && (disputed || againstGold));
      if (listed && counts.total++ >= request.offset && page.length < size) page.push(span);
    }
  }
  const units = page.flatMap(({ readings, gold }) => [...readings.values(), gold].flat());
  return {
    ...counts,
    gold: goldCounts.list(),
    disagreements: page.map((span) => disagreementOf(span, corpus)),
    sentences: [...new Set(page.map(({ sentence }) => sentence))].map((sentence) =>
      sentenceMessage(sentence, corpus.imported),
    ),
    synsets: (await summarise(deps, synsetsOf(units), call)).synsets,
  };
}
