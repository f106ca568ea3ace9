import { StoreServiceDefinition } from '@proto/store/v1/store';
import type { Database } from './database/database';
import { dumpTables } from './database/dump';
import { HydraError } from './errors';
import type { EventBus } from './events/bus';
import { bind, type Binding } from './rpc/server';
import type { RunningService } from './service';
import { statusOf } from './status';

function requireHosted<Item>(items: ReadonlyMap<string, Item>, service: string): Item {
  const item = items.get(service);
  if (!item)
    throw new HydraError('not_found', `The ${service} service does not run at this address.`);
  return item;
}

export function storeBinding(
  services: ReadonlyMap<string, RunningService>,
  databases: ReadonlyMap<string, Database<unknown>>,
  bus: EventBus,
): Binding {
  return bind(StoreServiceDefinition, {
    getStatus: ({ service }) =>
      statusOf(requireHosted(services, service).positions(), databases.get(service), bus),
    async *dumpTables({ service }) {
      for await (const lines of dumpTables(service, requireHosted(databases, service)))
        yield { lines };
    },
  });
}
