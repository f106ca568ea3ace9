import { promises as dns } from 'node:dns';
import { StoreServiceDefinition } from '@proto/store/v1/store';
import { createLogger } from '../logger';
import { eventually } from '../testing/eventually';
import { SERVICE_CALLER } from './caller';
import { Connection } from './client';
import { bind, RpcServer } from './server';

async function startReplica(host: string, port = 0) {
  const server = new RpcServer({
    host,
    port,
    tls: {},
    log: createLogger({ logLevel: 'silent' }),
    services: [StoreServiceDefinition],
    authenticate: () => SERVICE_CALLER,
  });
  server.serve([bind(StoreServiceDefinition, { getStatus: () => ({ positions: { [host]: 1 } }) })]);
  return { server, port: await server.listen() };
}

it('finds a replica that is added under a name, and leaves one that is taken away, with no failed call', async () => {
  const first = await startReplica('127.0.0.1');
  const second = await startReplica('127.0.0.2', first.port);
  let addresses = ['127.0.0.1'];
  const resolver = jest
    .spyOn(dns, 'lookup')
    .mockImplementation(async () => addresses.map((address) => ({ address, family: 4 })));
  const connection = new Connection({ address: `query.test:${first.port}`, lookUpEveryMs: 50 });
  const client = connection.client(StoreServiceDefinition);
  const failures = [];
  async function answering() {
    const calls = Array.from({ length: 6 }, () => client.getStatus({}));
    const answers = await Promise.all(calls).catch((error) => (failures.push(error), []));
    return [...new Set(answers.flatMap(({ positions }) => Object.keys(positions)))].sort();
  }
  try {
    for (addresses of [['127.0.0.1'], ['127.0.0.1', '127.0.0.2'], ['127.0.0.2']])
      await eventually(async () => expect(await answering()).toEqual(addresses));
    expect(failures).toEqual([]);
  } finally {
    connection.close();
    resolver.mockRestore();
    await Promise.all([first.server.close(), second.server.close()]);
  }
});
