// Copies to the gold layer what the annotators agree on.
import { hasVerdict } from '@libs/corpus/judgements';
import { overlap } from '@libs/corpus/tokens';
import { inTextOrder, sameUnit, unitAt } from '@libs/corpus/units';
import { pauseIfDue } from '@libs/platform/pause';
import type { Call } from '@libs/platform/rpc/server';
import type { AcceptAgreementsRequest } from '@proto/annotation/v1/team';
import type { StoredCorpus } from '../model/layers';
import type { StoredSentence, StoredUnit } from '../model/sentence';
import { requireCorpus } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import type { Dependencies } from '../dependencies';
import { comparedDocuments, readSpans, type Span, workedSentences } from './comparison';
import { walk } from './walk';

/** The units that accepting a span would copy; none if it is disputed or settled. */
export function acceptableUnits({ gold, outcome, readings }: Span): readonly StoredUnit[] {
  const undisputed = outcome === 'agreed' || outcome === 'unopposed';
  return undisputed && gold.length === 0 ? [...readings.values()][0] : [];
}

/** An open unit gives way to an accepted one, unless the file itself had them overlap. */
function givesWay(
  unit: StoredUnit,
  added: readonly StoredUnit[],
  { initial }: StoredSentence,
): boolean {
  const isInitial = ({ tokenIds }: StoredUnit): boolean => !!unitAt(initial.units, tokenIds);
  return added.some(
    (other) =>
      sameUnit(other, unit) ||
      (overlap(unit.tokenIds, other.tokenIds) && !(isInitial(unit) && isInitial(other))),
  );
}

/** How many gold units would lose an automatic verdict, or through regrouping a doubt or a comment. */
export function overwrittenBy(span: Span): number {
  const added = acceptableUnits(span);
  return span.sentence.markup.units.filter(
    (unit) =>
      unit.judgement &&
      givesWay(unit, added, span.sentence) &&
      (hasVerdict(unit.judgement) || !unitAt(added, unit.tokenIds)),
  ).length;
}

/** The gold units for a span. Annotators' comments stay private; the gold layer's own stays too. */
function goldUnits({ readings, sentence }: Span, { origin, time }: Ledger): StoredUnit[] {
  const all = [...readings.values()];
  return all[0].map(({ judgement: { senses, reason }, ...unit }, index) => {
    const before = unitAt(sentence.markup.units, unit.tokenIds)?.judgement;
    const doubt = before?.doubt || all.some((units) => units[index].judgement.doubt) || undefined;
    const comment = before?.comment;
    return { ...unit, judgement: { senses, reason, doubt, comment, author: origin.author, time } };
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
    const { markup, tokens } = sentence;
    const kept = markup.units.filter((unit) => !givesWay(unit, added, sentence));
    await ledger.putMarkup(corpus, sentence, {
      ...markup,
      units: inTextOrder([...kept, ...added], tokens),
    });
    accepted += added.length;
    await pauseIfDue();
  }
  return accepted;
}

export async function acceptAgreements(
  deps: Dependencies,
  request: AcceptAgreementsRequest,
  call: Call,
): Promise<number> {
  const { caller, signal } = call;
  const { corpus, documents } = await comparedDocuments(deps, request, caller);
  const isAccepted = (span: Span): boolean =>
    acceptableUnits(span).length > 0 && (span.outcome === 'agreed' || request.withUnopposed);
  let accepted = 0;
  for (const document of walk(documents, 'Accepting', call)) {
    for await (const ids of workedSentences(deps.store.read, [document], signal)) {
      accepted += await deps.write({ author: caller.name }, async (ledger) => {
        const { tx } = ledger;
        // The corpus may be replaced, or the document removed, between two transactions.
        await requireCorpus(tx, corpus.id, corpus.number);
        const present = tx.selectFrom('documents').select('id').where('id', '=', document.id);
        if (!(await present.executeTakeFirst())) return 0;
        return accept(ledger, corpus, (await readSpans(tx, ids)).filter(isAccepted));
      });
    }
  }
  return accepted;
}
