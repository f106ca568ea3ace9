import { bind, type Binding } from '@libs/platform/rpc/server';
import { DisambiguationServiceDefinition } from '@proto/annotation/v1/disambiguation';
import { SuggestionServiceDefinition } from '@proto/annotation/v1/suggestion';
import { analysisOf } from '../analysis/analysis';
import type { Rank } from '../candidates/offers';
import { requireWordnet, type Dependencies } from '../dependencies';
import { PatientMeanings } from '../candidates/meanings';
import { PUBLIC } from '../model/sentence';
import { NO_MEANINGS } from '../ranking/evidence/meaning';
import type { LearningRanker } from '../ranking/learning-ranker';
import type { Texts } from '../ranking/ranker';
import { documentsOf, requireCorpus } from '../storage/corpora';
import { bestSenses } from './best-senses';
import { checkTextLength, disambiguate } from './disambiguation';
import { evaluate } from './evaluation';
import { evaluateRaw } from './raw-evaluation';

/** It is no job, so it must answer before the gateway gives the call up. */
const DISAMBIGUATION_WAIT_MS = 240_000;

/** `currentRanker` gives the ranker once it knows all that is stored. */
export function suggestionBindings(
  deps: Dependencies,
  texts: Texts,
  currentRanker: () => Promise<LearningRanker>,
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
      const meanings = new PatientMeanings(deps.encoder, call.signal);
      const rank: Rank = (units, revision) => ranker.rank(layer, units, revision, meanings.add);
      for await (const senses of bestSenses(analysis, layer, texts, rank, onDocument))
        yield { senses };
      if (meanings.warning) yield { warning: meanings.warning };
    },

    async *evaluateRanking({ corpus, raw, plain }, call) {
      const patient = new PatientMeanings(deps.encoder, call.signal);
      const meanings = plain ? NO_MEANINGS : patient.add;
      const layer = await texts.layer(corpus);
      if (raw) {
        const analysis = {
          ...analysisOf(deps, layer, call),
          annotator: PUBLIC,
          untaughtBy: corpus,
        };
        for await (const step of evaluateRaw(analysis, layer, texts, meanings)) {
          yield typeof step === 'number'
            ? { progress: { stage: 'Ranking plain text', fraction: step } }
            : { rawScores: step, warning: patient.warning };
        }
        return;
      }
      for await (const step of evaluate(layer, texts, deps.senses, meanings)) {
        yield 'mode' in step
          ? { progress: { stage: `Ranking ${step.mode}`, fraction: step.fraction } }
          : { scores: step, warning: patient.warning };
      }
    },
  });
  const disambiguation = bind(DisambiguationServiceDefinition, {
    async disambiguate(request, call) {
      const { wordnet, text, minRevision } = request;
      checkTextLength(text, deps.settings);
      const options = { unstored: true, waitMs: DISAMBIGUATION_WAIT_MS };
      const meanings = new PatientMeanings(deps.encoder, call.signal, options);
      const { language } = await requireWordnet(deps, wordnet, call);
      const analysis = {
        ...analysisOf(deps, { wordnet, language }, call, minRevision),
        annotator: PUBLIC,
        unstored: true,
      };
      return disambiguate(analysis, await currentRanker(), meanings, request);
    },
  });
  return [suggestions, disambiguation];
}
