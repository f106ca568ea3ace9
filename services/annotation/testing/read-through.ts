// What the corpus index must answer, found by reading every sentence and remembering nothing.
import { hasVerdict } from '@libs/corpus/judgements';
import { inTextOrder, unitKey } from '@libs/corpus/units';
import { mayEdit } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { compareText, wordKey } from '@libs/wordnet/text';
import type { MissingLemma } from '@proto/annotation/v1/team';
import { analysisOf } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { givenLemma, joined, lookUp } from '../analysis/lookup';
import { likelyMultiwords, multiwordsIn } from '../analysis/multiwords';
import { hasContent } from '../analysis/stops';
import { lineOf } from '../concordance/lines';
import type { Dependencies } from '../dependencies';
import { suspectsIn } from '../index/suspects';
import type { StoredCorpus } from '../model/layers';
import { placeOf, PUBLIC, sentenceMessage, type StoredSentence } from '../model/sentence';
import type { Target } from '../reading/targets';
import { documentsOf } from '../storage/corpora';
import { readMarkups, readWindow } from '../storage/sentences';

async function sentencesOf({ store }: Dependencies, corpus: StoredCorpus, annotator: string) {
  const sentences: (StoredSentence & { document: string })[] = [];
  for (const document of await documentsOf(store.read, corpus)) {
    for (const sentence of await readWindow(store.read, annotator, document))
      sentences.push({ ...sentence, document: document.name });
  }
  return sentences;
}

export async function allPlaces(
  deps: Dependencies,
  corpus: StoredCorpus,
  annotator: string,
  target: Target,
) {
  const sentences = await sentencesOf(deps, corpus, annotator);
  const matcher = await target.matcherFor(sentences);
  return sentences.flatMap((sentence) =>
    inTextOrder(matcher(sentence), sentence.tokens).map(({ tokenIds }) =>
      placeOf(sentence, tokenIds),
    ),
  );
}

export async function allLines(
  deps: Dependencies,
  corpus: StoredCorpus,
  person: string,
  ids: number[],
) {
  const selected = ({ markup }: StoredSentence) =>
    [...markup.units.entries()].filter(([, { judgement }]) =>
      judgement?.senses.some((each) => ids.includes(each.synsetId) || ids.includes(each.literalId)),
    );
  const own = await sentencesOf(deps, corpus, person);
  return (await sentencesOf(deps, corpus, PUBLIC)).flatMap((gold, index) => {
    const listed = selected(gold).map(([at, unit]) => ({ sentence: gold, at, unit }));
    const others = selected(own[index])
      .filter(([, unit]) => !listed.some((each) => unitKey(each.unit) === unitKey(unit)))
      .map(([at, unit]) => ({ sentence: own[index], at, unit }));
    return [...listed, ...others]
      .sort((a, b) => a.at - b.at)
      .map(({ sentence, unit }) => lineOf(corpus, gold.document, sentence, unit));
  });
}

export async function wholeCoverage(deps: Dependencies, corpus: StoredCorpus, call: Call) {
  const { language, wordnet, imported } = corpus;
  const analysis = analysisOf(deps, corpus, call);
  const viewer = { name: call.caller.name, seesAll: mayEdit(call.caller, wordnet) };
  const sentences = await sentencesOf(deps, corpus, PUBLIC);
  const markups = await readMarkups(
    deps.store.read,
    sentences.map(({ id }) => id),
  );
  const suspects = sentences.flatMap((sentence) => {
    const layers = new Map([...(markups.get(sentence.id) ?? [])].filter(([name]) => name));
    return suspectsIn(corpus, { sentence, layers }, viewer).map((each) => ({
      ...each,
      document: sentence.document,
    }));
  });
  const functionWords = await learntFunctionWords(analysis);
  const alone = (await lookUp(analysis, suspects, { untagged: true })).entries;
  const open = suspects.filter(({ unit }) => !hasVerdict(unit.judgement));
  const proposals = await multiwordsIn(
    analysis,
    [...new Set(open.map(({ sentence }) => sentence))].map((each) =>
      sentenceMessage(each, imported),
    ),
  );
  const rows = new Map<string, MissingLemma>();
  let missingUnitCount = 0;
  for (const [at, entry] of (await lookUp(analysis, suspects)).entries.entries()) {
    const { sentence, unit, lemma, pos, document } = entry;
    const judged = hasVerdict(unit.judgement);
    const inMultiword = likelyMultiwords(
      proposals.filter(({ sentenceId }) => sentenceId === sentence.id),
    ).some(({ tokenIds }) => tokenIds.includes(unit.tokenIds[0]));
    const isLacking =
      !alone[at].covered &&
      hasContent(givenLemma(entry) || joined(entry), language, functionWords) &&
      (givenLemma(entry) || !inMultiword);
    if (!judged && !isLacking) continue;
    const key = `${pos} ${wordKey(lemma, language)}`;
    const example = lineOf(corpus, document, sentence, unit);
    const first = { lemma, pos, noSense: 0, noFittingSense: 0, annotators: [], example };
    const row: MissingLemma = rows.get(key) ?? first;
    rows.set(key, row);
    row[judged ? 'noFittingSense' : 'noSense']++;
    missingUnitCount++;
    row.annotators = [...new Set([...row.annotators, ...entry.annotators])].sort(compareText);
    if (lemma === lemma.toLowerCase()) row.lemma = lemma;
  }
  const frequency = (row: MissingLemma) => row.noSense + row.noFittingSense;
  return {
    total: rows.size,
    lemmas: [...rows.values()].sort(
      (a, b) => frequency(b) - frequency(a) || compareText(a.lemma, b.lemma),
    ),
    unitCount: sentences.reduce((sum, { markup }) => sum + markup.units.length, 0),
    missingUnitCount,
  };
}
