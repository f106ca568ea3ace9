// Scores what a newcomer gets: a corpus is written out as plain text, and analysed from nothing.
import { textOf } from '@libs/corpus/tokens';
import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import type { RawScores } from '@proto/annotation/v1/suggestion';
import type { Analysis } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { lookUp } from '../analysis/lookup';
import { sentencesOf } from '../analysis/plain-text';
import { offersFor, toRank } from '../candidates/offers';
import { unitsIn } from '../model/sentence';
import type { Meanings } from '../ranking/evidence/meaning';
import { Profiles } from '../ranking/evidence/profiles';
import { LearningRanker } from '../ranking/learning-ranker';
import type { LayerRef, Texts } from '../ranking/ranker';
import { SENTENCES_PER_BATCH } from './evaluation';
import { type Pair, RawScorer } from './raw-scorer';

async function pairsOf(analysis: Analysis, layer: LayerRef, texts: Texts): Promise<Pair[][]> {
  const functionWords = await learntFunctionWords(analysis);
  const documents: Pair[][] = [];
  let id = 0;
  for await (const sentences of texts.documents(layer)) {
    const pairs: Pair[] = [];
    let index = 0;
    for (const gold of sentences) {
      // Files write the words of a multiword token with underscores.
      const plain = await sentencesOf(
        analysis,
        textOf(gold.tokens).replaceAll('_', ' '),
        functionWords,
      );
      pairs.push({
        gold,
        plain: plain.map((each) => ({
          ...each,
          id: ++id,
          index: index++,
          documentId: gold.documentId,
        })),
      });
    }
    documents.push(pairs);
  }
  return documents;
}

/** Yields how far it has come, and at last the scores. The corpus teaches only as plain text does. */
export async function* evaluateRaw(
  analysis: Analysis,
  layer: LayerRef,
  texts: Texts,
  meanings: Meanings,
): AsyncGenerator<number | RawScores> {
  yield 0;
  const documents = await pairsOf(analysis, layer, texts);
  const ranker = new LearningRanker(
    {
      layers: () => texts.layers(),
      async *documents(other) {
        if (other.corpus !== layer.corpus) yield* texts.documents(other);
        else for (const pairs of documents) yield pairs.flatMap(({ plain }) => plain);
      },
      unitsToRank: async (_layer, sentences) =>
        (await lookUp(analysis, unitsIn(sentences))).entries.map(toRank),
    },
    new Profiles(analysis.senses),
  );
  const scorer = new RawScorer(analysis);
  const all = documents.flat();
  let done = 0;
  for (const pairs of batches(all, SENTENCES_PER_BATCH)) {
    const items = unitsIn(pairs.flatMap(({ plain }) => plain));
    const { offers } = await offersFor(analysis, items, (units, revision) =>
      ranker.rank(layer, units, revision, meanings),
    );
    await scorer.add(pairs, offers);
    yield (done += pairs.length) / all.length;
  }
  if (!scorer.scores) {
    throw new HydraError(
      'failed_precondition',
      `The corpus "${layer.corpus}" has no senses, and no lemmas with parts of speech, to score against.`,
    );
  }
  yield scorer.scores;
}
