import { replaceTokens } from '@libs/corpus/changes';
import { areAsExpected, checkTokensLeft } from '@libs/corpus/checks';
import { fitToChange } from '@libs/corpus/fitting';
import { overLimit, type Settings } from '@libs/platform/settings';
import { canonicalPos } from '@libs/wordnet/pos';
import type { TokenChange } from '@proto/annotation/v1/annotation';
import type { Token } from '@proto/annotation/v1/model';
import { isContentWord } from '../analysis/stops';
import { SenseChanges } from '../following/sense-changes';
import type { StoredCorpus } from '../model/layers';
import { type Markup, PUBLIC, type StoredSentence } from '../model/sentence';
import type { Ledger } from '../storage/ledger';
import { readMarkups } from '../storage/sentences';
import { Clash } from './clash';
import { reviewedAfter } from './corrected-words';

export function checkTokenLimits({ after }: TokenChange, settings: Settings): void {
  for (const { form, lemma, pos, spaceAfter } of after) {
    const length = Math.max(form.length, lemma.length, pos.length, spaceAfter.length);
    if (length > settings.maxTextLength) {
      throw overLimit(settings, 'maxTextLength', `A field of a token has ${length} characters`);
    }
  }
}

/** What a file said of a token is never taken from a request, which could garble it. */
async function storedTokens(
  ledger: Ledger,
  sentence: StoredSentence,
  requested: readonly Token[],
): Promise<Token[]> {
  const removed = await ledger.removedFrom<Token>(sentence.id, PUBLIC, 'tokens');
  const known = [...sentence.tokens, ...removed];
  return requested.map((token) => {
    const earlier = known.find(({ id }) => id === token.id);
    return { ...token, pos: canonicalPos(token.pos), extra: earlier?.extra ?? '' };
  });
}

/** Changes the tokens, and fits every layer's units to them. */
export async function changeTokens(
  ledger: Ledger,
  corpus: StoredCorpus,
  sentence: StoredSentence,
  change: TokenChange,
): Promise<void> {
  if (!areAsExpected(sentence.tokens, change)) {
    throw new Clash(sentence, 'These tokens have been changed meanwhile.');
  }
  const after = await storedTokens(ledger, sentence, change.after);
  const { tokens, nextTokenId } = replaceTokens(sentence, { ...change, after });
  checkTokensLeft(tokens);
  const opened = tokens
    .filter((token) => token.id >= sentence.nextTokenId && isContentWord(token, corpus.language))
    .map(({ id }) => ({ tokenIds: [id] }));
  const fit = ({ units, shelved }: Markup): Markup =>
    fitToChange({ units: [...units, ...opened], shelved }, change, tokens);
  const changed = { ...sentence, tokens, nextTokenId, initial: fit(sentence.initial) };
  await ledger.replaceText(corpus, sentence, changed);

  const layers = (await readMarkups(ledger.tx, [sentence.id])).get(sentence.id) ?? [];
  for (const [annotator, markup] of layers) {
    const correction = { before: sentence.tokens, after: tokens, language: corpus.language };
    const fitted = fit({
      ...markup,
      units: markup.units.map((unit) => reviewedAfter(unit, correction)),
    });
    // A unit that comes back with its tokens has missed what the lexicon did meanwhile.
    const units = await SenseChanges.catchUp(ledger.tx, fitted.units);
    await ledger.replaceMarkup(
      corpus,
      { ...sentence, annotator, markup },
      { ...changed, annotator, markup: { ...fitted, units } },
    );
  }
}
