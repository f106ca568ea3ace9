import { bind, type Binding } from '@libs/platform/rpc/server';
import { DisambiguationServiceDefinition } from '@proto/annotation/v1/disambiguation';
import { SuggestionServiceDefinition } from '@proto/annotation/v1/suggestion';
import { analysisOf } from '../analysis/analysis';
import { requireWordnet, type Dependencies } from '../dependencies';
import { PUBLIC } from '../model/sentence';
import type { Ranker, Texts } from '../ranking/ranker';
import { documentsOf, requireCorpus } from '../storage/corpora';
import { bestSenses } from './best-senses';
import { checkTextLength, disambiguate } from './disambiguation';
import { evaluate } from './evaluation';
import { evaluateRaw } from './raw-evaluation';

/** `currentRanker` gives the ranker once it knows all that is stored. */
export function suggestionBindings(
  deps: Dependencies,
  texts: Texts,
  currentRanker: () => Promise<Ranker>,
): Binding[] {
  const suggestions = bind(SuggestionServiceDefinition, {
    async *suggestSenses({ corpus }, call) {
      const layer = await texts.layer(corpus, call.caller.name);
      const analysis = analysisOf(deps, layer, call);
      const { read } = deps.store;
      const { length } = await documentsOf(read, await requireCorpus(read, corpus));
      const onDocument = (done: number): void =>
        call.onProgress?.({ stage: 'Ranking', fraction: Math.min(1, done / length) });
      const ranker = await currentRanker();
      for await (const senses of bestSenses(analysis, layer, texts, ranker, onDocument))
        yield { senses };
    },

    async *evaluateRanking({ corpus, raw }, call) {
      const layer = await texts.layer(corpus);
      if (raw) {
        const analysis = {
          ...analysisOf(deps, layer, call),
          annotator: PUBLIC,
          untaughtBy: corpus,
        };
        for await (const step of evaluateRaw(analysis, layer, texts)) {
          yield typeof step === 'number'
            ? { progress: { stage: 'Ranking plain text', fraction: step } }
            : { rawScores: step };
        }
        return;
      }
      for await (const step of evaluate(layer, texts, deps.senses)) {
        yield 'mode' in step
          ? { progress: { stage: `Ranking ${step.mode}`, fraction: step.fraction } }
          : { scores: step };
      }
    },
  });
  const disambiguation = bind(DisambiguationServiceDefinition, {
    async disambiguate(request, call) {
      const { wordnet, text, minRevision } = request;
      checkTextLength(text, deps.settings);
      const { language } = await requireWordnet(deps, wordnet, call);
      const analysis = {
        ...analysisOf(deps, { wordnet, language }, call, minRevision),
        annotator: PUBLIC,
        unstored: true,
      };
      return disambiguate(analysis, await currentRanker(), request);
    },
  });
  return [suggestions, disambiguation];
}
