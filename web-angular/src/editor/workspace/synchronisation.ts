// Which panes follow the search, and each other.
import type { Place } from '../places/place';
import { newPane, type Pane } from './address';

/** The search, as the source of a direction. No wordnet can have this id. */
export const SEARCH = '?';

/** The directions that the user has switched, by `direction`. */
export type SyncSettings = Readonly<Partial<Record<string, boolean>>>;

export function direction(from: string, to: string): string {
  return `${from}>${to}`;
}

export function follows(switches: SyncSettings, from: string, to: string): boolean {
  return switches[direction(from, to)] ?? from === SEARCH;
}

/** What each pane's settings are kept under: its wordnet, and for a second pane of it a number. */
export function paneKeys(panes: readonly Pane[]): string[] {
  return panes.map(({ wordnet }, index) => {
    const earlier = panes.slice(0, index).filter((pane) => pane.wordnet === wordnet).length;
    return earlier > 0 ? `${wordnet} (${earlier + 1})` : wordnet;
  });
}

/** The panes once a result is chosen. Its wordnet's pane is opened if need be. */
export function afterSearch(panes: readonly Pane[], place: Place, switches: SyncSettings): Pane[] {
  const opened = withPaneOf(panes, place.wordnet);
  const keys = paneKeys(opened);
  return opened.map((pane, index) =>
    index >= panes.length || follows(switches, SEARCH, keys[index])
      ? { ...pane, id: place.id }
      : pane,
  );
}

/**
 * The panes once a place is gone to, and the index of the one that shows it: the pane `from` if it
 * is of that wordnet, or else the first that is. The panes that follow that pane come along.
 */
export function afterMove(
  panes: readonly Pane[],
  from: number,
  place: Place,
  switches: SyncSettings,
): { panes: Pane[]; index: number } {
  const opened = withPaneOf(panes, place.wordnet);
  const keys = paneKeys(opened);
  const fits = (pane?: Pane): boolean => pane?.wordnet === place.wordnet;
  const index = fits(opened[from]) ? from : opened.findIndex(fits);
  const moves = (each: number): boolean =>
    each === index || (place.id > 0 && follows(switches, keys[index], keys[each]));
  return {
    index,
    panes: opened.map((pane, each) => (moves(each) ? { ...pane, id: place.id } : pane)),
  };
}

/** Shows several places side by side, each in a pane of its own. */
export function sideBySide(panes: readonly Pane[], places: readonly Place[]): Pane[] {
  const shown = [...panes];
  const used = new Set<number>();
  for (const { id, wordnet } of places) {
    const free = shown.findIndex((pane, index) => pane.wordnet === wordnet && !used.has(index));
    const index = free >= 0 ? free : shown.length;
    shown[index] = { ...(shown[index] ?? newPane(wordnet)), id };
    used.add(index);
  }
  return shown;
}

function withPaneOf(panes: readonly Pane[], wordnet: string): readonly Pane[] {
  return panes.some((pane) => pane.wordnet === wordnet) ? panes : [...panes, newPane(wordnet)];
}
