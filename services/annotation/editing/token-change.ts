import { HydraError } from '@libs/platform/errors';
import { overLimit, type Settings } from '@libs/platform/settings';
import { canonicalPos } from '@libs/wordnet/pos';
import { normaliseWord } from '@libs/wordnet/text';
import type { TokenChange } from '@proto/annotation/v1/annotation';
import type { Token } from '@proto/annotation/v1/model';
import { SenseChanges } from '../following/sense-changes';
import { isContentWord } from '../analysis/stops';
import type { StoredCorpus } from '../model/layers';
import {
  inTextOrder,
  type Markup,
  PUBLIC,
  type StoredSentence,
  type StoredUnit,
  unitKey,
} from '../model/sentence';
import type { Ledger } from '../storage/ledger';
import { readMarkups } from '../storage/sentences';
import { Clash } from './clash';
import { reviewedAfter } from './corrected-words';

/** Leaves room below the largest id for the tokens that follow. */
const MAX_TOKEN_ID = 2 ** 30;

function refuse(message: string): never {
  throw new HydraError('invalid_argument', message);
}

export function checkTokenChange({ after }: TokenChange, settings: Settings): void {
  for (const { id, form, lemma, pos, spaceAfter } of after) {
    const length = Math.max(form.length, lemma.length, pos.length, spaceAfter.length);
    if (length > settings.maxTextLength) {
      throw overLimit(settings, 'maxTextLength', `A field of a token has ${length} characters`);
    }
    if (id < 1 || id > MAX_TOKEN_ID) refuse(`A token cannot have the id ${id}.`);
    if (!form.trim()) refuse('A token needs a form.');
    if (/[\t\r\n]/.test(form + lemma + pos)) refuse('A token cannot hold a tab or a line break.');
    if (/[^\s\u0085\u200b]/.test(spaceAfter)) refuse('Only white space can stand between tokens.');
  }
}

function spelling(tokens: readonly Token[]): string {
  return JSON.stringify(tokens.map((t) => [t.id, t.form, t.lemma, t.pos, t.spaceAfter]));
}

/** Takes deleted tokens out of their units, and puts those that have come back in again. */
export function fitToTokens({ units, shelved = [] }: Markup, tokens: readonly Token[]): Markup {
  const present = tokens.map(({ id }) => id);
  const fitted = [...units, ...shelved].map(({ lostIds = [], ...unit }): StoredUnit => {
    const whole = [...unit.tokenIds, ...lostIds];
    const lost = whole.filter((id) => !present.includes(id));
    const tokenIds = present.filter((id) => whole.includes(id));
    return { ...unit, tokenIds, ...(lost.length > 0 && { lostIds: lost }) };
  });
  // Of two units that are left with the same tokens, a judged one stays, and else a whole one.
  const rank = (unit: StoredUnit): number => (unit.judgement ? 0 : 2) + (unit.lostIds ? 1 : 0);
  const kept = new Map<string, StoredUnit>();
  const rest: StoredUnit[] = [];
  for (const unit of fitted.sort((a, b) => rank(a) - rank(b))) {
    if (unit.tokenIds.length === 0 || kept.has(unitKey(unit))) rest.push(unit);
    else kept.set(unitKey(unit), unit);
  }
  return {
    units: inTextOrder([...kept.values()], tokens),
    ...(rest.length > 0 && { shelved: rest }),
  };
}

async function splicedTokens(
  ledger: Ledger,
  sentence: StoredSentence,
  { previousTokenId, before, after }: TokenChange,
): Promise<Token[]> {
  const start = sentence.tokens.findIndex(({ id }) => id === previousTokenId) + 1;
  const found = sentence.tokens.slice(start, start + before.length);
  const kept = sentence.tokens.filter((token) => !found.includes(token));
  if (
    (previousTokenId !== 0 && start === 0) ||
    spelling(found) !== spelling(before) ||
    after.some(({ id }) => kept.some((token) => token.id === id))
  ) {
    throw new Clash(sentence, 'These tokens have been changed meanwhile.');
  }
  if (new Set(after.map(({ id }) => id)).size < after.length)
    refuse('Two tokens have the same id.');
  if (kept.length + after.length === 0) refuse('A sentence cannot lose its last token.');

  // What a file said of a token is never taken from a request, which could garble it.
  const known = [...found, ...(await ledger.removedFrom<Token>(sentence.id, PUBLIC, 'tokens'))];
  const added = after.map((token) => {
    const earlier = known.find(({ id }) => id === token.id);
    return { ...token, pos: canonicalPos(token.pos), extra: earlier?.extra ?? '' };
  });
  return [...kept.slice(0, start), ...added, ...kept.slice(start)];
}

/** Changes the tokens, and fits every layer's units to them. */
export async function changeTokens(
  ledger: Ledger,
  corpus: StoredCorpus,
  sentence: StoredSentence,
  change: TokenChange,
): Promise<void> {
  const tokens = await splicedTokens(ledger, sentence, change);
  const opened = tokens
    .filter((token) => token.id >= sentence.nextTokenId && isContentWord(token, corpus.language))
    .map(({ id }) => ({ tokenIds: [id] }));
  const corrected = change.after
    .filter(({ id, lemma }) =>
      change.before.some(
        (old) => old.id === id && normaliseWord(old.lemma) !== normaliseWord(lemma),
      ),
    )
    .map(({ id }) => String(id));
  const fit = ({ units, shelved }: Markup): Markup => {
    // A unit's own lemma would hide the corrected one of its only token.
    const plain = units.map((unit) =>
      corrected.includes(unitKey(unit)) ? { ...unit, lemma: undefined } : unit,
    );
    return fitToTokens({ units: [...plain, ...opened], shelved }, tokens);
  };
  const nextTokenId = tokens.reduce((next, { id }) => Math.max(next, id + 1), sentence.nextTokenId);
  const changed = { ...sentence, tokens, nextTokenId, initial: fit(sentence.initial) };
  await ledger.replaceText(corpus, sentence, changed);

  const layers = (await readMarkups(ledger.tx, [sentence.id])).get(sentence.id) ?? [];
  for (const [annotator, markup] of layers) {
    const correction = { before: sentence.tokens, after: tokens, language: corpus.language };
    const fitted = fit({
      ...markup,
      units: markup.units.map((unit) => reviewedAfter(unit, correction)),
    });
    // A unit that comes off the shelf has missed what the lexicon did meanwhile.
    const units = await SenseChanges.catchUp(ledger.tx, fitted.units);
    await ledger.replaceMarkup(
      corpus,
      { ...sentence, annotator, markup },
      { ...changed, annotator, markup: { ...fitted, units } },
    );
  }
}
