// The queue and the callers' shares, through a real gateway. The services' handlers are the test's
// own, so that it decides when a job ends.
import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { Readable } from 'node:stream';
import { Client, credentials, Metadata } from '@grpc/grpc-js';
import { HydraError } from '@libs/platform/errors';
import { httpClient } from '@libs/platform/http/client';
import { Connection } from '@libs/platform/rpc/client';
import { bind } from '@libs/platform/rpc/server';
import { receiveUpload, sendDownload, withScratchFolder } from '@libs/platform/rpc/transfer';
import { readSettings } from '@libs/platform/settings';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { scratchStore } from '@libs/platform/testing/scratch';
import { Role } from '@proto/access/v1/access';
import { AnnotationServiceDefinition as Annotation } from '@proto/annotation/v1/annotation';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { BackupServiceDefinition } from '@proto/gateway/v1/backup';
import { JobServiceDefinition } from '@proto/gateway/v1/job';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import { TransferServiceDefinition as Transfer } from '@proto/lexicon/v1/transfer';
import { startEmbedded } from '../../cli/workbench/embedded';
import { runCli } from '../support/processes';
import { fileOf } from '../support/small-store';
import { startWorkbench } from '../support/workbench';

const MIB = 2 ** 20;
let close: () => Promise<void>;
afterEach(() => close());

async function start(flags = {}) {
  const store = scratchStore();
  const settings = readSettings({ ...store.settings, port: 0, publicRead: true, ...flags }, {});
  /** The handlers that are at work, each with the function that lets it finish. */
  const held = new Map<string, () => void>();
  const hold = (name, { signal }) =>
    new Promise<void>((resolve, reject) => {
      held.set(name, resolve);
      signal.addEventListener('abort', () => reject(signal.reason));
    }).finally(() => held.delete(name));
  const service = (binding) => async (context) => {
    await context.openDatabase({});
    return { bindings: [binding], positions: async () => ({}), stop: async () => undefined };
  };
  const lexicon = bind(Transfer, {
    async *exportWordnet({ wordnet, format }, call) {
      if (wordnet) await hold(wordnet, call);
      if (format === 'none') throw new HydraError('invalid_argument', 'No such format.');
      const pieces = format === 'large' ? Array(160).fill(Buffer.alloc(MIB / 4)) : ['ко\n', 'тка'];
      yield* sendDownload(
        { name: 'a.xml', mediaType: 'text/xml', warnings: ['Less.'] },
        Readable.from(pieces),
      );
    },
    importWordnet: (requests, { signal }) =>
      withScratchFolder(async function* (folder) {
        await receiveUpload(requests, folder, settings, signal);
        yield { report: { revision: 7 } };
      }),
    listWordnetFormats: (_request, call) => hold(call.requestId, call).then(() => ({})),
  });
  const annotation = bind(Annotation, {
    async fillIn({ corpus, documentId }, call) {
      call.onProgress({ stage: 'Filling in', fraction: 0.5 });
      if (corpus) await hold(corpus, call);
      return { filled: documentId };
    },
  } as never);
  const server = await startEmbedded(settings, {
    lexicon: service(lexicon),
    annotation: service(annotation),
  });
  const ending = new AbortController();
  const connection = new Connection({ address: server.gateway.grpcAddress });
  close = async () => {
    ending.abort();
    connection.close();
    await server.stop();
    await store.drop();
  };

  /** With a name, an administrator of that name; with none, a visitor. */
  const headersOf = (name) =>
    name ? { authorization: `Bearer ${server.token}`, 'hydra-user': name } : {};
  const client = (definition, name = '', more = {}) =>
    httpClient(definition, { url: server.url, headers: () => headersOf(name), ...more });
  const account = { name: 'owner', role: Role.ADMINISTRATOR };
  await client(AccountServiceDefinition, 'owner').createAccount({
    account,
    password: 'a long password',
  });
  const { signal } = ending;
  return {
    ...server,
    held,
    client,
    signal,
    connection,
    jobs: async (name = 'owner', request = {}) =>
      (await client(JobServiceDefinition, name).listJobs(request)).jobs,
    /** Resolves with the file, or with the refusal. */
    exportAs: (name, wordnet, options = {}) =>
      client(Transfer, name)
        .exportWordnet({ wordnet }, { signal, ...options })
        .catch((error) => error),
    atWork: (...names) => eventually(() => expect([...held.keys()].sort()).toEqual(names)),
    post: (path, body, headers = {}) =>
      fetch(`${server.url}/api/hydra.${path}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify(body),
        signal,
      }),
  };
}

it('keeps slots for people while visitors export, and short jobs apart from long ones', async () => {
  const { exportAs, atWork, client, held, jobs } = await start({ maxJobs: 3 });
  const visitors = Array.from({ length: 12 }, () => exportAs('', 'visitor'));
  await eventually(async () => expect(await jobs()).toHaveLength(12));
  void exportAs('ana', 'ana');
  void exportAs('bob', 'bob');
  await atWork('ana', 'bob', 'visitor');
  const waiting = async () => (await jobs()).filter(({ progress }) => progress.stage === 'Waiting');
  await eventually(async () => expect(await waiting()).toHaveLength(11));

  const annotation = client(Annotation, 'eva');
  expect(await annotation.fillIn({ documentId: 3 })).toEqual({ filled: 3 });
  const wholeCorpus = annotation.fillIn({ corpus: 'eva' });
  await eventually(async () => expect(await waiting()).toHaveLength(12));
  held.get('visitor')();
  await atWork('ana', 'bob', 'eva');
  held.get('eva')();
  await wholeCorpus;
  for (let left = 11; left > 0; left--) {
    await atWork('ana', 'bob', 'visitor');
    held.get('visitor')();
    await eventually(async () => expect(await jobs()).toHaveLength(left + 1));
  }
  expect((await Promise.all(visitors)).map(({ name }) => name)).toEqual(Array(12).fill('a.xml'));
});

it('takes a program’s 300 calls of FillIn at once', async () => {
  const annotation = (await start()).client(Annotation, 'ana');
  const ids = Array.from({ length: 300 }, (_, at) => at + 1);
  const answers = await Promise.all(ids.map((documentId) => annotation.fillIn({ documentId })));
  expect(answers.map(({ filled }) => filled)).toEqual(ids);
});

it('refuses a job for which the line has no room, and still takes another caller’s', async () => {
  const { exportAs, atWork, held } = await start({ maxJobs: 1, maxWaitingJobs: 4 });
  void exportAs('ana', 'first');
  await atWork('first');
  expect(await Promise.race([exportAs('ana', ''), exportAs('ana', '')])).toMatchObject({
    code: 'resource_exhausted',
    reason: 'queue_full',
    message: expect.stringContaining('HYDRA_MAX_WAITING_JOBS'),
  });
  const other = exportAs('bob', '');
  held.get('first')();
  expect(await other).toMatchObject({ name: 'a.xml' });
});

it('tells of the wait and the progress only those who can take it', async () => {
  const { exportAs, atWork, held, client, post, jobs, connection, url, token } = await start({
    maxJobs: 1,
  });
  void exportAs('ana', 'first');
  await atWork('first');
  const heard = { download: [], unary: [], failing: [] };
  const hear = (kind) => ({ onProgress: (progress) => heard[kind].push(progress) });
  const download = exportAs('bob', '', hear('download'));
  await eventually(() =>
    expect(heard.download).toEqual([{ stage: 'Waiting', fraction: 0, ahead: 1 }]),
  );
  const unary = client(Annotation, 'eva').fillIn({ corpus: 'fill' }, hear('unary'));
  await eventually(() => expect(heard.unary).toMatchObject([{ ahead: 2 }]));
  const failing = client(Transfer, 'fay')
    .exportWordnet({ format: 'none' }, hear('failing'))
    .catch((error) => error);
  const upload = client(Transfer, 'gus').importWordnet({ options: {}, files: [fileOf('a', 'b')] });
  expect((await upload.next()).value.progress.stage).toBe('Waiting');
  const plain = post('lexicon.v1.TransferService/ExportWordnet', {}, { 'x-request-id': 'mine' });
  const overGrpc = collect(connection.client(Transfer).exportWordnet({}));
  const command = runCli(['export', '', '--format', 'lmf', '--server', url, '--token', token]);
  await eventually(async () =>
    expect((await jobs()).filter(({ progress }) => progress.ahead)).toHaveLength(7),
  );
  expect(await jobs('')).toEqual([]);
  expect(await jobs('', { requestId: 'mine' })).toMatchObject([
    { method: 'ExportWordnet', progress: { stage: 'Waiting' } },
  ]);

  held.get('first')();
  await eventually(() =>
    expect(heard.unary.at(-1)).toMatchObject({ stage: 'Filling in', fraction: 0.5 }),
  );
  held.get('fill')();
  expect(await unary).toEqual({ filled: 0 });
  expect(await download).toMatchObject({ name: 'a.xml', warnings: ['Less.'] });
  expect(await (await download).response.text()).toBe('ко\nтка');
  expect(await failing).toMatchObject({ message: 'No such format.' });
  expect((await collect(upload)).at(-1)).toMatchObject({ report: { revision: 7 } });
  expect(await (await plain).text()).toBe('ко\nтка');
  expect((await overGrpc).map(({ chunk }) => chunk.name || `${chunk.data}`)).toEqual([
    'a.xml',
    'ко\n',
    'тка',
  ]);
  expect(await command).toEqual({
    status: 0,
    stdout: 'ко\nтка',
    stderr: 'warning: Less.\n',
  });
});

it('ends a job that its caller leaves or an administrator stops, running or waiting', async () => {
  const { exportAs, atWork, jobs, url, token } = await start({ maxJobs: 1 });
  const leaving = new AbortController();
  const stopped = exportAs('ana', 'stopped');
  await atWork('stopped');
  void exportAs('bob', 'left', { signal: leaving.signal });
  await eventually(async () => expect(await jobs()).toHaveLength(2));
  void exportAs('eva', 'never', { signal: leaving.signal });
  await eventually(async () => expect(await jobs()).toHaveLength(3));
  const cli = (...args) => runCli(['jobs', ...args, '--server', url, '--token', token]);
  const [id, ...row] = (await cli()).stdout.split('\n')[0].split('\t');
  expect(row).toEqual(['ExportWordnet', 'ana', expect.stringMatching(/^\d+ s$/), 'Working']);
  expect(await cli('--cancel', id)).toMatchObject({ status: 0 });
  expect(await stopped).toMatchObject({
    code: 'canceled',
    reason: 'job_stopped',
    values: { name: 'tester' },
  });
  await atWork('left');
  leaving.abort();
  expect(await exportAs('ana', '')).toMatchObject({ name: 'a.xml' });
  await atWork();
  await eventually(async () => expect(await jobs()).toEqual([]));
});

it('makes a backup with a single slot, though that calls the services', async () => {
  const { client, exportAs, atWork, held } = await start({ maxJobs: 1 });
  void exportAs('ana', 'first');
  await atWork('first');
  const onProgress = (progress) => progress?.ahead && held.get('first')?.();
  const { response } = await client(BackupServiceDefinition, 'owner').createBackup(
    {},
    { onProgress },
  );
  expect(held.size).toBe(0);
  expect(
    await new Response(response.body.pipeThrough(new DecompressionStream('gzip'))).text(),
  ).toMatch(/{"end":true}\n$/);
});

describe('an end that stalls', () => {
  /** Sends the start of a form, and no more. */
  function stalledUpload({ url, token }) {
    const headers = {
      authorization: `Bearer ${token}`,
      'content-type': 'multipart/form-data; boundary=b',
    };
    const upload = httpRequest(`${url}/api/hydra.lexicon.v1.TransferService/ImportWordnet`, {
      method: 'POST',
      headers,
    });
    upload.on('error', () => undefined);
    upload.write('--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\nstart');
    return upload;
  }

  it('holds no slot', async () => {
    const server = await start({ maxJobs: 1 });
    const upload = stalledUpload(server);
    const unread = await server.client(Transfer, 'ana').exportWordnet({ format: 'large' });
    expect(await server.exportAs('bob', '')).toMatchObject({ name: 'a.xml' });
    await eventually(async () => expect(await server.jobs()).toHaveLength(2));
    expect((await unread.response.arrayBuffer()).byteLength).toBe(40 * MIB);
    upload.destroy();
  });

  it('is cut off after HYDRA_MAX_STALL_MS', async () => {
    const server = await start({ maxStallMs: 500 });
    const upload = stalledUpload(server);
    const [answer] = await once(upload, 'response');
    expect(`${await collect(answer)}`).toContain('HYDRA_MAX_STALL_MS');
    upload.destroy();
    const unread = await server.client(Transfer, 'ana').exportWordnet({ format: 'large' });
    await eventually(async () => expect(await server.jobs()).toEqual([]));
    await expect(unread.response.arrayBuffer()).rejects.toThrow();
  });
});

describe('a caller’s share of the gateway', () => {
  const SESSION = 'gateway.v1.SessionService/GetSession';
  const from = (hops) => ({ 'x-forwarded-for': hops });

  function overGrpc({ gateway }, hops) {
    const channel = new Client(gateway.grpcAddress, credentials.createInsecure());
    const same = (bytes) => bytes;
    const metadata = Metadata.fromHttp2Headers(from(hops));
    return new Promise((resolve) =>
      channel.makeUnaryRequest(`/hydra.${SESSION}`, same, same, Buffer.alloc(0), metadata, resolve),
    ).finally(() => channel.close());
  }

  it('limits a visitor’s rate by the address that the proxy saw, over JSON and gRPC together', async () => {
    const server = await start({ maxVisitorRate: 1, trustedProxies: 1 });
    const status = async (hops) => (await server.post(SESSION, {}, from(hops))).status;
    expect(await status('192.0.2.1')).toBe(200);
    const refused = await server.post(SESSION, {}, from('198.51.100.9, 192.0.2.1:4000'));
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([
      429,
      expect.stringMatching(/^\d+$/),
    ]);
    expect(await refused.json()).toMatchObject({
      code: 'resource_exhausted',
      reason: 'rate_limited',
    });
    const { code, metadata } = await overGrpc(server, '192.0.2.1');
    expect([code, metadata.get('retry-after')]).toEqual([8, [expect.stringMatching(/^\d+$/)]]);
    expect(await overGrpc(server, '192.0.2.2')).toBeNull();
    expect([await status('2001:db8::1'), await status('2001:db8::2')]).toEqual([200, 429]);
    const signedIn = { ...from('192.0.2.1'), authorization: `Bearer ${server.token}` };
    expect((await server.post(SESSION, {}, signedIn)).status).toBe(200);
  });

  it('believes no forwarded address without a trusted proxy', async () => {
    const server = await start({ maxVisitorRate: 1 });
    expect((await server.post(SESSION, {}, from('192.0.2.1'))).status).toBe(200);
    expect(await overGrpc(server, '192.0.2.2')).toMatchObject({ code: 8 });
  });

  it('lets the page and the command wait the limit out', async () => {
    const { client, post } = await start({ maxVisitorRate: 60 });
    while ((await post(SESSION, {})).status === 200);
    const session = client(SessionServiceDefinition, '', { patient: true });
    expect(await Promise.all([session.getSession({}), session.getSession({})])).toHaveLength(2);
  });

  it('serves only so many of one caller’s calls at a time, and others’ meanwhile', async () => {
    const { client, held, signal } = await start({ maxCallsAtOnce: 8 });
    const call = (name) => client(Transfer, name).listWordnetFormats({}, { signal });
    const calls = ['ana', 'ana', 'ana', 'ana'].map(call);
    await eventually(() => expect(held.size).toBe(2));
    await client(SessionServiceDefinition, 'ana').getSession({});
    calls.push(call('bob'));
    await eventually(() => expect(held.size).toBe(3));
    for (const finish of [...held.values()]) finish();
    await Promise.race(calls);
    await eventually(() => expect(held.size).toBe(2));
    for (const finish of [...held.values()]) finish();
    await Promise.all(calls);
  });

  it('bounds a visitor’s open jobs and event streams', async () => {
    const { url, signal, exportAs, atWork } = await start({ maxCallsAtOnce: 1 });
    void exportAs('', 'first');
    await atWork('first');
    expect(await exportAs('', '')).toMatchObject({ reason: 'too_many_at_once' });
    const listen = () => fetch(`${url}/api/events`, { signal });
    const listeners = await Promise.all(Array.from({ length: 5 }, listen));
    expect(listeners.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 429]);
    await listeners.find(({ ok }) => ok).body.cancel();
    await eventually(async () => expect((await listen()).status).toBe(200));
  });
});

it('logs no fault for an upload that is refused for its options', async () => {
  const workbench = await startWorkbench({ env: { HYDRA_LOG_LEVEL: 'info' } });
  close = () => workbench.close();
  const form = new FormData();
  form.set('options', '{"misspelt": true}');
  form.set('file', new Blob(['text']), 'a.tab');
  const path = '/api/hydra.lexicon.v1.TransferService/ImportWordnet';
  expect((await fetch(workbench.url + path, { method: 'POST', body: form })).status).toBe(400);
  const { output } = workbench.servers.all[0];
  await eventually(() => expect(output.stderr).toContain('ImportWordnetAsJob'));
  expect(output.stderr).not.toMatch(/Premature close|"failed"/);
});
