import type { EventBus } from '@libs/platform/events/bus';
import type { Store } from '../storage/tables';

const CHANGE_TOPIC = 'annotation.change';

const PUBLISHED_AT_ONCE = 200;

/** Publishes the stored events in order. One may go out twice, but none is lost. */
export async function publishEvents(
  store: Store,
  bus: EventBus,
  signal: AbortSignal,
): Promise<void> {
  for (;;) {
    signal.throwIfAborted();
    const query = store.read.selectFrom('outbox').selectAll().orderBy('sequence');
    const rows = await query.limit(PUBLISHED_AT_ONCE).execute();
    if (rows.length === 0) return;
    for (const { event } of rows) await bus.publish(CHANGE_TOPIC, JSON.parse(event));
    const { sequence } = rows[rows.length - 1];
    await store.write((tx) => tx.deleteFrom('outbox').where('sequence', '<=', sequence).execute());
    if (rows.length < PUBLISHED_AT_ONCE) return;
  }
}
