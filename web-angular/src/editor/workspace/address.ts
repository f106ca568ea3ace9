// The editor's state as query parameters: `?q=cat&hit=12&panes=en:12:tree:holo_part,bg:12`.
import { NEW_SYNSET } from '../drafts/draft';
import type { Place } from '../places/place';
import { MODES, NO_QUERY, ORDERS, type Query } from '../search/query';

export interface Pane extends Place {
  readonly view: string;
  /** The relation that its tree follows. */
  readonly relation: string;
}

export interface Address {
  readonly query: Query;
  /** The id of the chosen result. */
  readonly hit: number;
  readonly panes: readonly Pane[];
}

const LARGEST_ID = 2 ** 31 - 1;
const LAST_PAGE = 10_000_000;
const BLANK: Pane = { wordnet: '', id: 0, view: 'main', relation: 'hypernym' };

export function newPane(wordnet: string, id = 0): Pane {
  return { ...BLANK, wordnet, id };
}

/** An object id, or 0 for anything else. */
export function readId(text: string | null | undefined): number {
  return /^\d+$/.test(text ?? '') && Number(text) <= LARGEST_ID ? Number(text) : 0;
}

export function readPanes(text: string): Pane[] {
  return text
    .split(',')
    .map((pane) => pane.split(':'))
    .filter(([wordnet]) => wordnet)
    .map(([wordnet, id, view, relation]) => ({
      wordnet,
      id: id === 'new' ? NEW_SYNSET : readId(id),
      view: view || BLANK.view,
      relation: relation || BLANK.relation,
    }));
}

export function writePanes(panes: readonly Pane[]): string {
  const written = panes.map(({ wordnet, id, view, relation }) =>
    [
      wordnet,
      id === NEW_SYNSET ? 'new' : id || '',
      view === BLANK.view ? '' : view,
      relation === BLANK.relation ? '' : relation,
    ]
      .join(':')
      .replace(/:+$/, ''),
  );
  return written.join(',');
}

/** Reads an address. Whatever is missing or makes no sense takes its default. */
export function readAddress(params: { get(name: string): string | null }): Address {
  return {
    query: {
      text: params.get('q') ?? '',
      mode: MODES.find(({ id }) => id === params.get('mode'))?.id ?? NO_QUERY.mode,
      wordnet: params.get('in') ?? '',
      page: Math.min(readId(params.get('page')), LAST_PAGE) || 1,
      order: ORDERS.find(({ id }) => id === params.get('order'))?.id,
    },
    hit: readId(params.get('hit')),
    panes: readPanes(params.get('panes') ?? ''),
  };
}

/** An address without its defaults. `panes` stays: without it, the remembered panes open. */
export function writeAddress({ query, hit, panes }: Address): Record<string, string> {
  const optional = Object.entries({
    q: query.text,
    mode: query.mode === NO_QUERY.mode ? '' : query.mode,
    in: query.wordnet,
    order: query.order ?? '',
    page: query.page > 1 ? `${query.page}` : '',
    hit: hit ? `${hit}` : '',
  });
  return { ...Object.fromEntries(optional.filter(([, value]) => value)), panes: writePanes(panes) };
}
