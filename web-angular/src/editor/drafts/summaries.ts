import type { HttpClient } from '@libs/platform/http/client';
import type { Hit } from '@proto/query/v1/summary';
import type { ViewServiceDefinition } from '@proto/query/v1/view';

const SUMMARIES_AT_ONCE = 500;

/** The objects that exist, by id. */
export async function summariesOf(
  views: HttpClient<ViewServiceDefinition>,
  ids: readonly number[],
  since?: { minRevision: number },
): Promise<Map<number, Hit>> {
  const distinct = [...new Set(ids)];
  const found = new Map<number, Hit>();
  for (let from = 0; from < distinct.length; from += SUMMARIES_AT_ONCE) {
    const some = distinct.slice(from, from + SUMMARIES_AT_ONCE);
    for (const hit of (await views.getSummaries({ ids: some, ...since })).hits) {
      found.set(hit.id, hit);
    }
  }
  return found;
}
