import { verdictOf } from '@libs/corpus/judgements';
import { tokensOf } from '@libs/corpus/tokens';
import { unitKey } from '@libs/corpus/units';
import { batches } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';
import type { Call } from '@libs/platform/rpc/server';
import { posRank } from '@libs/wordnet/pos';
import { compareText, wordKey } from '@libs/wordnet/text';
import type {
  Confusion,
  GetAgreementRequest,
  GetAgreementResponse,
} from '@proto/annotation/v1/team';
import { givenLemma, posOf } from '../analysis/lookup';
import type { StoredSense } from '../model/judgement';
import { checkPageSize, summarise, type Dependencies } from '../dependencies';
import { AgreementCounts, type Verdicts } from './agreement-counts';
import {
  comparedDocuments,
  GoldCounts,
  type JudgedUnit,
  readSpans,
  type Span,
  workedSentences,
} from './comparison';
import { firstOf } from './first-of';
import { walk } from './walk';

/** A unit that several annotators judged. */
interface Item {
  readonly documentId: number;
  /** The lemma and part of speech. Where the text does not say, the chosen senses fill them in. */
  lemma: string;
  pos: string;
  readonly form: string;
  readonly verdicts: Verdicts;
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
        verdicts: alike.map(([annotator, { judgement }]) => [annotator, verdictOf(judgement)]),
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

function countConfusions(confusions: Map<string, Confusion>, item: Item): void {
  for (const pair of confusedPairs(item)) {
    const [firstSynsetId, secondSynsetId] = pair.split(' ').map(Number);
    const row = confusions.get(pair) ?? { firstSynsetId, secondSynsetId, count: 0, lemmas: [] };
    confusions.set(pair, row);
    row.count++;
    if (!row.lemmas.includes(item.lemma)) row.lemmas.push(item.lemma);
  }
}

function countUnder<Key>(rows: Map<Key, AgreementCounts>, key: Key, { verdicts }: Item): void {
  const row = rows.get(key) ?? new AgreementCounts();
  rows.set(key, row);
  row.add(verdicts);
}

export async function measureAgreement(
  deps: Dependencies,
  request: GetAgreementRequest,
  call: Call,
): Promise<GetAgreementResponse> {
  const size = checkPageSize(deps, request.pageSize) || DEFAULT_PAGE;
  const db = deps.store.read;
  const { documents } = await comparedDocuments(deps, request, call.caller);
  const [overall, gold] = [new AgreementCounts(), new GoldCounts()];
  const ofDocument = new Map<number, AgreementCounts>();
  const ofPos = new Map<string, AgreementCounts>();
  const ofLemma = new Map<string, AgreementCounts>();
  const confused = new Map<string, Confusion>();
  const names = new Set<string>();
  let boundaryDisagreements = 0;
  for await (const ids of workedSentences(db, walk(documents, 'Comparing', call), call.signal)) {
    const spans = await readSpans(db, ids);
    for (const span of spans) {
      gold.add(span);
      for (const annotator of span.readings.keys()) names.add(annotator);
      if (span.outcome === 'boundaries') boundaryDisagreements++;
    }
    await pauseIfDue();
    const items = spans.flatMap(itemsOf);
    await completeItems(deps, items, call);
    await pauseIfDue();
    for (const item of items) {
      overall.add(item.verdicts);
      countUnder(ofDocument, item.documentId, item);
      countUnder(ofPos, item.pos, item);
      countUnder(ofLemma, item.lemma, item);
      countConfusions(confused, item);
    }
  }

  const annotators = [...names].sort(compareText);
  const lemmas = await firstOf(
    ofLemma,
    size,
    ([first, a], [second, b]) =>
      b.disputed - a.disputed || b.units - a.units || compareText(first, second),
  );
  const confusions = await firstOf(confused.values(), size, (a, b) => b.count - a.count);
  const synsetIds = confusions.flatMap((each) => [each.firstSynsetId, each.secondSynsetId]);
  return {
    annotators,
    overall: overall.row('', annotators),
    byDocument: documents.flatMap(({ id, name }) => {
      const counts = ofDocument.get(id);
      return counts ? [{ ...counts.row(name), documentId: id }] : [];
    }),
    byPos: [...ofPos]
      .sort(([a], [b]) => posRank(a) - posRank(b) || compareText(a, b))
      .map(([pos, counts]) => counts.row(pos)),
    byLemma: lemmas.map(([lemma, counts]) => counts.row(lemma)),
    confusions,
    synsets: (await summarise(deps, synsetIds, call)).synsets,
    boundaryDisagreements,
    gold: gold.list(),
  };
}
