import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { connect } from '@libs/client/client';
import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import { runCli } from '../support/processes';
import { startWorkbench, type Workbench } from '../support/workbench';

const PASSWORD = 'correct horse';
let workbench: Workbench;

const post = (route: string, body = {}, headers = {}) =>
  fetch(`${workbench.url}/api/${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
const signIn = (name: string, password = PASSWORD) => post('sign-in', { name, password });
const cookieOf = (response: Response) => response.headers.getSetCookie()[0].split(';')[0];
const session = (headers = {}) => post('hydra.gateway.v1.SessionService/GetSession', {}, headers);
const tokenFor = async (name: string) =>
  (await workbench.cli(['user', 'token', name])).stdout.trim();

beforeAll(async () => {
  workbench = await startWorkbench();
});
afterAll(() => workbench.close());

it("wants the first account to be an administrator's, and then lets no stranger in", async () => {
  const reader = await workbench.cli(['user', 'add', 'first'], PASSWORD);
  expect(reader).toMatchObject({ status: 2, stderr: expect.stringContaining('administrator') });
  expect((await session()).status).toBe(200);

  await workbench.cli(['user', 'add', 'Admin', '--role', 'administrator'], `${PASSWORD}\n`);
  await workbench.cli(
    ['user', 'add', 'Редактор', '--role', 'editor', '--wordnets', 'bg,en'],
    PASSWORD,
  );
  expect((await workbench.cli(['user', 'list'])).stdout).toBe(
    'Admin\tadministrator\nРедактор\teditor\tbg,en\n',
  );
  expect((await session({ 'hydra-user': 'Admin', cookie: 'hydra_name=Admin' })).status).toBe(401);
  expect((await fetch(`${workbench.url}/api/events`)).status).toBe(401);
  expect((await fetch(`${workbench.url}/metrics`)).status).toBe(401);
});

it('signs in with a safe cookie, as the account whatever name is sent, and out again', async () => {
  const response = await signIn('редактор');
  expect(response.headers.getSetCookie()[0]).toMatch(/HttpOnly; SameSite=Strict/);
  const cookie = cookieOf(response);
  expect(await (await session({ cookie, 'hydra-user': 'Admin' })).json()).toEqual({
    name: 'Редактор',
    role: 'ROLE_EDITOR',
    wordnets: ['bg', 'en'],
    accounts: true,
  });
  await post('sign-out', {}, { cookie });
  expect((await session({ cookie })).status).toBe(401);
});

it('stores neither passwords nor secrets', async () => {
  const secrets = [
    PASSWORD,
    await tokenFor('Admin'),
    cookieOf(await signIn('Admin')).split('=')[1],
  ];
  const stored = readdirSync(workbench.data)
    .filter((name) => name.startsWith('gateway'))
    .map((name) => readFileSync(path.join(workbench.data, name), 'latin1'))
    .join();
  expect(stored).toContain('scrypt$');
  expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
});

it("takes a program's token over HTTP and gRPC until it is revoked", async () => {
  const own = workbench.client(AccountServiceDefinition, { token: await tokenFor('Редактор') });
  const { token, secret } = await own.createToken({ label: 'script' });
  const hydra = connect(workbench.grpcAddress, { token: secret });
  const http = workbench.client(SessionServiceDefinition, { token: secret });
  expect(await hydra.SessionService.getSession({})).toMatchObject({ role: Role.EDITOR });
  expect(await http.getSession({})).toMatchObject({ name: 'Редактор' });
  await own.revokeToken({ id: token.id });
  for (const client of [hydra.SessionService, http]) {
    await expect(client.getSession({})).rejects.toMatchObject({ code: 'unauthenticated' });
  }
  hydra.close();
});

it("keeps one person from another's tokens", async () => {
  const admin = workbench.client(AccountServiceDefinition, { token: await tokenFor('Admin') });
  const editor = workbench.client(AccountServiceDefinition, { token: await tokenFor('Редактор') });
  const { token } = await admin.createToken({});
  await expect(editor.createToken({ account: 'Admin' })).rejects.toMatchObject({
    code: 'permission_denied',
  });
  await expect(editor.revokeToken({ id: token.id })).rejects.toMatchObject({ code: 'not_found' });
  const owners = (await editor.listTokens({})).tokens.map(({ account }) => account);
  expect(new Set(owners)).toEqual(new Set(['Редактор']));
});

it('applies a new role at once, and ends sessions with a new password', async () => {
  const cookie = cookieOf(await signIn('Редактор'));
  await workbench.cli(['user', 'set', 'Редактор', '--role', 'reader']);
  expect(await (await session({ cookie })).json()).toMatchObject({ role: 'ROLE_READER' });
  await workbench.cli(['user', 'password', 'Редактор'], 'another password');
  expect((await session({ cookie })).status).toBe(401);
  expect((await signIn('Редактор', 'another password')).status).toBe(200);
});

it('warns of an editor who has no wordnet', async () => {
  const added = await workbench.cli(['user', 'add', 'idle', '--role', 'editor'], PASSWORD);
  expect(added).toMatchObject({ status: 0, stderr: expect.stringContaining('no wordnet to edit') });
  const given = await workbench.cli(['user', 'set', 'idle', '--wordnets', 'bg']);
  expect(given).toMatchObject({ status: 0, stderr: '' });
  await workbench.cli(['user', 'remove', 'idle']);
});

it('keeps its last administrator, and refuses a short password or a taken name', async () => {
  const refusals = [
    await workbench.cli(['user', 'remove', 'Admin']),
    await workbench.cli(['user', 'add', 'other'], 'short'),
    await workbench.cli(['user', 'add', 'ADMIN'], PASSWORD),
  ];
  expect(refusals.map(({ status, stderr }) => [status, stderr])).toEqual([
    [2, expect.stringContaining("must be an administrator's")],
    [2, expect.stringContaining('8 to 1000 characters')],
    [2, expect.stringContaining('already an account')],
  ]);
});

it('stops a run of wrong passwords, and answers alike for an unknown name', async () => {
  expect(await (await signIn('nobody')).json()).toEqual(
    await (await signIn('Редактор', 'wrong')).json(),
  );
  for (let tries = 1; tries < 10; tries++)
    expect((await signIn('Редактор', 'wrong')).status).toBe(401);
  expect((await signIn('Редактор', 'another password')).status).toBe(429);
  expect((await signIn('Admin')).status).toBe(200);
});

describe('with public reading and TLS', () => {
  let caFile: string;
  beforeAll(async () => {
    caFile = path.join(workbench.data, 'cert.pem');
    const key = path.join(workbench.data, 'key.pem');
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', caFile], {
      stdio: 'ignore',
    });
    Object.assign(workbench.env, {
      HYDRA_PUBLIC_READ: 'true',
      HYDRA_TLS_CERT: caFile,
      HYDRA_TLS_KEY: key,
    });
    await workbench.restart();
  });

  it('lets a visitor read, but not act as an account', async () => {
    expect(await (await session()).json()).toMatchObject({ name: '', role: 'ROLE_READER' });
    expect((await post('hydra.gateway.v1.AccountService/CreateToken')).status).toBe(401);
  });

  it('serves gRPC to TLS clients only', async () => {
    const address = workbench.grpcAddress.replace('127.0.0.1', 'localhost');
    const [secure, plain] = [connect(address, { tls: { caFile } }), connect(address)];
    expect(await secure.SessionService.getSession({})).toMatchObject({ role: Role.READER });
    await expect(plain.SessionService.getSession({})).rejects.toMatchObject({
      code: 'unavailable',
    });
    secure.close();
    plain.close();
    expect((await runCli(['health', address], { env: { HYDRA_TLS_CA: caFile } })).status).toBe(0);
    expect((await runCli(['health', address])).status).toBe(3);
  });
});
