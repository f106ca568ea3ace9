import { mapPausing } from '@libs/platform/pause';
import { LIKELY } from '@libs/text/likelihood';
import type { Proposal } from '@proto/annotation/v1/annotation';
import type { Sentence, Token } from '@proto/annotation/v1/model';
import type { Spellings, Word } from '@proto/query/v1/sense';
import { type Analysis, learningOf } from './analysis';
import { taughtFor } from './lessons';
import { likelihoodOf, MAX_GAP } from './multiword-odds';

/** Gives each of these tokens as a word that may be in a multiword. */
async function wordsFor(
  analysis: Analysis,
  tokens: readonly Token[],
): Promise<(token: Token) => Partial<Word>> {
  const taught = await taughtFor(analysis.db, analysis, tokens);
  return (token) => ({
    form: token.form,
    lemmas: token.lemma ? [token.lemma] : [],
    ...taught(token),
  });
}

/** What each token may stand for in a multiword. */
export async function spellingsOf(
  analysis: Analysis,
  tokens: readonly Token[],
  withCompanions: boolean,
): Promise<Spellings[]> {
  const { senses, wordnet, minRevision, call } = analysis;
  const words = tokens.map(await wordsFor(analysis, tokens));
  const request = { wordnet, words, withCompanions, minRevision, learning: learningOf(analysis) };
  return (await senses.getSpellings(request, call)).words;
}

/** The multiwords to propose, by sentence and first token. Tokens that are already grouped are left out. */
export async function multiwordsIn(
  analysis: Analysis,
  sentences: readonly Sentence[],
): Promise<Proposal[]> {
  if (sentences.length === 0) return [];
  const { senses, wordnet, language, minRevision, call } = analysis;
  const wordOf = await wordsFor(
    analysis,
    sentences.flatMap(({ tokens }) => tokens),
  );
  const wordLists = sentences.map(({ tokens }) => ({ words: tokens.map(wordOf) }));
  const request = {
    wordnet,
    sentences: wordLists,
    maxGap: MAX_GAP,
    minRevision,
    learning: learningOf(analysis),
  };
  const { multiwords } = await senses.findMultiwords(request, call);
  const grouped = sentences.map(
    ({ units }) => new Set(units.flatMap(({ tokenIds }) => (tokenIds.length > 1 ? tokenIds : []))),
  );
  const proposals = await mapPausing(multiwords, (multiword) => {
    const { id, tokens } = sentences[multiword.sentence];
    const tokenIds = multiword.positions.map((position) => tokens[position].id);
    const taken = tokenIds.some((each) => grouped[multiword.sentence].has(each));
    const likelihood = taken ? 0 : likelihoodOf(multiword, tokens, language);
    return { sentenceId: id, tokenIds, lemma: multiword.word, likelihood };
  });
  return proposals.filter(({ likelihood }) => likelihood > 0);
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

/**
 * Finds the multiword that a token most likely belongs to. None takes a person's verdict, doubt or
 * comment from another token.
 */
export function multiwordFinder(
  proposals: readonly Proposal[],
  { units }: Sentence,
): (tokenId: number) => Proposal | undefined {
  const judged = new Set(
    units.flatMap(({ tokenIds: [id], judgement }) =>
      judgement && !judgement.automatic ? [id] : [],
    ),
  );
  const likelyFor = (own?: number): Proposal[] =>
    likelyMultiwords(
      proposals.filter(({ tokenIds }) => tokenIds.every((id) => id === own || !judged.has(id))),
    );
  const usual = new Map(likelyFor().flatMap((each) => each.tokenIds.map((id) => [id, each])));
  return (id) =>
    judged.has(id) ? likelyFor(id).find(({ tokenIds }) => tokenIds.includes(id)) : usual.get(id);
}
