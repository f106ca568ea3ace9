import { mapPausing } from '@libs/platform/pause';
import type { Sentence } from '@proto/annotation/v1/model';
import type { Candidate } from '@proto/query/v1/sense';
import { evidenceFor } from './evidence/features';
import type { Profiles } from './evidence/profiles';
import { type Question, questionsFor } from './evidence/questions';
import { Library } from './memory/library';
import { type Knowledge, Memory } from './memory/memory';
import type { LayerRef, Ranker, Ranking, Texts, UnitToRank } from './ranker';
import { reasonsFor } from './reasons';
import { probabilities } from './scoring';

export class LearningRanker implements Ranker {
  private memory: Memory;

  constructor(
    private readonly texts: Omit<Texts, 'layer'>,
    private readonly profiles: Profiles,
  ) {
    this.memory = new Memory(texts);
  }

  async rank(layer: LayerRef, units: readonly UnitToRank[], revision: number): Promise<Ranking[]> {
    const { texts, profiles } = this;
    const [knowledge, questions] = await Promise.all([
      this.memory.knowledge(layer),
      questionsFor(layer, units, revision, { texts, profiles }),
    ]);
    return answers(units, questions, knowledge);
  }

  async rankUnstored(
    layer: LayerRef,
    sentences: readonly Sentence[],
    units: readonly UnitToRank[],
    revision: number,
  ): Promise<Ranking[]> {
    const { library: stored, choices } = await this.memory.knowledge(layer);
    const library = new Library(stored);
    for (const sentence of sentences) library.put(sentence);
    const sources = {
      texts: { unitsToRank: () => Promise.resolve([...units]) },
      profiles: this.profiles,
    };
    return answers(units, await questionsFor(layer, units, revision, sources), {
      library,
      choices,
    });
  }

  learn(layer: LayerRef, sentence: Sentence): void {
    this.memory.learn(layer, sentence);
  }

  reset(): void {
    this.memory = new Memory(this.texts);
  }
}

/** The indices of the values, the greatest first. Equals keep their order. */
export function descending(values: readonly number[]): number[] {
  return [...values.keys()].sort((a, b) => values[b] - values[a]);
}

function answers(
  units: readonly UnitToRank[],
  questions: readonly (Question | undefined)[],
  knowledge: Knowledge,
): Promise<Ranking[]> {
  return mapPausing(questions, (question, at) =>
    question ? answer(question, knowledge) : unranked(units[at]),
  );
}

/** How likely it is that any of the lemmas is right. Guesses may all be wrong. */
function certaintyOf(candidates: readonly Candidate[]): number {
  if (candidates.some(({ guess }) => !guess)) return 1;
  const lemmas = new Map<string, number>();
  for (const { word, likelihood } of candidates)
    lemmas.set(word, Math.max(likelihood, lemmas.get(word) ?? 0));
  return Math.min(
    1,
    [...lemmas.values()].reduce((sum, likelihood) => sum + likelihood, 0),
  );
}

/** Orders candidates the likeliest first, but the senses of one guessed lemma or part of speech stay together. */
function orderOf(candidates: readonly Candidate[], chances: readonly number[]): number[] {
  const order = descending(chances);
  const groups = order.map((at) => candidates[at].likelihood);
  const place = (at: number): number => groups.indexOf(candidates[at].likelihood);
  return order.sort((a, b) => place(a) - place(b));
}

function answer(question: Question, knowledge: Knowledge): Ranking {
  const { candidates } = question.unit;
  const evidence = evidenceFor(question, knowledge);
  const certainty = certaintyOf(candidates);
  const chances = probabilities(evidence).map((chance) => chance * certainty);
  const order = orderOf(candidates, chances);
  return {
    order,
    chances,
    reasons: reasonsFor(question, evidence, order, knowledge.library.rarity),
  };
}

function unranked({ candidates }: UnitToRank): Ranking {
  const only = candidates.length === 1;
  const chances = candidates.map(() => (only ? certaintyOf(candidates) : 0));
  return { order: [...candidates.keys()], chances, reasons: only ? ['the only sense'] : [] };
}
