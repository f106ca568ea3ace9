// What the lexicon's events say, and what that means for an answer that a page has.
import { property } from '@libs/platform/errors';
import { canonicalIli } from '@libs/wordnet/ili';
import { CommitKind, commitKindToJSON } from '@proto/lexicon/v1/commit';

/** All that has happened in some stretch of time. */
export interface News {
  /** Whether it may be anything: this tab's own commit, an import, or what a lost stream missed. */
  readonly anything: boolean;
  /** The synsets that were edited, with their wordnets and the editors. */
  readonly synsets: ReadonlySet<number>;
  readonly wordnets: ReadonlySet<string>;
  readonly authors: ReadonlySet<string>;
  /** What synsets have gained or lost. */
  readonly words: ReadonlySet<string>;
  readonly ilis: ReadonlySet<string>;
  readonly proposals: boolean;
  /** The synsets whose discussion has changed. */
  readonly discussed: ReadonlySet<number>;
}

export const NO_NEWS: News = {
  anything: false,
  synsets: new Set(),
  wordnets: new Set(),
  authors: new Set(),
  words: new Set(),
  ilis: new Set(),
  proposals: false,
  discussed: new Set(),
};

export const ANYTHING: News = { ...NO_NEWS, anything: true };

/** The news in an event of a `lexicon.` topic. What cannot be read may be anything. */
export function newsOf(topic: string, event: unknown): News {
  const setOf = <Item>(...names: string[]): Set<Item> =>
    new Set(names.flatMap((name) => (property(event, name) ?? []) as Item[]));
  if (topic === 'lexicon.proposal') return { ...NO_NEWS, proposals: true };
  if (topic === 'lexicon.comment') return { ...NO_NEWS, discussed: setOf('synset') };
  const isEdit = property(event, 'kind') === commitKindToJSON(CommitKind.EDIT);
  if (!isEdit || property(event, 'truncated') || property(event, 'catalog')) return ANYTHING;
  return {
    ...NO_NEWS,
    synsets: setOf('synsets'),
    wordnets: setOf('wordnets'),
    authors: setOf('author', 'reviewer'),
    words: setOf('words'),
    ilis: setOf('ilis'),
  };
}

export function joined(a: News, b: News): News {
  if (a.anything || b.anything) return ANYTHING;
  const both = <Item>(of: (news: News) => ReadonlySet<Item>): Set<Item> =>
    new Set([...of(a), ...of(b)]);
  return {
    anything: false,
    synsets: both(({ synsets }) => synsets),
    wordnets: both(({ wordnets }) => wordnets),
    authors: both(({ authors }) => authors),
    words: both(({ words }) => words),
    ilis: both(({ ilis }) => ilis),
    proposals: a.proposals || b.proposals,
    discussed: both(({ discussed }) => discussed),
  };
}

/**
 * When an answer is to be fetched again: `now` if it has changed, `later` if it may have, and
 * `false` if it has not.
 */
export type Urgency = 'now' | 'later' | false;

export type Concern<Value, Request = unknown> = (
  news: News,
  value: Value,
  request: Request,
) => Urgency;

function mentions(value: unknown, news: News): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { id, synsetId, ili } = value as { id?: number; synsetId?: number; ili?: string };
  const parts: unknown[] = value instanceof Map ? [...value.values()] : Object.values(value);
  return (
    [id, synsetId].some((each) => news.synsets.has(each ?? 0)) ||
    (typeof ili === 'string' && news.ilis.has(canonicalIli(ili))) ||
    parts.some((part) => mentions(part, news))
  );
}

/** For an answer that changes only with the synsets that are in it, and with their equivalents' coming and going. */
export function itsSynsets(news: News, value: unknown): Urgency {
  return news.synsets.size > 0 && mentions(value, news) && 'now';
}

/** For an answer about a whole wordnet, or about all of them. */
export function itsWordnet(news: News, value: unknown, request: unknown): Urgency {
  const wordnet = property(request, 'wordnet') as string | undefined;
  const isEdited = wordnet ? news.wordnets.has(wordnet) : news.wordnets.size > 0;
  return itsSynsets(news, value) || (isEdited && 'later');
}

/** For an answer that changes only with the words that the wordnets have. */
export function theWords({ words }: News): Urgency {
  return words.size > 0 && 'later';
}

export function theProposals({ proposals }: News): Urgency {
  return proposals && 'now';
}

/** For an answer that no edit of a synset changes. */
export function noEdit(): Urgency {
  return false;
}
