import { HydraError } from '@libs/platform/errors';
import type { Synset } from '@proto/lexicon/v1/model';
import { type GetSynsetViewResponse, ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';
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

export async function synsetView(id: number, signal?: AbortSignal): Promise<SynsetView> {
  const { synset, ...view } = await views.getSynsetView({ id }, { signal });
  if (!synset) throw new HydraError('not_found', `There is no object ${id}.`);
  return { ...view, synset };
}

/** Finds what to show at a place. An equivalent that was `last` shown outlives its original. */
export async function shownAt(
  place: Place,
  last: PaneContent | undefined,
  signal: AbortSignal,
): Promise<PaneContent> {
  const stayed = last?.place.id === place.id && last.place.wordnet === place.wordnet;
  const original = await synsetView(place.id, signal).catch((error: unknown) => {
    if (!stayed || !last.view || HydraError.from(error).code !== 'not_found') throw error;
    return synsetView(last.view.synset.id, signal);
  });
  if (!place.wordnet || original.synset.wordnet === place.wordnet) return { place, view: original };
  const equivalent = original.equivalents.find(({ wordnet }) => wordnet === place.wordnet);
  return equivalent
    ? { place, view: await synsetView(equivalent.id, signal) }
    : { place, original };
}
