import { spawnSync } from 'node:child_process';
import { request } from 'node:http';
import { packageFile } from '@libs/platform/package-files';
import { scratchStore } from '@libs/platform/testing/scratch';
import { runCli } from '../support/processes';
import { startWorkbench, type Workbench } from '../support/workbench';

const GET_SESSION = '/api/hydra.gateway.v1.SessionService/GetSession';
const ANNOUNCE = '/api/hydra.gateway.v1.PresenceService/Announce';

let workbench: Workbench;
const other = scratchStore();
beforeAll(async () => void (workbench = await startWorkbench()));
afterAll(() => Promise.all([workbench.close(), other.drop()]));

/** Unlike `fetch`, this can set Host. */
function post(path: string, headers = {}, body = '{}') {
  return new Promise((resolve, reject) => {
    const options = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
    request(workbench.url + path, options, async (response) => {
      const text = (await response.toArray()).join('');
      resolve({ status: response.statusCode, ...JSON.parse(text) });
    })
      .on('error', reject)
      .end(body);
  });
}

describe('starting', () => {
  it('prints only its address on standard output', () => {
    expect(workbench.servers.all[0].output.stdout).toBe(`${workbench.url}\n`);
  });

  it('says so when the port is taken', async () => {
    const port = new URL(workbench.url).port;
    const result = await runCli(['serve', '--data', other.settings.data, '--port', port]);
    expect(result).toMatchObject({ status: 3, stdout: '' });
    expect(result.stderr).toBe(
      `error: Port ${port} is taken by another program. Choose another with --port or HYDRA_PORT.\n`,
    );
  });

  it('says who is using the data folder', async () => {
    const result = await runCli(['serve', '--data', workbench.data, '--port', '0']);
    expect(result.status).toBe(3);
    expect(result.stderr).toContain(`is in use by the server at ${workbench.url}`);
  });

  it('says so when Node is too old', () => {
    const old = "Object.defineProperty(process.versions, 'node', { value: '20.18.1' });";
    const script = `${old} require(${JSON.stringify(packageFile('cli', 'hydra-wn.js'))})`;
    const { status, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect([status, stderr]).toEqual([3, expect.stringContaining('needs Node.js 20.19 or later')]);
  });

  it('refuses to be reachable from other machines without accounts', async () => {
    const env = { HYDRA_ALLOWED_HOSTS: 'wordnet.example' };
    const result = await runCli(['serve', '--data', other.settings.data, '--port', '0'], { env });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('user add') });
  });

  it('names a wrong setting, and what a service alone is missing', async () => {
    const wrong = await runCli(['serve', '--data', other.settings.data, '--port', 'eighty']);
    expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining('--port') });
    const alone = await runCli(['serve', '--service', 'lexicon']);
    expect(alone.stderr).toContain('set HYDRA_DATABASE_URL and HYDRA_BROKER_URL');
  });
});

describe('a loopback server with no accounts', () => {
  it('needs only a name', async () => {
    expect(await post(GET_SESSION, { 'hydra-user': encodeURIComponent('Ана') })).toMatchObject({
      status: 200,
      name: 'Ана',
      accounts: false,
    });
  });

  it.each([
    { host: 'rebound.example' },
    { host: '127.0.0.1.rebound.example' },
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
  ])('refuses %j', async (headers) => {
    expect(await post(GET_SESSION, headers)).toMatchObject({
      status: 403,
      code: 'permission_denied',
    });
  });

  it('takes its own origin, under either name', async () => {
    const host = `localhost:${new URL(workbench.url).port}`;
    expect(await post(GET_SESSION, { host, origin: `http://${host}` })).toMatchObject({
      status: 200,
    });
  });

  it('serves the app under a strict policy with a fresh nonce', async () => {
    const [first, second] = await Promise.all([
      fetch(workbench.url),
      fetch(`${workbench.url}/any/route`),
    ]);
    const policy = first.headers.get('content-security-policy');
    expect(policy).toContain("script-src 'self';");
    expect(policy).not.toContain('unsafe');
    expect(await first.text()).toContain(/'nonce-([^']+)'/.exec(policy)[1]);
    expect(second.headers.get('content-security-policy')).not.toBe(policy);
  });
});

describe('a bad request', () => {
  it.each([
    ['{"tab": "t", "synsetID": 1}', /synsetID/],
    ['{"tab": "t", "synsetId": "many"}', /synsetId must be a whole number, not "many"/],
    ['{"tab": "t", "synsetId": 1e12}', /synsetId must be a whole number within its range/],
    ['{"tab"', /cannot be read/],
    ['[]', /not valid/],
  ])('%s is refused with its cause', async (body, cause) => {
    expect(await post(ANNOUNCE, {}, body)).toEqual({
      status: 400,
      code: 'invalid_argument',
      message: expect.stringMatching(cause),
    });
  });

  it('is refused if it is not JSON, or for an unknown or internal method', async () => {
    expect(await post(ANNOUNCE, { 'content-type': 'text/plain' })).toMatchObject({ status: 415 });
    expect(await post('/api/hydra.query.v1.QueryService/Nothing')).toMatchObject({ status: 404 });
    expect(await post('/api/hydra.store.v1.StoreService/DumpTables')).toMatchObject({
      status: 404,
    });
  });
});

it('streams events to a listener', async () => {
  const events = (await fetch(`${workbench.url}/api/events`)).body.pipeThrough(
    new TextDecoderStream(),
  );
  await post(ANNOUNCE, { 'hydra-user': 'ana' }, '{"tab": "t", "synsetId": 7}');
  let text = '';
  for await (const piece of events) if ((text += piece).includes('}\n\n')) break;
  expect(text).toContain(
    'event: gateway.presence\ndata: {"name":"ana","tab":"t","synsetId":7}\n\n',
  );
});

it('reports health and event lag', async () => {
  expect(await (await fetch(`${workbench.url}/healthz`)).json()).toMatchObject({ status: 'ok' });
  const metrics = await (await fetch(`${workbench.url}/metrics`)).text();
  expect(metrics).toContain('hydra_event_lag{service="query",log="lexicon"} 0');
  expect(metrics).toMatch(/hydra_call_seconds_count\{method=".*GetSession",code="ok"\} \d/);
});

it('ends cleanly when asked to, even with a listener', async () => {
  await fetch(`${workbench.url}/api/events`);
  expect(await workbench.stop()).toEqual([0]);
});
