import { Order, SearchMode } from '@proto/query/v1/query';

export const MODES = [
  { id: 'word', label: 'Word', key: 'W', wire: SearchMode.SIMPLE },
  { id: 'regex', label: 'Regex', key: 'R', wire: SearchMode.REGEX },
  { id: 'formula', label: 'Formula', key: 'F', wire: SearchMode.FORMULA },
] as const;

export type Mode = (typeof MODES)[number]['id'];

export const ORDERS = [
  { id: undefined, label: 'Usual order', wire: Order.UNSPECIFIED },
  { id: 'frequency', label: 'Most frequent first', wire: Order.FREQUENCY },
  { id: 'tagged', label: 'Most tagged in the corpora first', wire: Order.TAGGED },
  { id: 'alphabetical', label: 'Alphabetical', wire: Order.ALPHABETICAL },
] as const;

export type OrderId = (typeof ORDERS)[number]['id'];

export interface Query {
  /** What is searched for; empty before the first search. */
  readonly text: string;
  readonly mode: Mode;
  /** The id of the wordnet to search in; empty for all. */
  readonly wordnet: string;
  /** The page of results, from 1. */
  readonly page: number;
  readonly order?: OrderId;
}

export const NO_QUERY: Query = { text: '', mode: 'word', wordnet: '', page: 1 };

export function requestOf({ text, mode, wordnet, order }: Query): {
  text: string;
  mode?: SearchMode;
  wordnet: string;
  order?: Order;
} {
  return {
    text,
    wordnet,
    mode: MODES.find(({ id }) => id === mode)?.wire,
    order: ORDERS.find(({ id }) => id === order)?.wire,
  };
}
