// Scores the ranking on a corpus whose judgements it is not allowed to know.
import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import type { Sentence, Unit } from '@proto/annotation/v1/model';
import type { Accuracy, Scores } from '@proto/annotation/v1/suggestion';
import { type Evidence, evidenceFor } from '../ranking/evidence/features';
import type { Asked } from '../ranking/evidence/comparison';
import type { Meanings } from '../ranking/evidence/meaning';
import { Profiles, type ProfileSource } from '../ranking/evidence/profiles';
import { questionsFor } from '../ranking/evidence/questions';
import { descending } from '../ranking/learning-ranker';
import { Memory } from '../ranking/memory/memory';
import type { LayerRef, Texts } from '../ranking/ranker';
import { probabilities } from '../ranking/scoring';

/** `live` reveals each unit's judgement once that unit has been ranked; `cold` never does. */
export type Mode = 'cold' | 'live';

/** One unit that a person gave a sense. */
export interface Trial {
  /** Whether each candidate, in the wordnet's order, is among the unit's senses. */
  readonly right: readonly boolean[];
  /** What the ranking goes by; absent where there are fewer than two candidates. */
  readonly evidence?: Evidence;
}

export const SENTENCES_PER_BATCH = 20;

/** The sentence with the judgements of only its first `known` units. */
function revealing(sentence: Sentence, known: number): Sentence {
  const hide = (unit: Unit, at: number): Unit =>
    at < known ? unit : { ...unit, judgement: undefined };
  return { ...sentence, units: sentence.units.map(hide) };
}

export function answersOf({ judgement }: Unit): number[] {
  if (!judgement || judgement.automatic) return [];
  return judgement.senses.map(({ synsetId }) => synsetId).filter((id) => id !== 0);
}

/** The trials of a layer in the order of its text, a few sentences at a time. */
export async function* trialsOf(
  layer: LayerRef,
  mode: Mode,
  texts: Texts,
  source: ProfileSource,
  meanings: Meanings,
): AsyncGenerator<Trial[]> {
  const profiles = new Profiles(source);
  const memory = new Memory({
    layers: () => texts.layers(),
    async *documents(other) {
      for await (const sentences of texts.documents(other)) {
        yield other.corpus === layer.corpus
          ? sentences.map((each) => revealing(each, 0))
          : sentences;
      }
    },
  });
  const untaught: Pick<Texts, 'unitsToRank'> = {
    unitsToRank: (of, sentences) => texts.unitsToRank(of, sentences, layer.corpus),
  };
  const knowledge = await memory.knowledge(layer);
  const { library } = knowledge;
  for await (const document of texts.documents(layer)) {
    for (const sentences of batches(document, SENTENCES_PER_BATCH)) {
      const blind = sentences.map((sentence) => revealing(sentence, 0));
      const units = await untaught.unitsToRank(layer, blind);
      const questions = await questionsFor(layer, units, 0, { texts: untaught, profiles });
      const trials: { right: boolean[]; asked?: Asked }[] = [];
      let next = 0;
      for (const sentence of sentences) {
        for (const [at, unit] of sentence.units.entries()) {
          const [{ candidates }, question] = [units[next], questions[next++]];
          const answers = answersOf(unit);
          if (answers.length === 0) continue;
          const right = candidates.map(({ synsetId }) => answers.includes(synsetId));
          const asked = question && {
            question,
            library,
            evidence: evidenceFor(question, knowledge),
          };
          trials.push({ right, asked });
          if (mode === 'live') memory.learn(layer, revealing(sentence, at + 1));
        }
        await pause();
      }
      const evidence = await meanings(trials.flatMap(({ asked }) => asked ?? []));
      yield trials.map(({ right, asked }) => ({ right, evidence: asked && evidence.shift() }));
    }
  }
}

/** Counts how often a right sense is near the top. */
export class Scorer {
  units = 0;
  private readonly hits = { top1: 0, top3: 0 };

  /** With no `chances`, the candidates are taken in the wordnet's order. */
  add({ right }: Trial, chances?: readonly number[]): void {
    const ordered = chances ? descending(chances).map((at) => right[at]) : right;
    this.units++;
    if (ordered[0]) this.hits.top1++;
    if (ordered.slice(0, 3).includes(true)) this.hits.top3++;
  }

  get accuracy(): Accuracy {
    return { top1: this.hits.top1 / this.units, top3: this.hits.top3 / this.units };
  }
}

/** Yields how far each mode has come, and at last the scores. */
export async function* evaluate(
  layer: LayerRef,
  texts: Texts,
  source: ProfileSource,
  meanings: Meanings,
): AsyncGenerator<{ mode: Mode; fraction: number } | Scores> {
  let total = 0;
  for await (const sentences of texts.documents(layer)) {
    total += sentences
      .flatMap(({ units }) => units)
      .filter((unit) => answersOf(unit).length).length;
    await pause();
  }
  if (total === 0) {
    throw HydraError.explained('failed_precondition', {
      message: `The corpus "${layer.corpus}" has no senses to score against. Annotate it, or import it with --gold.`,
      reason: 'corpus_unannotated',
      values: { corpus: layer.corpus },
    });
  }
  const scorers = { firstSense: new Scorer(), cold: new Scorer(), live: new Scorer() };
  for (const mode of ['cold', 'live'] as const) {
    yield { mode, fraction: 0 };
    for await (const trials of trialsOf(layer, mode, texts, source, meanings)) {
      for (const trial of trials) {
        scorers[mode].add(trial, trial.evidence && probabilities(trial.evidence));
        if (mode === 'cold') scorers.firstSense.add(trial);
      }
      yield { mode, fraction: Math.min(1, scorers[mode].units / total) };
    }
  }
  const { firstSense, cold, live } = scorers;
  yield {
    units: cold.units,
    firstSense: firstSense.accuracy,
    cold: cold.accuracy,
    live: live.accuracy,
  };
}
