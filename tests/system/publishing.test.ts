// Whatever the visitors of `en` must not get has the word "secret" in it.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { isPublished } from '@libs/platform/rpc/caller';
import { Connection } from '@libs/platform/rpc/client';
import { methodPath } from '@libs/platform/rpc/definition';
import { collect } from '@libs/platform/testing/eventually';
import { Role } from '@proto/access/v1/access';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Operation } from '@proto/lexicon/v1/operation';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { SERVICES } from '@proto/services';
import { Parser } from 'n3';
import { link, noun, set } from '../../services/lexicon/testing/lexicon';
import { runCli } from '../support/processes';
import { createText, judge } from '../support/small-store';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

const SERVER = 'https://wordnet.example.org';
const MARKUP = '"><img src=x onerror=alert(1)>';
const ODD_WORDS = ['AC/DC', '100%', 'a?b#c', '..', 'hot dog', 'ёж', MARKUP];

const OPEN = SERVICES.flatMap((service) =>
  Object.values(service.methods)
    .filter(isPublished)
    .map((method) => ({ name: method.name, path: methodPath(service, method) })),
);

describeEachTopology('a published wordnet', (topology) => {
  let workbench: Workbench;
  let token = '';
  /** The synsets of the release, by their first word. */
  const synsets: Record<string, { id: number; sourceId: string }> = {};
  const team = (service) => workbench.client(service, { name: 'secretary', token });
  const commit = (...operations: object[]) =>
    team(LexiconServiceDefinition).commit({ operations: operations.map(Operation.fromJSON) });
  const publish = (request: object) =>
    team(PublicationServiceDefinition).publish({ wordnet: 'en', ...request });
  const release = (version: string) =>
    team(ReleaseServiceDefinition).createRelease({ wordnet: 'en', version });
  const cli = (...args: string[]) => workbench.cli([...args, '--token', token]);

  const get = (address: string, headers = {}) =>
    fetch(workbench.url + address, { headers, redirect: 'manual' });
  const textOf = async (address: string, headers = {}) => (await get(address, headers)).text();
  async function outcome(address: string, headers = {}) {
    const response = await get(address, headers);
    await response.arrayBuffer();
    return [response.status, response.headers.get('location')].filter(Boolean).join(' ');
  }
  const pageOf = (word: string) => `/wn/en/synset/${synsets[word].sourceId}`;
  async function call(name: string, request: object, bearer = '') {
    const { path } = OPEN.find((each) => each.name === name);
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${bearer}` };
    const options = { method: 'POST', headers, body: JSON.stringify(request) };
    const response = await fetch(`${workbench.url}/api${path}`, options);
    const bytes = Buffer.from(await response.arrayBuffer());
    const zipped = response.headers.get('content-type') === 'application/gzip';
    return { status: response.status, text: (zipped ? gunzipSync(bytes) : bytes).toString() };
  }
  const count = async (formula: string) =>
    JSON.parse((await call('Evaluate', { formula })).text).total;

  beforeAll(async () => {
    workbench = await startWorkbench({ topology, replicas: 2 });
    const catalog = team(CatalogServiceDefinition);
    await catalog.createWordnet({ id: 'en', language: 'en', label: 'English', licence: 'CC0' });
    await catalog.createWordnet({ id: 'secret', language: 'bg' });
    await catalog.updateWordnet({ id: 'en', citation: MARKUP, source: 'secret' });
    await catalog.updateWordnet({ id: 'en', url: 'javascript:alert(1)' });
    await catalog.defineRelation({ relation: { name: 'secret_tie', inverse: 'secret_tie' } });
    const words = ['animal', 'cat', 'dog', 'hound', 'dodo', ...ODD_WORDS];
    const note = (owner: number, kind: string, text: string) => ({
      addNote: { owner, note: { kind: `NOTE_KIND_${kind}`, text } },
    });
    const { ids } = await commit(
      ...words.map((word, at) => noun('en', word, { id: -1 - at, ili: `i${at + 1}` })),
      noun('secret', 'secret cat', { id: -100, ili: 'i2' }),
      ...[-2, -3].map((id) => link(id, 'hypernym', -1)),
      link(-2, 'secret_tie', -100),
      link(-100, 'also', -2),
      note(-2, 'USAGE', MARKUP),
      // Its record ends in a byte that no number may end in.
      note(-1 - words.indexOf('ёж'), 'USAGE', 'ёж'),
      note(-2, 'SNOTE', 'a secret remark'),
    );
    const stored = await team(LexiconServiceDefinition).getSynsets({ ids: Object.values(ids) });
    for (const synset of stored.synsets) synsets[synset.literals[0].word] = synset;
    await commit(note(synsets.cat['literals'][0].id, 'LNOTE', 'another secret remark'));
    const [{ id, units }] = await createText(workbench, 'A cat.');
    const changes = [judge(id, units[0], synsets.cat, 'secret')];
    await team(AnnotationServiceDefinition).save({ key: randomUUID(), changes });
    await release('0.9');
    await release('1.0');

    const account = { name: 'secretary', role: Role.ADMINISTRATOR };
    await team(AccountServiceDefinition).createAccount({ account, password: 'a long password' });
    token = (await runCli(['user', 'token', 'secretary'], { env: workbench.env })).stdout.trim();
    await commit(noun('en', 'secret draft', { id: -1 }), link(-1, 'hypernym', synsets.cat.id));
    await release('2.0-secret');
  });
  afterAll(() => workbench.close());

  it('is published by command, which takes nothing for granted', async () => {
    expect([await outcome('/'), await outcome('/wn/en/')]).toEqual(['200', '404']);
    const refused = await Promise.all([cli('publish', 'en'), cli('publish', 'en', '--at', 'r3')]);
    expect(refused).toMatchObject([
      { status: 2, stderr: expect.stringContaining('either --at VERSION or --as-it-stands') },
      { status: 2, stderr: expect.stringContaining('has no release “r3”') },
    ]);
    await expect(publish({ address: `${SERVER}/wordnet` })).rejects.toThrow('with no path');

    const { stdout } = await cli('publish', 'en', '--at', '1.0', '--address', `${SERVER}/`);
    expect(stdout).toContain(`Front page: ${SERVER}/wn/en/\nDownloads: 1.0, 0.9`);
    expect([await outcome('/'), await outcome('/wn/')]).toEqual(['302 /wn/', '302 /wn/en/']);
    expect(await outcome('/', { authorization: `Bearer ${token}` })).toBe('200');
  });

  it('tells a visitor nothing else, through any method that is open to them', async () => {
    const { id } = synsets.cat;
    const all = { text: 'true', mode: 'SEARCH_MODE_FORMULA' };
    const names = { synsets: [`${id}`, `${synsets['secret cat'].id}`] };
    const relations = { ...names, relation: 'hyponym', describe: true };
    // The team gets a secret from each of these.
    const telling = {
      Evaluate: { formula: 'true', pageSize: 100 },
      Search: { ...all, pageSize: 100 },
      StreamHits: all,
      DownloadHits: all,
      CompleteWord: { prefix: 's' },
      GetSynsetView: { id },
      GetSummaries: { ids: Array.from({ length: 100 }, (_, at) => at + 1) },
      GetTree: { id },
      GetNeighbourhood: { id, depth: 3 },
      Lookup: { forms: ['secret cat', 'secret drafts'], describe: true },
      Describe: names,
      Translate: names,
      GetRelated: relations,
      GetHypernymPaths: { ...names, describe: true },
      Compare: { a: names.synsets, b: names.synsets, describe: true },
    };
    const alikeForAll = {
      GetPublishedWordnet: {},
      GetPublishedWord: { word: 'cat' },
      GetPublishedSynset: { name: 'i2' },
      GetExcerpt: { synset: 'i2', format: 'lmf' },
      DownloadRelease: { version: '1.0', format: 'lmf' },
    };
    const probes = { ...telling, ...alikeForAll };
    expect(Object.keys(probes).sort()).toEqual(OPEN.map(({ name }) => name).sort());
    for (const [name, request] of Object.entries(probes)) {
      const [visitor, member] = [await call(name, request), await call(name, request, token)];
      const leaks = [visitor, member].map(({ text }) => /secret/i.test(text));
      expect([name, visitor.status, ...leaks]).toEqual([name, 200, false, name in telling]);
    }

    const connection = new Connection({ address: workbench.grpcAddress });
    const hits = await collect(
      connection.client(QueryServiceDefinition).streamHits({ text: 'secret draft', exact: true }),
    );
    connection.close();
    expect(hits).toMatchObject([{ total: 0 }]);
    expect(await outcome('/api/events')).toBe('401');
  });

  it('refuses a visitor the past, the history and the corpora', async () => {
    const cat = [`${synsets.cat.id}`];
    const refused: [string, object][] = [
      ...['r1', 'en:0.9', 'en:2.0-secret'].map((at) => ['Evaluate', { formula: 'true', at }]),
      ...["created_by('secretary')", 'tagged(1)'].map((formula) => ['Evaluate', { formula }]),
      ['Compare', { a: cat, b: cat, measures: ['res'], corpus: 'text' }],
    ];
    for (const [name, request] of refused) {
      expect(await call(name, request, token)).toMatchObject({ status: 200 });
      const { status, text } = await call(name, request);
      expect([request, status, JSON.parse(text).reason]).toEqual([request, 403, 'not_published']);
    }
    expect(await call('Evaluate', { formula: 'true', at: 'en:1.0' })).toMatchObject({
      status: 200,
    });
    // Nor does an error name what else there is.
    for (const request of [
      { text: 'cat', wordnet: 'x' },
      { text: '<secre_tie>true', mode: 3 },
    ]) {
      expect((await call('Search', request, token)).text).toContain('secret');
      expect((await call('Search', request)).text).not.toContain('secret');
    }
    expect(await outcome('/wn/secret/')).toBe('404');
    expect(await outcome('/wn/en/download/en-2.0-secret.xml.gz')).toBe('404');
  });

  it('answers in the form that is asked for, and says how to cache it', async () => {
    const page = pageOf('cat');
    const forms = {
      'text/html': '<h1>',
      'application/json': '"definitions":["what cat means"]',
      'application/xml': '<SynsetRelation relType="hypernym"',
      'text/turtle': `<${SERVER}${page}> a ontolex:LexicalConcept`,
    };
    for (const [accept, content] of Object.entries(forms)) {
      const response = await get(page, { accept: `${accept}, */*;q=0.1` });
      expect(await response.text()).toContain(content);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'content-type': `${accept}; charset=utf-8`,
        'cache-control': 'public, max-age=60',
        vary: 'accept',
        link: expect.stringContaining(`<${SERVER}${page}>; rel="canonical"`),
      });
      // Without a `cache-control` of ours, fetch would add `no-cache`.
      const known = { 'if-none-match': response.headers.get('etag'), 'cache-control': 'max-age=0' };
      expect(await outcome(page, { accept, ...known })).toBe('304');
    }
    expect(await textOf('/wn/en/word/CAT?format=turtle')).toContain(`${SERVER}${page}#cat>`);
    expect(await textOf('/wn/en/?format=turtle')).toContain(`<${SERVER}/wn/en/> a lime:Lexicon`);
    const answers = {
      [`${page}?format=pdf`]: '406',
      '/wn/en/synset/i2?format=json': `302 ${page}?format=json`,
      '/wn/en/search?q=cat.n.01': `303 ${page}`,
      '/wn/en/search?q=Cat': '303 /wn/en/word/cat',
      '/wn/en/search?q=cats': '200',
      '/wn/en/word/cats': '404',
      '/wn/en/word/%zz': '400',
      '/wn/en/synset/i999': '404',
    };
    for (const [address, answer] of Object.entries(answers)) {
      expect([address, await outcome(address)]).toEqual([address, answer]);
    }
    expect(await textOf('/wn/en/word/cats')).toContain('what cat means');
  });

  it('gives every word an address, and keeps text as text', async () => {
    const pages = ['/wn/en/', pageOf('cat'), `/wn/en/search?q=${encodeURIComponent(`x${MARKUP}`)}`];
    for (const word of ODD_WORDS) {
      const [, address] = (await outcome(`/wn/en/search?q=${encodeURIComponent(word)}`)).split(' ');
      expect(JSON.parse(await textOf(`${address}?format=json`)).word.word).toBe(word);
      expect(await outcome(`${address}?format=lmf`)).toBe('200');
      pages.push(address, pageOf(word));
    }
    pages.push(`/wn/en/synset/${encodeURIComponent(MARKUP)}`);
    for (const page of pages) expect(await textOf(page)).not.toMatch(/<img|href="javascript/);
  });

  it('makes a download once, and keeps it and the publication in backups', async () => {
    const address = '/wn/en/download/en-1.0.ttl.gz';
    expect(await textOf('/wn/en/')).toContain(`href="${address}"`);
    const files = await Promise.all(
      [1, 2, 3].map(async () => Buffer.from(await (await get(address)).arrayBuffer())),
    );
    expect(files.slice(1)).toEqual([files[0], files[0]]);
    const turtle = gunzipSync(files[0]).toString();
    expect(turtle).not.toContain('secret');

    // Each IRI of the server's in it answers, and the team's export can have the same.
    const irisIn = (text: string) =>
      [...new Set(new Parser().parse(text).map(({ subject }) => subject.value))].filter((iri) =>
        iri.startsWith(SERVER),
      );
    const iris = irisIn(turtle);
    expect(iris).toHaveLength(1 + 3 * 12);
    for (const iri of iris) expect(await outcome(iri.slice(SERVER.length))).toBe('200');
    const exported = await cli(
      'export',
      'en',
      '--format',
      'turtle',
      '--at',
      '1.0',
      '--address',
      SERVER,
    );
    expect(irisIn(exported.stdout)).toEqual(iris);

    const backup = path.join(workbench.data, 'published.backup');
    await cli('backup', backup);
    const restored = await startWorkbench();
    try {
      await restored.stop();
      await runCli(['restore', backup], { env: restored.env });
      await restored.start();
      expect(Buffer.from(await (await fetch(restored.url + address)).arrayBuffer())).toEqual(
        files[0],
      );
    } finally {
      await restored.close();
    }
    expect(
      gunzipSync(readFileSync(backup)).toString().split(files[0].toString('base64')),
    ).toHaveLength(2);
  });

  it('follows the edits of a wordnet as it stands, and its addresses follow merges', async () => {
    await publish({});
    expect(await outcome('/wn/en/word/secret_draft')).toBe('200');
    const { dog, hound, dodo, cat } = synsets;
    const { revision } = await commit(
      { mergeSynsets: { from: hound.id, into: dog.id, reason: 'a secret reason' } },
      { deleteSynset: { id: dodo.id } },
      set(dog.id, 'definition', 'a barker'),
      { addNote: { owner: dog.id, note: { kind: 'NOTE_KIND_SNOTE', text: 'a secret doubt' } } },
      link(dog.id, 'secret_tie', synsets['secret cat'].id),
    );
    await commit(set(synsets['secret cat'].id, 'definition', 'a secret again'));
    expect(await outcome(pageOf('hound'))).toBe(`301 ${pageOf('dog')}`);
    expect(await outcome(pageOf('dodo'))).toBe('410');
    expect(await textOf(pageOf('dog'))).toContain('a barker');
    const view = await call('GetSynsetView', { id: dog.id, minRevision: revision });
    expect(view.text).toContain('a barker');
    expect(view.text).not.toContain('secret');
    expect(await count("wordnet('secret') | <snote>true | <lnote>true")).toBe(0);

    await team(HistoryServiceDefinition).revert({ revision });
    expect([await outcome(pageOf('hound')), await outcome(pageOf('dodo'))]).toEqual(['200', '200']);

    const name = { kind: 'NAME_KIND_SOURCE_ID', name: 'pet' };
    await commit(...[cat, dog].map(({ id }) => ({ addRetiredName: { synset: id, name } })));
    const choice = await get('/wn/en/synset/pet');
    expect([choice.status, await choice.text()]).toEqual([
      300,
      expect.stringMatching(/cat means.*dog means/),
    ]);

    await publish({ remarks: true });
    expect(await textOf(`/wn/en/synset/${cat.sourceId}`)).toContain('a secret remark');
    const { text } = await call('DownloadRelease', { version: '1.0', format: 'lmf' });
    expect(text).toContain('a secret remark');
  });

  it('does not pass to a new wordnet of the same id', async () => {
    const catalog = team(CatalogServiceDefinition);
    await catalog.createWordnet({ id: 'brief', language: 'he' });
    await publish({ wordnet: 'brief' });
    expect([await outcome('/wn/en/'), await outcome('/wn/brief/')]).toEqual(['404', '200']);
    await catalog.deleteWordnet({ id: 'brief' });
    await catalog.createWordnet({ id: 'brief', language: 'he' });
    expect(await outcome('/wn/brief/')).toBe('404');
    expect(await call('Evaluate', { formula: 'true' })).toMatchObject({ status: 401 });
  });

  it('is gone as soon as it is withdrawn, and keeps its address for the next time', async () => {
    await publish({ version: '1.0' });
    expect(await count('true')).toBeGreaterThan(0);
    expect((await cli('withdraw')).stdout).toBe('en is no longer published.\n');
    expect(await call('Evaluate', { formula: 'true' })).toMatchObject({ status: 401 });
    for (const address of [pageOf('cat'), '/wn/en/download/en-1.0.ttl.gz']) {
      expect(await outcome(address)).toBe('404');
    }
    expect((await publish({ version: '1.0' })).publication.address).toBe(SERVER);
  });

  if (topology === 'separate') {
    it('is still read while the lexicon is away', async () => {
      // Each replica of the query service is asked, so that both hold it.
      for (let turn = 0; turn < 4; turn++) expect(await outcome(pageOf('cat'))).toBe('200');
      await Promise.all(workbench.servers.lexicon.map((server) => server.stop('SIGKILL')));
      expect(await textOf(pageOf('cat'))).toContain('what cat means');
      expect(await outcome(`${pageOf('cat')}?format=lmf`)).toBe('503');
    });
  }
});
