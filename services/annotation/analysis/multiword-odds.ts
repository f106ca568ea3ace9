// How likely it is that words which spell a multiword also mean it.
import { posOfTag, type Tag } from '@libs/text/language';
import { languageOf } from '@libs/text/languages';
import type { Token } from '@proto/annotation/v1/model';
import type { Multiword } from '@proto/query/v1/sense';
import { oddsOf, type Signs } from './odds';
import { isContentWord } from './stops';
import { guessedTags } from './tags';

/** The most words within a multiword: enough for "turned the old kitchen light off". */
export const MAX_GAP = 4;
const END_OF_CLAUSE = /^\p{Terminal_Punctuation}+$/u;
const HYPHEN = /^[-‐‑]$/;
/** The likelihood of a hyphenated word that its corpus has as several tokens. */
const HYPHENATED = 0.95;
/** The likelihood of a verb and particle around an object. It is not fitted: SemCor seldom groups them. */
const AROUND_OBJECT = 0.7;
const NOUN_PHRASE = /^((determiner|possessive|pron|number|x|a|b|n|name) )*(n|name|pron)$/;
/** Whatever the tagger made of `light` in `the light off`, its determiner makes it a noun. */
const DETERMINED = /^(determiner|possessive) ((a|n) )*(a|v|x)$/;
const OBJECT_START = /^(determiner|possessive|number|a|n|name|pron)$/;
const CAPITAL = /^\p{Lu}/u;

/** Verbs part widely, and other multiwords at most for a clitic: "watered the plant" is no "water plant". */
function widestGap(pos: readonly string[], language: string): number {
  if (pos.includes('v')) return MAX_GAP;
  return languageOf(language).tag ? 0 : 1;
}

/** The places between a multiword's words. */
function gapOf({ positions }: Multiword): number[] {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const span = Array.from({ length: last - first }, (_, away) => first + away);
  return span.filter((at) => !positions.includes(at));
}

export function isPossible(
  multiword: Multiword,
  tokens: readonly Token[],
  language: string,
): boolean {
  const gap = gapOf(multiword);
  return (
    gap.length <= widestGap(multiword.pos, language) &&
    !gap.some((at) => END_OF_CLAUSE.test(tokens[at].form))
  );
}

function tagsOf(tokens: readonly Token[], language: string): (at: number) => Tag {
  const guessed = guessedTags(tokens, language);
  return (at) => tokens[at]?.pos || guessed[at] || 'x';
}

export function multiwordSigns(
  multiword: Multiword,
  tokens: readonly Token[],
  language: string,
): Signs {
  const { positions, word, pos, count } = multiword;
  const tagAt = tagsOf(tokens, language);
  const isFunctional = (at: number): boolean =>
    !isContentWord({ form: tokens[at].form, pos: '' }, language);
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const gap = gapOf(multiword);
  const kind =
    pos.includes('v') && (posOfTag(tagAt(first)) === 'v' || pos.length === 1)
      ? 'verb'
      : pos.includes('n')
        ? 'noun'
        : 'other';
  const shape = gap.length > 0 ? 'gapped' : kind;
  const particle =
    kind === 'verb' &&
    (languageOf(language).particles?.has(tokens[last].form.toLowerCase()) ?? false);
  return {
    [shape]: true,
    [`${kind} starts ${tagAt(first)}`]: true,
    [`${shape} ends ${particle ? 'particle' : tagAt(last)}`]: true,
    [`${shape} before ${tagAt(last + 1)}`]: isFunctional(last),
    [`${kind} count`]: Math.log1p(count),
    [`${kind} long`]: positions.length > 2,
    [`${kind} starts with a function word`]: isFunctional(first),
    [`gap starts ${tagAt(gap[0])}`]: gap.length > 0,
    [`gap ends ${tagAt(gap[gap.length - 1])}`]: gap.length > 0,
    gapLength: gap.length,
    lacksCapital: CAPITAL.test(word) && !CAPITAL.test(tokens[first].form),
    hasCapital: CAPITAL.test(word) && CAPITAL.test(tokens[last].form),
  };
}

/** `turned the offer down`: a verb, a noun phrase, and a particle that has no object of its own. */
function enclosesObject(multiword: Multiword, tokens: readonly Token[], language: string): boolean {
  const { positions, pos } = multiword;
  const tagAt = tagsOf(tokens, language);
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const inner = gapOf(multiword).map(tagAt).join(' ');
  const { particles, objectlessParticles } = languageOf(language);
  const form = tokens[last].form.toLowerCase();
  const isParticle = [particles, objectlessParticles].some((words) => words?.has(form));
  return (
    pos.includes('v') &&
    tagAt(first) === 'v' &&
    isParticle &&
    (NOUN_PHRASE.test(inner) || DETERMINED.test(inner)) &&
    !OBJECT_START.test(tagAt(last + 1))
  );
}

/** With no tagger there is little to go by: words side by side mostly mean it, and parted ones may. */
function untaggedLikelihood(multiword: Multiword, tokens: readonly Token[]): number {
  const { word, positions, pos } = multiword;
  if (CAPITAL.test(word) && !CAPITAL.test(tokens[positions[0]].form)) return 0.3;
  const gap = gapOf(multiword).length;
  return gap === 0 ? 0.8 : (pos.includes('v') ? 0.6 : 0.4) / gap;
}

/** How likely the words are that multiword: from 0, where they cannot be, to 1. */
export function likelihoodOf(
  multiword: Multiword,
  tokens: readonly Token[],
  language: string,
): number {
  if (!isPossible(multiword, tokens, language)) return 0;
  if (
    multiword.positions.some((at) => HYPHEN.test(tokens[at].form) && tokens[at].spaceAfter === '')
  )
    return HYPHENATED;
  if (!languageOf(language).tag) return untaggedLikelihood(multiword, tokens);
  if (enclosesObject(multiword, tokens, language)) return AROUND_OBJECT;
  const odds = oddsOf('multiword', multiwordSigns(multiword, tokens, language));
  return odds / (1 + odds);
}
