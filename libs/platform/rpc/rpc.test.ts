import { credentials, loadPackageDefinition } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { Role } from '@proto/access/v1/access';
import { StoreServiceDefinition } from '@proto/store/v1/store';
import { HydraError } from '../errors';
import { createLogger } from '../logger';
import { collect, eventually } from '../testing/eventually';
import { person } from '../testing/services';
import { Connection } from './client';
import { bind, RpcServer } from './server';
import { readCaller } from './wire';

const TOKEN = 'a-token-for-this-test';
const { getStatus, dumpTables } = StoreServiceDefinition.methods;
const Service = {
  fullName: StoreServiceDefinition.fullName,
  methods: {
    getStatus,
    dumpTables,
    echo: { ...dumpTables, name: 'Echo', requestStream: true },
    undeclared: { ...getStatus, name: 'Undeclared', options: {} },
  },
};

let server, connection, client, address, lastCall;

beforeAll(async () => {
  server = new RpcServer({
    host: '127.0.0.1',
    port: 0,
    tls: {},
    log: createLogger({ logLevel: 'silent' }),
    services: [Service],
    authenticate: (metadata) => readCaller(metadata, TOKEN),
  });
  address = `127.0.0.1:${await server.listen()}`;
  const handlers = {
    async getStatus({ service }, call) {
      lastCall = call;
      if (service === 'slow')
        await new Promise((done) => call.signal.addEventListener('abort', done));
      if (service.startsWith('bad')) {
        throw new HydraError('aborted', service, { details: { current: service } });
      }
      if (service.startsWith('why')) {
        const values = { name: service };
        const details = { current: 'x'.repeat(23_900) };
        throw new HydraError('aborted', '猫'.repeat(2_000), { details, reason: 'taken', values });
      }
      return { busConnected: true };
    },
    async *dumpTables({ service }, call) {
      lastCall = call;
      yield { lines: 'one' };
      if (service === 'bad') throw new HydraError('not_found', 'no more');
      while (service === 'endless') yield { lines: 'x'.repeat(10_000) };
    },
    async *echo(requests) {
      for await (const { service } of requests) {
        if (service === 'bad') throw new HydraError('invalid_argument', 'refused');
        yield { lines: service };
      }
    },
    undeclared: () => ({}),
  };
  server.serve([bind(Service, handlers)]);
  connection = new Connection({ address, token: TOKEN });
  client = connection.client(Service);
});

afterAll(async () => {
  connection.close();
  await server.close();
});

async function* requests(...names) {
  for (const service of names) yield { service };
}

it('carries the caller and the request id in metadata', async () => {
  const as = person('Мария, 100%', Role.SERVICE, ['bg', 'a,b']);
  await client.getStatus({}, { as, requestId: 'r1' });
  expect(lastCall).toMatchObject({ caller: as, requestId: 'r1' });
});

it("carries an error's code, text and details", async () => {
  await expect(client.getStatus({ service: 'bad котка 100%' })).rejects.toMatchObject({
    code: 'aborted',
    message: 'bad котка 100%',
    details: { current: 'bad котка 100%' },
  });
});

it("carries an error's reason and values beside the longest text and details", async () => {
  const service = `why котка ${'x'.repeat(7_900)}`;
  const error = await client.getStatus({ service }).catch((thrown) => thrown);
  expect(error.toJSON()).toEqual({
    code: 'aborted',
    message: '猫'.repeat(2_000),
    details: { current: 'x'.repeat(23_900) },
    reason: 'taken',
    values: { name: service },
  });
});

it('sends neither reason nor values where there is none, or they are too long', async () => {
  for (const service of ['bad', `why${'x'.repeat(9_000)}`]) {
    const error = await client.getStatus({ service }).catch((thrown) => thrown);
    expect(Object.keys(error.toJSON())).toEqual(['code', 'message', 'details']);
  }
});

it('keeps the code of an error too long for trailers', async () => {
  const service = `bad${'😄'.repeat(50_000)}`;
  await expect(client.getStatus({ service })).rejects.toMatchObject({ code: 'aborted' });
});

it('refuses a lower role, a method with no role, and a wrong token', async () => {
  const denied = { code: 'permission_denied' };
  await expect(client.getStatus({}, { as: person('ana') })).rejects.toMatchObject(denied);
  await expect(client.undeclared({})).rejects.toMatchObject(denied);
  const stranger = new Connection({ address, token: 'wrong' });
  await expect(stranger.client(Service).getStatus({})).rejects.toMatchObject({
    code: 'unauthenticated',
  });
  stranger.close();
});

it('tells the handler when the deadline passes', async () => {
  await expect(client.getStatus({ service: 'slow' }, { timeoutMs: 500 })).rejects.toMatchObject({
    code: 'deadline_exceeded',
  });
  await eventually(() => expect(lastCall.signal.aborted).toBe(true));
});

it('streams responses, and then the error', async () => {
  expect(await collect(client.dumpTables({}))).toEqual([{ lines: 'one' }]);
  await expect(collect(client.dumpTables({ service: 'bad' }))).rejects.toMatchObject({
    code: 'not_found',
  });
});

it('cancels a stream that its reader leaves', async () => {
  for await (const response of client.dumpTables({ service: 'endless' })) {
    expect(response.lines).toBe('one');
    break;
  }
  await eventually(() => expect(lastCall.signal.aborted).toBe(true));
});

it('streams in both directions', async () => {
  expect(await collect(client.echo(requests('a', 'b')))).toEqual([{ lines: 'a' }, { lines: 'b' }]);
  await expect(collect(client.echo(requests('a', 'bad', 'c')))).rejects.toMatchObject({
    message: 'refused',
  });
});

it.each(['v1', 'v1alpha'])('describes its services through reflection %s', async (version) => {
  const proto = `@grpc/reflection/build/proto/grpc/reflection/${version}/reflection.proto`;
  const { grpc } = loadPackageDefinition(loadSync(require.resolve(proto)));
  const mirror = new grpc.reflection[version].ServerReflection(
    address,
    credentials.createInsecure(),
  );
  const call = mirror.serverReflectionInfo();
  call.write({ listServices: '*' });
  call.end({ fileContainingSymbol: Service.fullName });
  const [list, file] = await collect(call).finally(() => mirror.close());
  expect(list.listServicesResponse.service).toEqual([{ name: Service.fullName }]);
  expect(String(file.fileDescriptorResponse.fileDescriptorProto[0])).toContain('DumpTables');
});
