import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { connect } from '@libs/client/client';
import { requiredRole } from '@libs/platform/rpc/caller';
import { readSettings } from '@libs/platform/settings';
import { collect } from '@libs/platform/testing/eventually';
import { Role } from '@proto/access/v1/access';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { SERVICES } from '@proto/services';
import { createTwoWordnets, type Ids } from '../support/two-wordnets';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

const SITE = 'https://dictionary.example';
const SEARCH = '/api/hydra.query.v1.QueryService/Search';
const LOOKUP = '/api/hydra.query.v1.WordnetService/Lookup';
const COMMIT = '/api/hydra.lexicon.v1.LexiconService/Commit';

describeEachTopology('a program', (topology) => {
  let workbench: Workbench;
  let ids: Ids;
  const get = (address: string, headers = {}) => fetch(workbench.url + address, { headers });
  const json = async (address: string) => (await get(address)).json();

  async function addWord(word: string) {
    const action = { $case: 'addLiteral', value: { synset: ids.pack, literal: { word } } };
    const lexicon = workbench.client(LexiconServiceDefinition);
    return (await lexicon.commit({ operations: [{ action }] })).revision;
  }

  beforeAll(async () => {
    workbench = await startWorkbench({ topology, env: { HYDRA_CORS_ORIGINS: `${SITE}/` } });
    ids = await createTwoWordnets(workbench);
    await json(`${SEARCH}?minRevision=${await addWord('gang')}`);
  });
  afterAll(() => workbench?.close());

  it('gets the same from the client over gRPC and over HTTP', async () => {
    const [grpc, http] = [connect(workbench.grpcAddress), connect(`${workbench.url}/`)];
    const pair = { a: ['dog.n.01'], b: ['bg:c11'], describe: true };
    const answer = await grpc.WordnetService.compare(pair);
    expect(answer.results[0].shortestPath).toEqual(['dog.n.01', 'animal.n.01', 'bg:котка.n.01']);
    expect(answer.summaries['animal.n.01'].id).toBe(ids.animal);
    expect(await http.WordnetService.compare(pair)).toEqual(answer);
    expect(await collect(http.QueryService.streamHits({ text: 'dog' }))).toEqual(
      await collect(grpc.QueryService.streamHits({ text: 'dog' })),
    );
    await expect(http.WordnetService.lookup({ wordnet: 'da' })).rejects.toMatchObject({
      code: 'not_found',
    });
    for (const each of [grpc, http]) each.close();
  });

  it("measures similarity by the command, with the wordnet's counts or a corpus's", async () => {
    const similarity = (...args: string[]) => workbench.cli(['similarity', `${ids.dog}`, ...args]);
    const plain = JSON.parse((await similarity('cat.n.01', '--json')).stdout);
    expect(plain).toMatchObject({ path: 1 / 3, wup: 0.75, distance: 2, res: Math.log(11 / 4) });
    expect((await similarity('cat.n.01')).stdout).toContain('dog.n.01 < animal.n.01 > cat.n.01');
    expect(await similarity('cat.n.09')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cat.n.09'),
    });

    const file = `${workbench.data}/pets.conllu`;
    const token = (at: number) => `${at}\tcat\tcat\tNOUN\t_\t_\t_\t_\t_\tSense=c11\n`;
    writeFileSync(file, `${token(1)}${token(2)}\n`);
    expect(
      await workbench.cli(['corpus', 'import', file, '--as', 'pets', '--wordnet', 'en']),
    ).toMatchObject({ status: 0 });
    const counted = JSON.parse((await similarity('cat.n.01', '--json', '--corpus', 'pets')).stdout);
    expect(counted.res).toBe(Math.log(13 / 6));
    expect(await similarity('cat.n.01', '--corpus', 'none')).toMatchObject({ status: 2 });
  });

  it('calls by GET, with lists, enums and flags as parameters', async () => {
    expect(
      await json(`${LOOKUP}?forms=dogs&forms=${encodeURIComponent('маца')}&describe`),
    ).toMatchObject({
      results: [{ synsets: ['dog.n.01'] }, { synsets: ['bg:котка.n.01'] }],
      summaries: { 'dog.n.01': { id: ids.dog } },
    });
    const { hits } = await json(
      `${SEARCH}?text=pos(v)&mode=formula&order=ORDER_ALPHABETICAL&page_size=1`,
    );
    expect(hits).toMatchObject([{ id: ids.spell }]);
    const message = Buffer.from('{"text":"hound"}').toString('base64url');
    expect(
      await json(`${SEARCH}?connect=v1&encoding=json&base64=1&message=${message}`),
    ).toMatchObject({ total: 1 });
  });

  it.each([
    [`${SEARCH}?txt=cat`, 400, 'no field "txt". The fields are: text,'],
    [`${SEARCH}?__proto__.a=1`, 400, 'no field "__proto__.a"'],
    [`${SEARCH}?pageSize=many`, 400, 'pageSize must be a whole number'],
    [`${SEARCH}?text=a&text=b`, 400, '"text" is given twice'],
    [`${SEARCH}?encoding=proto&message=AA`, 415, 'encoding=json'],
    [`${COMMIT}?key=a`, 405, 'only POST'],
  ])('is told what is wrong with GET %s', async (address, status, message) => {
    const response = await get(address);
    expect([response.status, (await response.json()).message]).toEqual([
      status,
      expect.stringContaining(message),
    ]);
  });

  it('gets 304 until the revision changes', async () => {
    const address = `${SEARCH}?text=cat&pageSize=20`;
    const etag = (await get(address)).headers.get('etag');
    expect((await get(address, { 'if-none-match': etag })).status).toBe(304);
    const revision = await addWord('troop');
    const later = await get(`${address}&minRevision=${revision}`, { 'if-none-match': etag });
    expect([later.status, later.headers.get('etag')]).toEqual([
      200,
      expect.stringContaining(`"r${revision}-`),
    ]);
  });

  it("gets 415 for Connect's binary messages", async () => {
    const headers = { 'content-type': 'application/proto' };
    const response = await fetch(workbench.url + SEARCH, {
      method: 'POST',
      headers,
      body: '\n\x01a',
    });
    expect([response.status, response.headers.get('accept-post')]).toEqual([
      415,
      'application/json',
    ]);
  });

  it('may call from a named origin, without the cookies of the browser', async () => {
    const from = (origin: string) => ({
      origin,
      'sec-fetch-site': 'cross-site',
      cookie: 'hydra_name=ana',
    });
    const preflight = await fetch(workbench.url + COMMIT, {
      method: 'OPTIONS',
      headers: { ...from(SITE), 'access-control-request-headers': 'authorization' },
    });
    expect(Object.fromEntries(preflight.headers)).toMatchObject({
      'access-control-allow-origin': SITE,
      'access-control-allow-headers': 'authorization',
    });
    expect(preflight.headers.has('access-control-allow-credentials')).toBe(false);
    const session = '/api/hydra.gateway.v1.SessionService/GetSession';
    expect(await (await get(session, { cookie: 'hydra_name=ana' })).text()).toContain('"ana"');
    const invited = await get(session, from(SITE));
    expect([invited.status, await invited.text()]).toEqual([
      200,
      expect.not.stringContaining('"ana"'),
    ]);
    const other = await get(session, from('https://dictionary.example.org'));
    expect([other.status, other.headers.get('access-control-allow-origin')]).toEqual([403, null]);
    const signIn = await fetch(`${workbench.url}/api/sign-in`, {
      method: 'POST',
      headers: from(SITE),
    });
    expect(signIn.status).toBe(403);
  });

  it('reads in /openapi.json every public method, with its comments and no broken reference', async () => {
    const text = await (await get('/openapi.json')).text();
    const { paths, components } = JSON.parse(text);
    const open = SERVICES.flatMap(({ fullName, methods }) =>
      Object.values(methods)
        .filter((method) => requiredRole(method) !== Role.SERVICE)
        .map(({ name }) => `/api/${fullName}/${name}`),
    );
    expect(Object.keys(paths).sort()).toEqual(open.sort());
    for (const [, name] of text.matchAll(/#\/components\/schemas\/([\w.]+)/g))
      expect(components.schemas[name].description).toMatch(/\w/);
    expect(paths[LOOKUP].get.parameters[0]).toMatchObject({
      name: 'forms',
      description: expect.stringContaining('inflected or not'),
      schema: { type: 'array', examples: [['banks']] },
    });
    // Reading is what a reader does, and what these verbs mean.
    const reads = /\/(Get|List|Find|Count|Export|Download|Stream)[A-Z]\w+$/;
    const ownAccount = /\/(ChangePassword|CreateToken|RevokeToken)$/;
    const mustGet = (path: string) =>
      reads.test(path) || (paths[path].post['x-role'] === 'reader' && !ownAccount.test(path));
    const differing = open.filter((path) => mustGet(path) !== 'get' in paths[path]);
    expect(differing).toEqual(['/api/hydra.gateway.v1.BackupService/CreateBackup']);
  });

  it('is described to buf curl by reflection alone', () => {
    const buf = [
      require.resolve('@bufbuild/buf/bin/buf'),
      'curl',
      '--protocol=grpc',
      '--http2-prior-knowledge',
    ];
    const call = [
      '--data={"forms": ["hounds"]}',
      `http://${workbench.grpcAddress}${LOOKUP.slice(4)}`,
    ];
    const answer = JSON.parse(
      execFileSync(process.execPath, [...buf, ...call], { encoding: 'utf8' }),
    );
    expect(answer.results).toEqual([{ lemmas: ['hound'], synsets: ['dog.n.01'] }]);
  });
});

it.each(['*', 'example.org', 'https://example.org/page'])(
  'refuses %s as an origin',
  (corsOrigins) => {
    expect(() => readSettings({ corsOrigins }, {})).toThrow('such as https://example.org');
  },
);
