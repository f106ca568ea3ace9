import { batches } from '@libs/platform/database/bulk';
import type { SuggestedSense } from '@proto/annotation/v1/suggestion';
import type { Analysis } from '../analysis/analysis';
import { offersFor, type Rank } from '../candidates/offers';
import { placeId } from '../formats/wsd/ids';
import { unitsIn } from '../model/sentence';
import type { LayerRef, Texts } from '../ranking/ranker';
import { SENTENCES_PER_BATCH } from './evaluation';

/** The best sense of each unit that has a candidate, in the order of the text. */
export async function* bestSenses(
  analysis: Analysis,
  layer: LayerRef,
  texts: Texts,
  rank: Rank,
  onDocument: (done: number) => void,
): AsyncGenerator<SuggestedSense[]> {
  let documents = 0;
  for await (const document of texts.documents(layer)) {
    for (const sentences of batches(document, SENTENCES_PER_BATCH)) {
      const ids = sentences.flatMap(({ units, index }) =>
        units.map(({ sourceId }, at) => sourceId || placeId(documents, index, at)),
      );
      const { offers } = await offersFor(analysis, unitsIn(sentences), rank);
      const best = offers.flatMap(({ candidates: [sense] }, at) =>
        sense ? { unit: ids[at], sense } : [],
      );
      const { names } = await analysis.senses.nameSenses({
        senses: best.map(({ sense }) => sense),
      });
      yield best.map(({ unit, sense }, at) => ({
        unit,
        sense: names[at].name,
        confidence: sense.confidence,
      }));
    }
    onDocument(++documents);
  }
}
