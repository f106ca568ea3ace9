import type { Sentence } from '@proto/annotation/v1/model';
import type { Analysis } from '../analysis/analysis';
import type { LookupOptions } from '../analysis/lookup';
import type { StoredCorpus } from '../model/layers';
import { sentenceMessage, type StoredSentence } from '../model/sentence';
import type { Ranker } from '../ranking/ranker';
import { offersFor, type UnitToOffer } from './offers';
import { layerRef } from './stored-texts';

export interface UnitInLayer extends Pick<UnitToOffer, 'unit'> {
  readonly sentence: StoredSentence;
}

/** Makes offers for units that are all of one layer of a corpus. */
export type Offers = (
  analysis: Analysis,
  corpus: StoredCorpus,
  items: readonly UnitInLayer[],
  options?: LookupOptions,
) => ReturnType<typeof offersFor>;

export function storedOffers(currentRanker: () => Promise<Ranker>): Offers {
  return (analysis, corpus, items, options) => {
    const messages = new Map<StoredSentence, Sentence>();
    const units = items.map(({ sentence, unit }) => {
      if (!messages.has(sentence))
        messages.set(sentence, sentenceMessage(sentence, corpus.imported));
      return { sentence: messages.get(sentence)!, unit };
    });
    const layer = layerRef(corpus, items[0]?.sentence.annotator);
    return offersFor(
      analysis,
      units,
      async (ranked, revision) => (await currentRanker()).rank(layer, ranked, revision),
      options,
    );
  };
}
