// A worker has no connection of its own to the query service, so its calls go through the thread
// that started it.
import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import { HydraError } from '@libs/platform/errors';
import type { Client } from '@libs/platform/rpc/client';
import type { Call } from '@libs/platform/rpc/server';
import { runWorker } from '@libs/platform/workers';
import { SenseServiceDefinition } from '@proto/query/v1/sense';

export type Senses = Client<SenseServiceDefinition>;

/** The part of a worker's input that names its channel. */
export interface Relayed {
  readonly relay: string;
}

interface Question {
  readonly id: number;
  readonly method: keyof Senses;
  readonly request: object;
}

interface Answer {
  readonly id: number;
  readonly response?: unknown;
  readonly error?: unknown;
}

/** Runs a worker as `runWorker` does, and answers its calls to the query service. */
export async function* runRelayedWorker<Input extends Relayed, Output>(
  name: string,
  input: Omit<Input, 'relay'>,
  senses: Senses,
  call: Call,
): AsyncGenerator<Output> {
  const channel = new BroadcastChannel(randomUUID());
  let open = true;
  const send = (answer: Answer): void => void (open && channel.postMessage(answer));
  channel.onmessage = (event) => {
    const { id, method, request } = (event as { data: Question }).data;
    senses[method](request, call).then(
      (response) => send({ id, response }),
      (error: unknown) => send({ id, error: HydraError.from(error).toJSON() }),
    );
  };
  try {
    yield* runWorker<object, Output>(name, { ...input, relay: channel.name }, call.signal);
  } finally {
    open = false;
    channel.close();
  }
}

let lastChannel: BroadcastChannel | undefined;

/** The worker's end of the relay. It lasts until the worker's next job. */
export function relayedSenses({ relay }: Relayed): Senses {
  lastChannel?.close();
  const channel = (lastChannel = new BroadcastChannel(relay));
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  channel.onmessage = (event) => {
    const answer = (event as { data: Answer }).data;
    waiting.get(answer.id)?.(answer);
    waiting.delete(answer.id);
  };
  const ask = (method: string, request: object): Promise<unknown> =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, ({ response, error }) =>
        error ? reject(HydraError.fromJSON(error)) : resolve(response),
      );
      channel.postMessage({ id: lastId, method, request });
    });
  const methods = Object.keys(SenseServiceDefinition.methods);
  return Object.fromEntries(
    methods.map((method) => [method, (request: object) => ask(method, request)]),
  ) as Senses;
}
