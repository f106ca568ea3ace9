// The only place that knows every service. Each is loaded when needed, so that a command which
// talks to a running server starts quickly.
import type { Migrations } from '@libs/platform/database/open';
import type { ServiceName } from '@libs/platform/host';
import type { StartService } from '@libs/platform/service';

export const PROCESSES = ['lexicon', 'query', 'annotation', 'gateway'] as const;
export type ProcessName = (typeof PROCESSES)[number];

export const START: Record<ServiceName, StartService> = {
  lexicon: async (context) =>
    (await import('../../services/lexicon/service')).startLexicon(context),
  query: async (context) => (await import('../../services/query/service')).startQuery(context),
  annotation: async (context) =>
    (await import('../../services/annotation/service')).startAnnotation(context),
};

/** The services that have tables. */
export const MIGRATIONS: Record<string, () => Promise<Migrations>> = {
  lexicon: async () => (await import('../../services/lexicon/storage/migrations')).MIGRATIONS,
  annotation: async () => (await import('../../services/annotation/storage/migrations')).MIGRATIONS,
  gateway: async () => (await import('../../services/gateway/storage/migrations')).MIGRATIONS,
};
