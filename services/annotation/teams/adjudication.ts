import { overlap } from '@libs/corpus/tokens';
import { inTextOrder, sameUnit } from '@libs/corpus/units';
import type { Call } from '@libs/platform/rpc/server';
import {
  type AcceptAgreementsRequest,
  type Disagreement,
  type ListDisagreementsRequest,
  ListDisagreementsResponse,
} from '@proto/annotation/v1/team';
import type { StoredCorpus } from '../model/layers';
import {
  placeOf,
  sentenceMessage,
  type StoredUnit,
  synsetsOf,
  unitMessage,
} from '../model/sentence';
import type { Ledger } from '../storage/ledger';
import { checkPageSize, summarise, type Dependencies } from '../dependencies';
import { comparedDocuments, readSpans, type Span, workedSentences } from './comparison';

/** The gold units for a span. Comments stay in the private layers; a doubt or a mark does not. */
function goldUnits({ readings }: Span, { origin, time }: Ledger): StoredUnit[] {
  const all = [...readings.values()];
  return all[0].map(({ judgement: { senses, reason }, ...unit }, index) => {
    const doubt = all.some((units) => units[index].judgement.doubt) || undefined;
    return { ...unit, judgement: { senses, reason, doubt, author: origin.author, time } };
  });
}

async function accept(
  ledger: Ledger,
  corpus: StoredCorpus,
  spans: readonly Span[],
): Promise<number> {
  let accepted = 0;
  for (const sentence of new Set(spans.map((span) => span.sentence))) {
    const own = spans.filter((span) => span.sentence === sentence);
    const added = own.flatMap((span) => goldUnits(span, ledger));
    const { markup, tokens, initial } = sentence;
    // An open unit gives way, unless the file itself had it overlap an accepted one.
    const isInitial = (unit: StoredUnit): boolean =>
      initial.units.some((each) => sameUnit(each, unit));
    const givesWay = (unit: StoredUnit): boolean =>
      added.some(
        (other) =>
          sameUnit(other, unit) ||
          (overlap(unit.tokenIds, other.tokenIds) && !(isInitial(unit) && isInitial(other))),
      );
    const kept = markup.units.filter((unit) => !givesWay(unit));
    await ledger.putMarkup(corpus, sentence, {
      ...markup,
      units: inTextOrder([...kept, ...added], tokens),
    });
    accepted += added.length;
  }
  return accepted;
}

export async function acceptAgreements(
  deps: Dependencies,
  request: AcceptAgreementsRequest,
  { caller }: Call,
): Promise<number> {
  const db = deps.store.read;
  const { corpus, documents } = await comparedDocuments(deps, request, caller);
  const isAcceptable = ({ settled, outcome }: Span): boolean =>
    !settled && (outcome === 'agreed' || (outcome === 'unopposed' && request.withUnopposed));
  let accepted = 0;
  for await (const ids of workedSentences(db, documents)) {
    accepted += await deps.write({ author: caller.name }, async (ledger) =>
      accept(ledger, corpus, (await readSpans(ledger.tx, ids)).filter(isAcceptable)),
    );
  }
  return accepted;
}

function disagreementOf(
  { sentence, tokenIds, outcome, settled, readings }: Span,
  corpus: StoredCorpus,
): Disagreement {
  return {
    place: placeOf(sentence, tokenIds),
    boundaries: outcome === 'boundaries',
    settled,
    readings: [...readings].map(([annotator, units]) => ({
      annotator,
      units: units.map((unit) => unitMessage(unit, corpus.imported)),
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
  const page: Span[] = [];
  for await (const ids of workedSentences(db, documents)) {
    for (const span of await readSpans(db, ids)) {
      const { outcome, settled, readings } = span;
      if (outcome === 'agreed' || outcome === 'unopposed') {
        if (!settled)
          counts[outcome === 'agreed' ? 'acceptable' : 'unopposed'] += [
            ...readings.values(),
          ][0].length;
        continue;
      }
      if (!settled) counts.unsettled++;
      if (settled && !request.withSettled) continue;
      if (counts.total++ >= request.offset && page.length < size) page.push(span);
    }
  }
  const units = page.flatMap(({ readings }) => [...readings.values()].flat());
  return {
    ...counts,
    disagreements: page.map((span) => disagreementOf(span, corpus)),
    sentences: [...new Set(page.map(({ sentence }) => sentence))].map((sentence) =>
      sentenceMessage(sentence, corpus.imported),
    ),
    synsets: (await summarise(deps, synsetsOf(units), call)).synsets,
  };
}
