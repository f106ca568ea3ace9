import { SERVICE_NAMES, type ServiceName } from '@libs/platform/host';
import { problem, reasonOf } from '@libs/platform/problems';
import type { Client } from '@libs/platform/rpc/client';
import { STATUS_MS } from '@libs/platform/status';
import type { GetStatusResponse, Problem, StoreServiceDefinition } from '@proto/store/v1/store';

const ANSWER_MS = STATUS_MS + 1_000;
/** With one of these in the lexicon, no edit can be saved until somebody acts. */
const UNWRITABLE = ['disk_full', 'read_only', 'disk_fault'];

export interface Health {
  /** `degraded` means that the editor works, but something else is among the problems. */
  readonly status: 'ok' | 'degraded' | 'down';
  readonly services: Record<string, { up: boolean; bus: boolean }>;
  /** How many entries of another service's log each service has yet to apply. */
  readonly eventLag: { service: string; log: string; behind: number }[];
  readonly problems: (Problem & { service: string })[];
}

type Status = GetStatusResponse & { up: boolean };

async function settled(asking: Promise<GetStatusResponse>): Promise<Status> {
  try {
    return { ...(await asking), up: true };
  } catch (error) {
    const problems = [problem(reasonOf(error) ?? 'service_away')];
    return { up: false, busConnected: false, positions: {}, problems };
  }
}

/** Asks one replica of each service. */
export async function checkHealth(
  store: (service: ServiceName) => Client<StoreServiceDefinition>,
  gateway: Promise<GetStatusResponse>,
): Promise<Health> {
  const asked = [
    ['gateway', gateway] as const,
    ...SERVICE_NAMES.map(
      (service) =>
        [service, store(service).getStatus({ service }, { timeoutMs: ANSWER_MS })] as const,
    ),
  ];
  const statuses = new Map<string, Status>(
    await Promise.all(asked.map(async ([name, asking]) => [name, await settled(asking)] as const)),
  );
  const services: Health['services'] = {};
  const eventLag: Health['eventLag'] = [];
  const problems: Health['problems'] = [];
  for (const [service, status] of statuses) {
    services[service] = { up: status.up, bus: status.busConnected };
    problems.push(...status.problems.map((each) => ({ service, ...each })));
    for (const [log, position] of Object.entries(status.positions)) {
      const head = statuses.get(log)?.positions[log];
      if (log === service || head === undefined) continue;
      eventLag.push({ service, log, behind: Math.max(0, head - position) });
    }
  }
  const whole = problems.length === 0 && Object.values(services).every(({ bus }) => bus);
  const editorWorks =
    ['gateway', 'lexicon', 'query'].every((service) => services[service].up) &&
    !problems.some(({ service, reason }) => service === 'lexicon' && UNWRITABLE.includes(reason));
  return { status: whole ? 'ok' : editorWorks ? 'degraded' : 'down', services, eventLag, problems };
}
