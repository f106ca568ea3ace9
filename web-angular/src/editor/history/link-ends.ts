// Names for the objects that added and removed links lead to.
import { textOf, withParts } from '@libs/wordnet/synset/parts';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';
import { synsetLabel } from '../../core/ui/synset-label';

const PAGE_IDS = 500;

const views = api(ViewServiceDefinition);

function objectName(part: string | undefined, synset: string): string {
  return part ? `${part} in ${synset}` : synset;
}

/** The names that the changed records give, which serve also for what has since been deleted. */
export function namesIn(changes: readonly SynsetChange[]): Map<number, string> {
  const names = new Map<number, string>();
  for (const synset of changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat())) {
    const label = synsetLabel(synset.literals);
    for (const part of withParts(synset)) names.set(part.id, objectName(textOf(part), label));
  }
  return names;
}

/** The present names of objects. One that is gone has none. */
export async function fetchNames(ids: number[], signal: AbortSignal): Promise<Map<number, string>> {
  const names = new Map<number, string>();
  for (let at = 0; at < ids.length; at += PAGE_IDS) {
    const { hits } = await views.getSummaries({ ids: ids.slice(at, at + PAGE_IDS) }, { signal });
    for (const { id, text, synset } of hits) {
      names.set(id, objectName(text, synsetLabel(synset?.literals ?? [])));
    }
  }
  return names;
}
