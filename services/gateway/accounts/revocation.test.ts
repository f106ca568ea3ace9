// A real gateway, before a lexicon whose calls go on until they are cancelled.
import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { connect } from '@libs/client/client';
import { Host } from '@libs/platform/host';
import { httpClient } from '@libs/platform/http/client';
import { bind } from '@libs/platform/rpc/server';
import { readSettings } from '@libs/platform/settings';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { scratchStore } from '@libs/platform/testing/scratch';
import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { type Gateway, startGateway } from '../service';

const FOLDER_TOKEN = 'folder-token';
const PASSWORD = 'correct horse';
const store = scratchStore();
let host: Host;
let gateway: Gateway;
let running = 0;
let finish = new AbortController();

async function untilEnded({ signal }) {
  running++;
  const ended = AbortSignal.any([signal, finish.signal]);
  if (!ended.aborted) await once(ended, 'abort');
  running--;
  signal.throwIfAborted();
  return {};
}

function after(first: object) {
  return async function* (_request, call) {
    yield first;
    await untilEnded(call);
  };
}

const endlessLexicon = async () => ({
  bindings: [
    bind(CatalogServiceDefinition, { getOrigins: () => ({}) } as never),
    bind(LexiconServiceDefinition, {
      streamSynsets: after({}),
      commit: (_request, call) => untilEnded(call),
    } as never),
    bind(TransferServiceDefinition, {
      exportWordnet: after({ chunk: { name: 'en.xml', data: Buffer.from('<') } }),
    } as never),
    bind(MorphologyServiceDefinition, { addMorphology: after({}) } as never),
  ],
  positions: async () => ({}),
  stop: async () => undefined,
});

const url = () => `http://127.0.0.1:${gateway.port}`;
const bearer = (token: string) => ({ authorization: `Bearer ${token}` });
const client = (service, token = FOLDER_TOKEN) =>
  httpClient(service, { url: url(), headers: () => bearer(token) });
const accounts = () => client(AccountServiceDefinition);

beforeAll(async () => {
  const settings = readSettings({ ...store.settings, port: 0, grpcPort: 0, publicRead: true }, {});
  host = await Host.create(settings);
  await host.serve({ lexicon: endlessLexicon });
  gateway = await startGateway(host, settings, FOLDER_TOKEN);
  const account = { name: 'owner', role: Role.ADMINISTRATOR };
  await accounts().createAccount({ account, password: PASSWORD });
});
afterEach(() => void (finish = new AbortController()));
afterAll(async () => {
  await gateway.stop();
  await host.stop();
  await store.drop();
});

async function newEditor(name: string) {
  const account = { name, role: Role.EDITOR, wordnets: ['en', 'bg'] };
  await accounts().createAccount({ account, password: PASSWORD });
  return { account, ...(await accounts().createToken({ account: name })) };
}

/** Begins one call of each kind. `outcomes` settles when all have ended. */
async function beginCalls(token: string) {
  const grpc = connect(gateway.grpcAddress, { token });
  const lexicon = client(LexiconServiceDefinition, token);
  const files = [{ name: 'forms.txt', content: new Blob(['cats\tcat']) }];
  const download = await client(TransferServiceDefinition, token).exportWordnet({});
  const outcomes = Promise.all(
    [
      collect(lexicon.streamSynsets({})),
      collect(grpc.LexiconService.streamSynsets({})),
      lexicon.commit({}),
      grpc.LexiconService.commit({}),
      collect(client(MorphologyServiceDefinition, token).addMorphology({ options: {}, files })),
      download.response.text().catch(() => Promise.reject({ code: 'cut off' })),
    ].map((call) =>
      call.then(
        () => 'whole',
        ({ code }) => code,
      ),
    ),
  ).finally(() => grpc.close());
  const events = await fetch(`${url()}/api/events`, { headers: bearer(token) });
  await eventually(() => expect(running).toBe(6));
  return { outcomes, events: events.text() };
}

it.each([
  ['a revoked token', 'unauthenticated', ({ token }) => accounts().revokeToken(token)],
  ['a deleted account', 'unauthenticated', ({ account }) => accounts().deleteAccount(account)],
  [
    'a demoted account',
    'permission_denied',
    ({ account }) => accounts().updateAccount({ account: { ...account, role: Role.ANNOTATOR } }),
  ],
  [
    'an editor who loses a wordnet',
    'permission_denied',
    ({ account }) => accounts().updateAccount({ account: { ...account, wordnets: ['bg'] } }),
  ],
])('ends every kind of call of %s, in the service too', async (name, code, change) => {
  const editor = await newEditor(name);
  const { outcomes, events } = await beginCalls(editor.secret);
  await change(editor);
  expect(await outcomes).toEqual([code, code, code, code, code, 'cut off']);
  await events;
  await eventually(() => expect(running).toBe(0));
});

it('lets a promoted account’s calls go on, and ends only its event stream', async () => {
  const { account, secret } = await newEditor('promoted');
  const { outcomes, events } = await beginCalls(secret);
  await accounts().revokeToken((await accounts().createToken({ account: account.name })).token);
  await accounts().updateAccount({ account: { ...account, role: Role.ADMINISTRATOR } });
  await events;
  finish.abort();
  expect(await outcomes).toEqual(Array(6).fill('whole'));
});

it('ends a call whose body arrives after its token was revoked', async () => {
  const { token, secret } = await newEditor('slow');
  const request = httpRequest(`${url()}/api/hydra.lexicon.v1.LexiconService/Commit`, {
    method: 'POST',
    headers: { ...bearer(secret), 'content-type': 'application/json', expect: '100-continue' },
  });
  await once(request, 'continue');
  request.write('{');
  const answer = once(request, 'response');
  await accounts().revokeToken(token);
  request.end('}');
  expect(await json((await answer)[0])).toMatchObject({ code: 'unauthenticated' });
});

it('ends the event stream of a session that signs out, though visitors may listen', async () => {
  const post = (route: string, headers = {}) =>
    fetch(`${url()}/api/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ name: 'owner', password: PASSWORD }),
    });
  const cookie = (await post('sign-in')).headers.getSetCookie()[0].split(';')[0];
  const events = await fetch(`${url()}/api/events`, { headers: { cookie } });
  await post('sign-out', { cookie });
  expect(await events.text()).toMatch(/^retry/);
});
