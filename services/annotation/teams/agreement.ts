import { verdictOf } from '@libs/corpus/judgements';
import { tokensOf } from '@libs/corpus/tokens';
import { unitKey } from '@libs/corpus/units';
import { batches } from '@libs/platform/database/bulk';
import type { Call } from '@libs/platform/rpc/server';
import { posRank } from '@libs/wordnet/pos';
import { compareText, wordKey } from '@libs/wordnet/text';
import type {
  Agreement,
  Confusion,
  GetAgreementRequest,
  GetAgreementResponse,
  PairAgreement,
} from '@proto/annotation/v1/team';
import { givenLemma, posOf } from '../analysis/lookup';
import type { StoredSense } from '../model/judgement';
import { checkPageSize, summarise, type Dependencies } from '../dependencies';
import { cohensKappa, krippendorffsAlpha, observedAgreement } from './coefficients';
import {
  comparedDocuments,
  type JudgedUnit,
  readSpans,
  type Span,
  workedSentences,
} from './comparison';

/** A unit that several annotators judged. */
interface Item {
  readonly documentId: number;
  /** The lemma and part of speech. Where the text does not say, the chosen senses fill them in. */
  lemma: string;
  pos: string;
  readonly form: string;
  readonly verdicts: ReadonlyMap<string, string>;
  /** Each annotator's senses. */
  readonly choices: readonly (readonly StoredSense[])[];
}

const DEFAULT_PAGE = 50;

function grouped<Value, Key>(
  values: Iterable<Value>,
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const group = groups.get(keyOf(value));
    if (group) group.push(value);
    else groups.set(keyOf(value), [value]);
  }
  return groups;
}

function itemsOf({ sentence, readings }: Span): Item[] {
  const all = [...readings].flatMap(([annotator, units]) =>
    units.map((unit): [string, JudgedUnit] => [annotator, unit]),
  );
  return [...grouped(all, ([, unit]) => unitKey(unit)).values()]
    .filter((alike) => alike.length > 1)
    .map((alike) => {
      const unit = alike[0][1];
      const tokens = tokensOf(sentence.tokens, unit.tokenIds);
      return {
        documentId: sentence.documentId,
        lemma: givenLemma({ sentence, unit }),
        pos: posOf(tokens),
        form: tokens.map(({ form }) => form).join(' '),
        verdicts: new Map(
          alike.map(([annotator, { judgement }]) => [annotator, verdictOf(judgement)]),
        ),
        choices: alike.map(([, { judgement }]) =>
          judgement.senses.filter(({ synsetId }) => synsetId),
        ),
      };
    });
}

async function completeItems(
  { senses }: Dependencies,
  items: readonly Item[],
  call: Call,
): Promise<void> {
  const vague = items.filter(
    ({ lemma, pos, choices }) => (!lemma || !pos) && choices.flat().length > 0,
  );
  for (const batch of batches(vague, 5_000)) {
    const { names } = await senses.nameSenses(
      { senses: batch.map(({ choices }) => choices.flat()[0]) },
      call,
    );
    for (const [index, item] of batch.entries()) {
      item.lemma ||= names[index].word;
      item.pos ||= names[index].pos;
    }
  }
  for (const item of items) item.lemma = wordKey(item.lemma || item.form);
}

function pairsOf(items: readonly Item[], annotators: readonly string[]): PairAgreement[] {
  return annotators.flatMap((first, index) =>
    annotators.slice(index + 1).map((second) => {
      const both: [string, string][] = [];
      for (const { verdicts } of items) {
        const [a, b] = [verdicts.get(first), verdicts.get(second)];
        if (a && b) both.push([a, b]);
      }
      return {
        first,
        second,
        units: both.length,
        observed: observedAgreement(both),
        kappa: cohensKappa(both),
      };
    }),
  );
}

function agreementOn(items: readonly Item[], annotators: readonly string[]): Agreement {
  const values = items.map(({ verdicts }) => [...verdicts.values()]);
  const [observed, alpha] = [observedAgreement(values), krippendorffsAlpha(values)];
  return {
    name: '',
    documentId: 0,
    units: items.length,
    observed,
    alpha,
    pairs: pairsOf(items, annotators),
  };
}

function row(name: string, items: readonly Item[], documentId = 0): Agreement {
  const annotators = [...new Set(items.flatMap(({ verdicts }) => [...verdicts.keys()]))].sort(
    compareText,
  );
  const agreement = agreementOn(items, annotators);
  return {
    ...agreement,
    name,
    documentId,
    pairs: agreement.pairs.filter(({ units }) => units > 0),
  };
}

/** The pairs of synsets of which one annotator chose the first only, and another the second only. */
function confusedPairs({ choices }: Item): Set<string> {
  const sets = choices.map((senses) => senses.map(({ synsetId }) => synsetId));
  const pairs = new Set<string>();
  for (const [mine, theirs] of sets.flatMap((first) => sets.map((second) => [first, second]))) {
    for (const a of mine.filter((id) => !theirs.includes(id))) {
      for (const b of theirs.filter((id) => !mine.includes(id))) if (a < b) pairs.add(`${a} ${b}`);
    }
  }
  return pairs;
}

function confusionsOf(items: readonly Item[]): Confusion[] {
  const cases = items.flatMap((item) =>
    [...confusedPairs(item)].map((pair) => ({ pair, lemma: item.lemma })),
  );
  return [...grouped(cases, ({ pair }) => pair)]
    .map(([pair, alike]) => {
      const [firstSynsetId, secondSynsetId] = pair.split(' ').map(Number);
      return {
        firstSynsetId,
        secondSynsetId,
        count: alike.length,
        lemmas: [...new Set(alike.map(({ lemma }) => lemma))],
      };
    })
    .sort((a, b) => b.count - a.count);
}

function byLemma(items: readonly Item[], size: number): Agreement[] {
  const isDisputed = ({ verdicts }: Item): boolean => new Set(verdicts.values()).size > 1;
  return [...grouped(items, ({ lemma }) => lemma)]
    .map(([lemma, alike]) => ({ lemma, alike, disputed: alike.filter(isDisputed).length }))
    .sort(
      (a, b) =>
        b.disputed - a.disputed || b.alike.length - a.alike.length || compareText(a.lemma, b.lemma),
    )
    .slice(0, size)
    .map(({ lemma, alike }) => row(lemma, alike));
}

export async function measureAgreement(
  deps: Dependencies,
  request: GetAgreementRequest,
  call: Call,
): Promise<GetAgreementResponse> {
  const size = checkPageSize(deps, request.pageSize) || DEFAULT_PAGE;
  const db = deps.store.read;
  const { documents } = await comparedDocuments(deps, request, call.caller);
  const items: Item[] = [];
  const names = new Set<string>();
  let boundaryDisagreements = 0;
  for await (const ids of workedSentences(db, documents)) {
    for (const span of await readSpans(db, ids)) {
      items.push(...itemsOf(span));
      for (const annotator of span.readings.keys()) names.add(annotator);
      if (span.outcome === 'boundaries') boundaryDisagreements++;
    }
  }
  await completeItems(deps, items, call);

  const annotators = [...names].sort(compareText);
  const ofDocument = grouped(items, ({ documentId }) => documentId);
  const confusions = confusionsOf(items).slice(0, size);
  const confused = confusions.flatMap((each) => [each.firstSynsetId, each.secondSynsetId]);
  return {
    annotators,
    overall: agreementOn(items, annotators),
    byDocument: documents
      .filter(({ id }) => ofDocument.has(id))
      .map(({ id, name }) => row(name, ofDocument.get(id) ?? [], id)),
    byPos: [...grouped(items, ({ pos }) => pos)]
      .sort(([a], [b]) => posRank(a) - posRank(b) || compareText(a, b))
      .map(([pos, alike]) => row(pos, alike)),
    byLemma: byLemma(items, size),
    confusions,
    synsets: (await summarise(deps, confused, call)).synsets,
    boundaryDisagreements,
  };
}
