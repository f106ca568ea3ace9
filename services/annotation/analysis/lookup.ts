import { tokensOf } from '@libs/corpus/tokens';
import { mapPausing } from '@libs/platform/pause';
import { posOfTag, type Tag } from '@libs/text/language';
import { languageOf } from '@libs/text/languages';
import { LIKELY } from '@libs/text/likelihood';
import { normaliseWord, withoutMarks, wordKey } from '@libs/wordnet/text';
import type { Token } from '@proto/annotation/v1/model';
import { type Candidate, type CandidateList, Word } from '@proto/query/v1/sense';
import type { SynsetSummary } from '@proto/query/v1/summary';
import type { StoredUnit } from '../model/sentence';
import { type Analysis, learningOf } from './analysis';
import { type Taught, taughtFor } from './lessons';
import { weighedInContext } from './reading-odds';
import { CONTENT_POS, guessedTags, looksLikeName } from './tags';

/** A unit, stored or not, with the tokens of its sentence. */
export interface UnitInSentence {
  readonly sentence: { readonly tokens: readonly Token[] };
  readonly unit: Pick<StoredUnit, 'tokenIds' | 'lemma'>;
  /** What `tagOf` gave it where it was taken from, for an `untagged` look-up. */
  readonly tag?: Tag;
}

/** What the wordnet has for a unit: the likeliest lemmas first, each in the wordnet's order. */
export interface Entry {
  /** The given lemma, or else the likeliest. */
  readonly lemma: string;
  /** The given part of speech; empty for none. */
  readonly pos: string;
  /** The tagger's part of speech, where none is given; empty for none. */
  readonly likelyPos: string;
  /** The senses of the unit's lemma and part of speech, as far as these are given and have any. */
  readonly candidates: readonly Candidate[];
  readonly others: readonly Candidate[];
  /** The unit's lemma if no guess is right; empty if it has a sure one. */
  readonly missingLemma: string;
  /** Whether the wordnet more likely has the word than not. */
  readonly covered: boolean;
}

export interface LookupOptions {
  readonly withSummaries?: boolean;
  /** Whether each word is taken by itself, with no guess of its part of speech. */
  readonly untagged?: boolean;
}

/** No multiword is this long, and each variant of a unit's words costs all of them. */
const MOST_INFLECTED = 20;

/** A key that is equal for words that differ only in case, underscores or vowel marks. */
export function looseKey(word: string, language: string): string {
  return withoutMarks(wordKey(word, language));
}

/** Until a sentence is corrected, its tokens are numbered in order, which spares the search. */
function placeOfToken(tokens: readonly Token[], id: number): number {
  return tokens[id - 1]?.id === id ? id - 1 : tokens.findIndex((token) => token.id === id);
}

/** The lemma that the unit or its only token has been given, as it is stored; empty for none. */
export function givenLemma({ sentence, unit }: UnitInSentence): string {
  if (unit.lemma || unit.tokenIds.length !== 1) return unit.lemma ?? '';
  return sentence.tokens[placeOfToken(sentence.tokens, unit.tokenIds[0])]?.lemma ?? '';
}

/** The part of speech of the unit's first content word; empty if none is known. */
export function posOf(tokens: readonly Token[]): string {
  const known = tokens.map(({ pos }) => pos).filter((pos) => pos && pos !== 'x');
  return known.find((pos) => CONTENT_POS.has(pos)) ?? known[0] ?? '';
}

/** The words of a unit's tokens. Those that the text writes together, as in `long-term`, stay so. */
export function joined(
  { sentence, unit }: UnitInSentence,
  wordOf = ({ form }: Token): string => form,
): string {
  const own = new Set(unit.tokenIds);
  let text = '';
  for (const token of sentence.tokens) {
    text += own.has(token.id) ? wordOf(token) + token.spaceAfter : ' ';
  }
  return normaliseWord(text);
}

/** The place of a unit's token if its sentence can tell anything of it, or else -1. */
function placeToTag(item: UnitInSentence): number {
  const { sentence, unit } = item;
  if (unit.tokenIds.length !== 1 || givenLemma(item)) return -1;
  return placeOfToken(sentence.tokens, unit.tokenIds[0]);
}

/** What its sentence makes of a word that has no lemma; empty for any other unit. */
export function tagOf(item: UnitInSentence, language: string, place = placeToTag(item)): Tag {
  if (place < 0) return '';
  const { tokens } = item.sentence;
  return looksLikeName(tokens, place, language) ? 'name' : guessedTags(tokens, language)[place];
}

/** Every lemma that an entry's unit may have. */
export function lemmasOf({ lemma, missingLemma, candidates, others }: Entry): Set<string> {
  return new Set([lemma, missingLemma, ...[...candidates, ...others].map(({ word }) => word)]);
}

function wordOf(
  item: UnitInSentence,
  tokens: readonly Token[],
  tag: Tag,
  taught: (token: Token) => Taught,
): Word {
  const word = {
    ...Word.create(),
    form: tokens.length === 1 ? normaliseWord(tokens[0].form) : joined(item),
  };
  const stated = normaliseWord(givenLemma(item));
  if (stated) return { ...word, lemmas: [stated] };
  if (tokens.length === 1) return { ...word, ...taught(tokens[0]), likelyPos: tag };
  // Any one word of a multiword may be inflected, or all of them.
  const lemmaOf = (token: Token): string =>
    token.lemma || (taught(token).taughtLemmas.at(0) ?? token.form);
  const variants = [
    joined(item, lemmaOf),
    ...tokens
      .slice(0, MOST_INFLECTED)
      .map((inflected) =>
        joined(item, (token) => (token === inflected ? lemmaOf(token) : token.form)),
      ),
  ];
  return { ...word, lemmas: [...new Set(variants)] };
}

function narrowed(
  all: readonly Candidate[],
  fits: (candidate: Candidate) => boolean,
): readonly Candidate[] {
  const fitting = all.filter(fits);
  return fitting.length > 0 ? fitting : all;
}

function entryOf(
  word: Word,
  stated: string,
  pos: string,
  list: CandidateList,
  language: string,
): Entry {
  const all = list.candidates;
  const key = looseKey(stated, language);
  const ofLemma = stated
    ? narrowed(all, (candidate) => looseKey(candidate.word, language) === key)
    : all;
  const candidates = narrowed(ofLemma, (candidate) => candidate.pos === pos);
  const likeliest = candidates.reduce(
    (best, each) => (each.likelihood === best.likelihood && each.count > best.count ? each : best),
    candidates[0],
  );
  const covered = list.candidates.some(
    ({ guess, likelihood }) => !guess || (!stated && likelihood >= LIKELY),
  );
  const missingLemma = list.missingLemma && (word.lemmas.at(0) ?? list.missingLemma);
  return {
    lemma: stated || (covered ? likeliest.word : missingLemma) || word.form,
    pos,
    likelyPos:
      languageOf(language).tag && CONTENT_POS.has(posOfTag(word.likelyPos))
        ? posOfTag(word.likelyPos)
        : '',
    candidates,
    others: candidates === all ? [] : all.filter((candidate) => !candidates.includes(candidate)),
    missingLemma,
    covered,
  };
}

/** Asks the query service once for all the units, and for each distinct word once. */
export async function lookUp<Item extends UnitInSentence>(
  analysis: Analysis,
  items: readonly Item[],
  { withSummaries, untagged }: LookupOptions = {},
): Promise<{ entries: (Item & Entry)[]; synsets: SynsetSummary[]; revision: number }> {
  const { db, senses, wordnet, language, minRevision, call } = analysis;
  const tokens = await mapPausing(items, ({ sentence, unit }) =>
    tokensOf(sentence.tokens, unit.tokenIds),
  );
  const taught = await taughtFor(db, analysis, tokens.flat());
  const words: Word[] = [];
  const indices = new Map<string, number>();
  const asked = await mapPausing(items, (item, at) => {
    const place = untagged ? -1 : placeToTag(item);
    const tag = item.tag ?? tagOf(item, language, place);
    const word = wordOf(item, tokens[at], tag, taught);
    const key = JSON.stringify(word);
    const index = indices.get(key) ?? words.push(word) - 1;
    indices.set(key, index);
    return { index, place };
  });
  const learning = learningOf(analysis);
  const request = { wordnet, words, withSummaries, minRevision, learning, allLemmas: true };
  const { lists, synsets, revision } = await senses.findCandidates(request, call);
  const entries = await mapPausing(asked, ({ index, place }, at) => {
    const item = items[at];
    const list = {
      ...lists[index],
      candidates: weighedInContext(lists[index].candidates, item.sentence.tokens, place, language),
    };
    return {
      ...item,
      ...entryOf(words[index], normaliseWord(givenLemma(item)), posOf(tokens[at]), list, language),
    };
  });
  return { entries, synsets, revision };
}
