import type { Sentence } from '@proto/annotation/v1/model';
import type { Analysis } from '../analysis/analysis';
import type { LookupOptions } from '../analysis/lookup';
import type { StoredCorpus } from '../model/layers';
import { sentenceMessage, type StoredSentence } from '../model/sentence';
import type { Meanings } from '../ranking/evidence/meaning';
import type { LearningRanker } from '../ranking/learning-ranker';
import type { LookAhead } from './look-ahead';
import { offersFor, type UnitToOffer } from './offers';
import { layerRef } from './stored-texts';

export interface UnitInLayer extends Pick<UnitToOffer, 'unit'> {
  readonly sentence: StoredSentence;
}

/** Makes offers for units that are all of one layer of a corpus. With no `meanings`, a person is waiting. */
export type Offers = (
  analysis: Analysis,
  corpus: StoredCorpus,
  items: readonly UnitInLayer[],
  options?: LookupOptions & { readonly meanings?: Meanings },
) => ReturnType<typeof offersFor>;

export function storedOffers(
  currentRanker: () => Promise<LearningRanker>,
  ahead: LookAhead,
): Offers {
  return async (analysis, corpus, items, options) => {
    const messages = new Map<StoredSentence, Sentence>();
    const units = items.map(({ sentence, unit }) => {
      if (!messages.has(sentence))
        messages.set(sentence, sentenceMessage(sentence, corpus.imported));
      return { sentence: messages.get(sentence)!, unit };
    });
    const first = items.at(0)?.sentence;
    const layer = layerRef(corpus, first?.annotator);
    const meanings = options?.meanings ?? (first && ahead.meaningsAt(first));
    const result = await offersFor(
      analysis,
      units,
      async (ranked, revision) =>
        (await currentRanker()).rank(layer, ranked, revision, meanings, {
          prompt: !options?.meanings,
        }),
      options,
    );
    if (first && !options?.meanings) ahead.from(corpus, first, result.revision);
    return result;
  };
}
