import { SearchMode } from '@proto/query/v1/query';

export const MODES = [
  { id: 'word', label: 'Word', key: 'W', wire: SearchMode.SIMPLE },
  { id: 'regex', label: 'Regex', key: 'R', wire: SearchMode.REGEX },
  { id: 'formula', label: 'Formula', key: 'F', wire: SearchMode.FORMULA },
] as const;

export type Mode = (typeof MODES)[number]['id'];

export interface Query {
  /** What is searched for; empty before the first search. */
  readonly text: string;
  readonly mode: Mode;
  /** The id of the wordnet to search in; empty for all. */
  readonly wordnet: string;
  /** The page of results, from 1. */
  readonly page: number;
}

export const NO_QUERY: Query = { text: '', mode: 'word', wordnet: '', page: 1 };

export function requestOf({ text, mode, wordnet }: Query): {
  text: string;
  mode?: SearchMode;
  wordnet: string;
} {
  return { text, wordnet, mode: MODES.find(({ id }) => id === mode)?.wire };
}
