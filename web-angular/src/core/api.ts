import { property } from '@libs/platform/errors';
import { type HttpClient, httpClient } from '@libs/platform/http/client';
import { ownerOf, type ServiceDefinition } from '@libs/platform/rpc/definition';
import { reworded } from './reasons';

/** The highest revision of the lexicon that this tab has seen. */
class SeenRevision {
  private highest = 0;

  get value(): number {
    return this.highest;
  }

  see(revision: unknown): void {
    if (typeof revision !== 'number' || revision >>> 0 !== revision) return;
    this.highest = Math.max(this.highest, revision);
  }

  /** Forgets the revisions seen, for a server that may be back with another store, such as a restored backup. */
  forget(): void {
    this.highest = 0;
  }
}

export const seenRevision = new SeenRevision();

/** The services whose `revision` fields count the lexicon's commits. */
const REVISION_OWNERS = ['lexicon', 'query'];

function fail(error: unknown): never {
  throw reworded(error);
}

/**
 * A typed client of one service. Its requests ask for at least the highest revision seen, so people
 * always see their own edits. Its errors are in the page's words.
 */
export function api<Service extends ServiceDefinition>(service: Service): HttpClient<Service> {
  type Call = (request: object, options?: object) => unknown;
  const plain = httpClient(service, { url: '', patient: true }) as Record<string, Call>;
  const tellsRevisions = REVISION_OWNERS.includes(ownerOf(service));

  function note(response: unknown): unknown {
    for (const holder of [response, property(response, 'commit')]) {
      if (tellsRevisions) seenRevision.see(property(holder, 'revision'));
    }
    return response;
  }
  async function* noteEach(responses: AsyncIterable<unknown>): AsyncGenerator<unknown> {
    try {
      for await (const response of responses) yield note(response);
    } catch (error) {
      fail(error);
    }
  }

  const methods = Object.entries(plain).map(([name, call]): [string, Call] => [
    name,
    (request, options) => {
      // A method that has no such field drops it.
      const answer = call({ minRevision: seenRevision.value, ...request }, options);
      if (!(answer instanceof Promise)) return noteEach(answer as AsyncIterable<unknown>);
      return answer
        .catch((error: unknown) => {
          if (property(error, 'code') !== 'out_of_range') throw error;
          // The store never had that revision: a false event named it, or a backup was restored.
          seenRevision.forget();
          return call({ ...request, minRevision: 0 }, options);
        })
        .then(note, fail);
    },
  ]);
  return Object.fromEntries(methods) as HttpClient<Service>;
}
