// The list of methods comes from the protos, so a new one is tried here without being named.
import { readFileSync } from 'node:fs';
import { HydraError } from '@libs/platform/errors';
import { packageFile } from '@libs/platform/package-files';
import { isPublished, requiredRole, roleName } from '@libs/platform/rpc/caller';
import { Connection } from '@libs/platform/rpc/client';
import { methodPath, ownerOf } from '@libs/platform/rpc/definition';
import { collect } from '@libs/platform/testing/eventually';
import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { SERVICES } from '@proto/services';
import { runCli } from '../support/processes';
import { describeTeamServer, startWorkbench, type Workbench } from '../support/workbench';

const METHODS = SERVICES.flatMap((service) =>
  Object.entries(service.methods).map(([key, method]) => ({
    service,
    key,
    method,
    path: methodPath(service, method),
    role: requiredRole(method),
  })),
);
const ROLES = [Role.ADMINISTRATOR, Role.EDITOR, Role.CONTRIBUTOR, Role.ANNOTATOR, Role.READER];
const NOBODY = Role.UNSPECIFIED;
/** Someone without an account, while a wordnet is published. */
const VISITOR = 'the visitor of a published wordnet';

/** A method that changes anything starts with none of these, so readers may call only these. */
const READING =
  /\/(Get|List|Find|Search|Stream|Evaluate|Validate|Complete|Download|Export|Count|Read|Propose|Suggest|Disambiguate|Lookup|Describe|Translate|Compare)/;
const OWN_ACCOUNT = /AccountService\/(ChangePassword|CreateToken|RevokeToken)$/;

it('has a role on every method, and lets readers change nothing but their own account', () => {
  expect(METHODS.filter(({ role }) => role === Role.UNSPECIFIED).map(({ path }) => path)).toEqual(
    [],
  );
  const open = METHODS.filter(({ role }) => role === Role.READER).map(({ path }) => path);
  expect(open.filter((path) => !READING.test(path) && !OWN_ACCOUNT.test(path))).toEqual([]);
});

it('opens to the visitors of a published wordnet only what readers may read', () => {
  const open = METHODS.filter(({ method }) => isPublished(method));
  expect(open.map(({ path }) => path)).toContain('/hydra.query.v1.QueryService/Search');
  const beyond = open.filter(({ role, path }) => role !== Role.READER || OWN_ACCOUNT.test(path));
  expect(beyond.map(({ path }) => path)).toEqual([]);
});

it('lists every public method in the docs, beside its role', () => {
  const rows = readFileSync(packageFile('docs', 'api.md'), 'utf8').split('\n');
  const unlisted = METHODS.filter(
    ({ method, role }) =>
      role !== Role.SERVICE &&
      !rows.some(
        (row) => row.includes(`| ${roleName(role)} `) && row.includes(`\`${method.name}\``),
      ),
  );
  expect(unlisted.map(({ path }) => path)).toEqual([]);
});

/** What an empty request meets. Any complaint about the request itself means that it got in. */
async function outcome(call: () => unknown) {
  try {
    const result = await call();
    if (Symbol.asyncIterator in result) await collect(result);
    await result.response?.arrayBuffer();
    return 'let in';
  } catch (thrown) {
    const { code, message } = HydraError.from(thrown);
    if (code === 'unimplemented' || message.startsWith('There is no route')) return 'hidden';
    if (/^This needs the \w+ role/.test(message)) return 'refused';
    if (code === 'internal' || code === 'unavailable') return `${code}: ${message}`;
    return code === 'unauthenticated' ? 'unknown caller' : 'let in';
  }
}

async function* noRequests() {}

function overGrpc(connection: Connection, { service, key, method }) {
  return outcome(() => connection.client(service)[key](method.requestStream ? noRequests() : {}));
}

describeTeamServer('a team server with accounts', () => {
  let workbench: Workbench;
  const tokens = new Map<Role | string, string>([
    [NOBODY, ''],
    [VISITOR, ''],
  ]);

  beforeAll(async () => {
    workbench = await startWorkbench({ topology: 'separate', replicas: 2 });
    const password = 'a long password';
    let accounts = workbench.client(AccountServiceDefinition);
    await accounts.createAccount({
      account: { name: 'owner', role: Role.ADMINISTRATOR },
      password,
    });
    const made = await runUserToken();
    accounts = workbench.client(AccountServiceDefinition, { token: made });
    for (const role of ROLES) {
      const wordnets = role === Role.CONTRIBUTOR ? ['en'] : [];
      await accounts.createAccount({ account: { name: roleName(role), role, wordnets }, password });
      tokens.set(role, (await accounts.createToken({ account: roleName(role) })).secret);
    }
  });
  afterAll(() => workbench.close());

  /** As an operator would: on the server's own settings, with no token yet. */
  async function runUserToken() {
    return (await runCli(['user', 'token', 'owner'], { env: workbench.env })).stdout.trim();
  }

  describe.each([
    ...ROLES.map((role) => [roleName(role), role]),
    ['nobody', NOBODY],
    [VISITOR, VISITOR],
  ])('as %s', (_name, role) => {
    if (role === VISITOR) {
      beforeAll(async () => {
        const as = { token: tokens.get(Role.ADMINISTRATOR) };
        const wordnet = { id: 'open', language: 'en' };
        await workbench.client(CatalogServiceDefinition, as).createWordnet(wordnet);
        await workbench.client(PublicationServiceDefinition, as).publish({ wordnet: 'open' });
      });
    }

    function expected() {
      const verdict = ({ role: needed, method }) => {
        if (needed === Role.SERVICE) return 'hidden';
        if (role === NOBODY) return 'unknown caller';
        if (role === VISITOR) return isPublished(method) ? 'let in' : 'unknown caller';
        const rank = role === Role.CONTRIBUTOR ? Role.ANNOTATOR : role;
        return rank >= needed ? 'let in' : 'refused';
      };
      return METHODS.map((each) => [each.path, verdict(each)]);
    }

    it('every method answers as its role says, over HTTP', async () => {
      const found = [];
      for (const { service, key, method, path } of METHODS) {
        const client = workbench.client(service, { token: tokens.get(role), name: 'owner' });
        found.push([
          path,
          await outcome(() => client[key](method.requestStream ? { options: {}, files: [] } : {})),
        ]);
      }
      expect(found).toEqual(expected());
    });

    it('and over gRPC, even when it claims to be a service', async () => {
      const connection = new Connection({
        address: workbench.grpcAddress,
        token: tokens.get(role),
      });
      const found = [];
      for (const each of METHODS) found.push([each.path, await overGrpc(connection, each)]);
      connection.close();
      expect(found).toEqual(expected());
    });

    it('only the page, health and signing out are open to nobody', async () => {
      const statuses = [];
      for (const route of [
        'GET /',
        'GET /healthz',
        'POST /api/sign-out',
        'POST /api/sign-in',
        'GET /metrics',
        'GET /api/events',
      ]) {
        const [method, path] = route.split(' ');
        const headers = { authorization: `Bearer ${tokens.get(role)}` };
        const response = await fetch(workbench.url + path, { method, headers });
        await response.body.cancel();
        statuses.push(response.status);
      }
      const guarded = role === NOBODY || role === VISITOR ? 401 : 200;
      expect(statuses).toEqual([200, 200, 200, 401, guarded, guarded]);
    });

    it("the services' own ports do not take its token", async () => {
      for (const owner of ['lexicon', 'query', 'annotation']) {
        const address = workbench.env[`HYDRA_${owner.toUpperCase()}_ADDRESS`];
        const connection = new Connection({ address, token: tokens.get(role) });
        const own = METHODS.filter(({ service }) => [owner, 'store'].includes(ownerOf(service)));
        const found = await Promise.all(own.map((each) => overGrpc(connection, each)));
        connection.close();
        expect(new Set(found)).toEqual(new Set(['unknown caller']));
      }
    });
  });
});
