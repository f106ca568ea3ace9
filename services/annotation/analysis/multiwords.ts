import { LIKELY } from '@libs/text/likelihood';
import type { Proposal } from '@proto/annotation/v1/annotation';
import type { Sentence } from '@proto/annotation/v1/model';
import { type Analysis, learningOf } from './analysis';
import { taughtFor } from './lessons';
import { likelihoodOf, MAX_GAP } from './multiword-odds';

/** The multiwords to propose, by sentence and first token. Tokens that are already grouped are left out. */
export async function multiwordsIn(
  analysis: Analysis,
  sentences: readonly Sentence[],
): Promise<Proposal[]> {
  if (sentences.length === 0) return [];
  const { db, senses, wordnet, language, minRevision, call } = analysis;
  const taught = await taughtFor(
    db,
    analysis,
    sentences.flatMap(({ tokens }) => tokens),
  );
  const wordLists = sentences.map(({ tokens }) => ({
    words: tokens.map((token) => ({
      form: token.form,
      lemmas: token.lemma ? [token.lemma] : [],
      ...taught(token),
    })),
  }));
  const request = {
    wordnet,
    sentences: wordLists,
    maxGap: MAX_GAP,
    minRevision,
    learning: learningOf(analysis),
  };
  const { multiwords } = await senses.findMultiwords(request, call);
  return multiwords.flatMap((multiword) => {
    const { id, tokens, units } = sentences[multiword.sentence];
    const tokenIds = multiword.positions.map((position) => tokens[position].id);
    const grouped = units.some(
      (unit) => unit.tokenIds.length > 1 && unit.tokenIds.some((each) => tokenIds.includes(each)),
    );
    const likelihood = grouped ? 0 : likelihoodOf(multiword, tokens, language);
    return likelihood > 0 ? [{ sentenceId: id, tokenIds, lemma: multiword.word, likelihood }] : [];
  });
}

/** The proposals that make a sentence's likely reading. No two share a token. */
export function likelyMultiwords(proposals: readonly Proposal[]): Proposal[] {
  const taken = new Set<number>();
  return proposals
    .filter(({ likelihood }) => likelihood >= LIKELY)
    .sort((a, b) => b.tokenIds.length - a.tokenIds.length || b.likelihood - a.likelihood)
    .filter(({ tokenIds }) => {
      if (tokenIds.some((id) => taken.has(id))) return false;
      for (const id of tokenIds) taken.add(id);
      return true;
    });
}

/** Whether grouping would take a person's verdict, doubt or comment from a token other than this one. */
export function costsJudgement(
  { tokenIds }: Proposal,
  { units }: Sentence,
  tokenId: number,
): boolean {
  return units.some(
    ({ tokenIds: [id], judgement }) =>
      id !== tokenId && tokenIds.includes(id) && judgement && !judgement.automatic,
  );
}
