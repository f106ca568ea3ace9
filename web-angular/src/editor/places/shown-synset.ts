import { HydraError } from '@libs/platform/errors';
import type { Synset } from '@proto/lexicon/v1/model';
import { type GetSynsetViewResponse, ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';
import { heirOf } from './heir';
import type { Place } from './place';

export type SynsetView = GetSynsetViewResponse & { readonly synset: Synset };

export interface PaneContent {
  readonly place: Place;
  /** The synset of the place's wordnet. */
  readonly view?: SynsetView;
  /** The synset of another wordnet, where the place's own has no equivalent of it. */
  readonly original?: SynsetView;
}

const views = api(ViewServiceDefinition);

export function synsetView(id: number, signal?: AbortSignal): Promise<SynsetView> {
  return synsetViewAt('', id, signal);
}

/** `at` names a release or a revision, and is empty for the present. */
export async function synsetViewAt(
  at: string,
  id: number,
  signal?: AbortSignal,
): Promise<SynsetView> {
  const { synset, ...view } = await views.getSynsetView({ id, at }, { signal });
  if (!synset) throw new HydraError('not_found', `There is no object ${id}.`);
  return { ...view, synset };
}

function isGone(error: unknown): boolean {
  return HydraError.from(error).code === 'not_found';
}

/** The place's own synset, else the one that was `last` shown there, else the heir of either. */
async function synsetAt(
  { id, wordnet }: Place,
  last: number | undefined,
  signal: AbortSignal,
): Promise<SynsetView> {
  try {
    return await synsetView(id, signal);
  } catch (error) {
    if (!isGone(error)) throw error;
    if (last && last !== id) {
      return synsetAt({ id: last, wordnet }, undefined, signal).catch((next: unknown) => {
        if (!isGone(next)) throw next;
        return synsetAt({ id, wordnet }, undefined, signal);
      });
    }
    const heir = await heirOf(id, wordnet, signal);
    if (!heir) throw error;
    return synsetView(heir, signal);
  }
}

/** Finds what to show at a place. */
export async function shownAt(
  place: Place,
  at: string,
  last: PaneContent | undefined,
  signal: AbortSignal,
): Promise<PaneContent> {
  const stayed = last?.place.id === place.id && last.place.wordnet === place.wordnet;
  const shown = stayed ? (last.view ?? last.original) : undefined;
  const original = at
    ? await synsetViewAt(at, place.id, signal)
    : await synsetAt(place, shown?.synset.id, signal);
  if (!place.wordnet || original.synset.wordnet === place.wordnet) return { place, view: original };
  const equivalent = original.equivalents.find(({ wordnet }) => wordnet === place.wordnet);
  return equivalent
    ? { place, view: await synsetViewAt(at, equivalent.id, signal) }
    : { place, original };
}
