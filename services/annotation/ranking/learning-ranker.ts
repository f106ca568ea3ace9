import { mapPausing } from '@libs/platform/pause';
import type { Sentence } from '@proto/annotation/v1/model';
import type { Candidate } from '@proto/query/v1/sense';
import { type Evidence, evidenceFor } from './evidence/features';
import { type Meanings, NO_MEANINGS } from './evidence/meaning';
import type { Profiles } from './evidence/profiles';
import { type Question, questionsFor } from './evidence/questions';
import { Library, type Passage } from './memory/library';
import { type Knowledge, Memory } from './memory/memory';
import type { LayerRef, Ranking, Texts, UnitToRank } from './ranker';
import { reasonsFor } from './reasons';
import { probabilities } from './scoring';

const STILL_READING = 'the corpora are still being read';

/** Orders senses. It learns only from people: never from a judgement that is `automatic`. */
export class LearningRanker {
  private memory: Memory;

  constructor(
    private readonly texts: Omit<Texts, 'layer'>,
    private readonly profiles: Profiles,
  ) {
    this.memory = new Memory(texts);
  }

  /**
   * One ranking for each unit. `revision` is the lexicon's, as the candidates reflect it. A `prompt`
   * ranking does not wait for large corpora to be read, and says so among its reasons.
   */
  async rank(
    layer: LayerRef,
    units: readonly UnitToRank[],
    revision: number,
    meanings = NO_MEANINGS,
    { prompt = false } = {},
  ): Promise<Ranking[]> {
    const { texts, profiles } = this;
    const documentIds = new Set(units.map(({ sentence }) => sentence.documentId));
    const [knowledge, questions] = await Promise.all([
      prompt ? this.memory.knowledgeSoFar(layer, documentIds) : this.memory.knowledge(layer),
      questionsFor(layer, units, revision, { texts, profiles }),
    ]);
    return answers(units, questions, knowledge, meanings);
  }

  /** Ranks all the units of a text that is in no corpus, whose sentences have the document 0. */
  async rankUnstored(
    layer: LayerRef,
    sentences: readonly Sentence[],
    units: readonly UnitToRank[],
    revision: number,
    meanings: Meanings,
  ): Promise<Ranking[]> {
    const { library: stored, choices } = await this.memory.knowledge(layer);
    const library = new Library(stored);
    for (const sentence of sentences) library.put(sentence);
    const sources = {
      texts: { unitsToRank: () => Promise.resolve([...units]) },
      profiles: this.profiles,
    };
    const questions = await questionsFor(layer, units, revision, sources);
    return answers(units, questions, { library, choices }, meanings);
  }

  /** The sentences that have a choice in a shared or gold layer. */
  async annotatedPassages(): Promise<Passage[]> {
    return (await this.memory.publicChoices()).passages();
  }

  /** Reads the corpora, giving way to other work. */
  async prepare(): Promise<void> {
    await this.memory.publicChoices();
  }

  /**
   * Gives a sentence as it is now, in place of whatever was learned from it in that layer. Before
   * each `rank`, the service passes on every change that any replica has stored since the last.
   */
  learn(layer: LayerRef, sentence: Sentence): void {
    this.memory.learn(layer, sentence);
  }

  /**
   * Forgets all that was learned, which the next ranking reads again. `learn` cannot take back a
   * corpus or a document that is gone, or layers that have become private.
   */
  reset(): void {
    this.memory = new Memory(this.texts);
  }
}

/** The indices of the values, the greatest first. Equals keep their order. */
export function descending(values: readonly number[]): number[] {
  return [...values.keys()].sort((a, b) => values[b] - values[a]);
}

async function answers(
  units: readonly UnitToRank[],
  questions: readonly (Question | undefined)[],
  knowledge: Knowledge,
  meanings: Meanings,
): Promise<Ranking[]> {
  const { library } = knowledge;
  const asked = await mapPausing(
    questions.filter((question) => question !== undefined),
    (question) => ({ question, library, evidence: evidenceFor(question, knowledge) }),
  );
  const evidence = await meanings(asked);
  let next = 0;
  return mapPausing(questions, (question, at) =>
    question ? answer(question, evidence[next++], knowledge) : unranked(units[at]),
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

function answer(question: Question, evidence: Evidence, { library, partial }: Knowledge): Ranking {
  const { candidates } = question.unit;
  const certainty = certaintyOf(candidates);
  const chances = probabilities(evidence).map((chance) => chance * certainty);
  const order = orderOf(candidates, chances);
  const reasons = reasonsFor(question, evidence, order, library.rarity);
  return {
    order,
    chances,
    reasons: partial && order.length > 1 ? [...reasons.slice(0, 2), STILL_READING] : reasons,
    fallback: evidence.fallback,
  };
}

function unranked({ candidates }: UnitToRank): Ranking {
  const only = candidates.length === 1;
  const chances = candidates.map(() => (only ? certaintyOf(candidates) : 0));
  return { order: [...candidates.keys()], chances, reasons: only ? ['the only sense'] : [] };
}
