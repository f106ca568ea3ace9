import { property } from '@libs/platform/errors';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { PastServiceDefinition } from '@proto/query/v1/past';
import type { Engine } from '../engine';
import type { Past } from './past';

/**
 * Binds a service so that a request with `at` meets the same handler, on an engine of that time. So
 * does every request of a published wordnet's visitor, on an engine that has nothing else.
 */
export function withPast(
  bindingOf: (engine: Engine) => Binding,
  present: Engine,
  past: Past,
): Binding {
  const { service, handlers } = bindingOf(present);

  async function answer(name: string, at: string, request: unknown, call: Call): Promise<unknown> {
    return bindingOf(await past.open(at, call)).handlers[name](request, call);
  }
  async function* stream(responses: () => Promise<unknown>): AsyncGenerator<unknown> {
    yield* (await responses()) as AsyncIterable<unknown>;
  }
  function handle(name: string, request: unknown, call: Call): unknown {
    const at = (property(request, 'at') as string | undefined) ?? '';
    if (!at && call.caller.publication === undefined) return handlers[name](request, call);
    const fromPast = (): Promise<unknown> => answer(name, at, request, call);
    return service.methods[name].responseStream ? stream(fromPast) : fromPast();
  }

  const names = Object.keys(handlers);
  return {
    service,
    handlers: Object.fromEntries(names.map((name) => [name, handle.bind(undefined, name)])),
  };
}

export function pastBinding(past: Past): Binding {
  return bind(PastServiceDefinition, {
    async getPast({ at }, call) {
      const { snapshotAt, time } = await past.open(at, call);
      const { revision, catalog } = await snapshotAt(0);
      const [wordnets, checks] = [[...catalog.wordnets.values()], [...catalog.ownChecks]];
      const relations = [...catalog.definedRelations];
      return { catalog: { revision, wordnets, relations, checks }, time };
    },
  });
}
