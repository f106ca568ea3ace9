// Rights follow the person and the wordnet, not their names.
import { httpClient } from '@libs/platform/http/client';
import { collect } from '@libs/platform/testing/eventually';
import { startProxy } from '@libs/platform/testing/proxy';
import { BROKER_URL } from '@libs/platform/testing/scratch';
import { Role } from '@proto/access/v1/access';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { runCli, Server } from '../support/processes';
import { addUsage, createNouns, createText, judge, tabFile } from '../support/small-store';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

const PASSWORD = 'correct horse';

describeEachTopology('accounts and wordnets', (topology) => {
  let workbench: Workbench;
  let broker, owner: string, cat, sentence;
  const as = (token: string, service) => workbench.client(service, { token });
  const accounts = () => as(owner, AccountServiceDefinition);
  const user = (...args: string[]) =>
    runCli(['user', ...args], { env: workbench.env, input: PASSWORD });
  const sessionOf = (token: string) => as(token, SessionServiceDefinition).getSession({});
  const tokenOf = async (account: string) => (await accounts().createToken({ account })).secret;
  async function addEditor(name: string, wordnets = ['en'], signature?: string) {
    const account = { name, role: Role.EDITOR, wordnets, signature };
    await accounts().createAccount({ account, password: PASSWORD });
    return tokenOf(name);
  }

  async function work(who: object) {
    const { id: sentenceId, documentId, units } = sentence;
    const changes = [judge(sentenceId, units[0], cat)];
    await workbench.client(AnnotationServiceDefinition, who).save({ key: 'save', changes });
    const place = { documentId, sentenceId, tokenIds: units[0].tokenIds };
    await workbench.client(TextServiceDefinition, who).savePlace({ place });
    await workbench
      .client(CorpusServiceDefinition, who)
      .finishDocument({ documentId, finished: true });
    const operations = [addUsage(cat.id, JSON.stringify(who))];
    await workbench.client(LexiconServiceDefinition, who).commit({ key: 'edit', operations });
  }

  /** Whether the account has a judgement, a place, a finished document, and an edit to undo. */
  async function holdings(token: string) {
    const { sentences } = await as(token, TextServiceDefinition).readSentences({
      sentenceIds: [sentence.id],
    });
    const { resume, documents } = await as(token, CorpusServiceDefinition).getCorpus({
      corpus: 'text',
    });
    return [
      sentences[0].units[0].judgement,
      resume?.tokenIds.length,
      documents[0].finishedBy.includes((await sessionOf(token)).name),
      (await as(token, HistoryServiceDefinition).getUndoState({})).undo,
    ].map(Boolean);
  }
  const [ALL, NONE] = [Array(4).fill(true), Array(4).fill(false)];

  beforeAll(async () => {
    broker = topology === 'separate' ? await startProxy(BROKER_URL) : undefined;
    workbench = await startWorkbench({
      topology,
      env: (env) => (broker ? { ...env, HYDRA_BROKER_URL: broker.through(BROKER_URL) } : env),
    });
    [cat] = await createNouns(workbench, ['cat']);
    [sentence] = await createText(workbench, 'The cat sleeps.');
    const corpora = workbench.client(CorpusServiceDefinition);
    await corpora.updateCorpus({ corpus: 'text', independent: true });
    for (const name of ['early', 'Old name']) await work({ name });
    await user('add', 'owner', '--role', 'administrator');
    owner = (await user('token', 'owner')).stdout.trim();
  });
  afterAll(async () => {
    await workbench.close();
    await broker?.close();
  });

  it('gives work from before there were accounts to the account of its name, or to a chosen one', async () => {
    expect(await holdings(await addEditor('early'))).toEqual(ALL);
    expect(await holdings(await addEditor('renamed', ['en'], 'Old name'))).toEqual(ALL);
    await expect(addEditor('third', ['en'], 'old NAME')).rejects.toThrow('account "renamed"');
    expect(await sessionOf(await addEditor('Old name'))).toMatchObject({ name: 'Old name (2)' });
  });

  it('gives a new account nothing of a deleted one of its name, until it is handed on', async () => {
    await work({ token: await addEditor('ana') });
    await accounts().deleteAccount({ name: 'ana' });
    expect(await user('add', 'Ana', '--role', 'editor', '--wordnets', 'en')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('signs as "Ana (2)"'),
    });
    const token = await tokenOf('ana');
    expect(await holdings(token)).toEqual(NONE);
    const layer = { corpus: 'text', format: 'jsonl', layer: 'ana' };
    await user('set', 'ana', '--wordnets', 'other');
    await expect(as(token, CorpusServiceDefinition).exportCorpus(layer)).rejects.toThrow('Only an');
    await user('set', 'ana', '--wordnets', 'en');
    // The first ana's request keys are free, too.
    await work({ token });
    expect((await as(token, AccountServiceDefinition).listTokens({})).tokens).toHaveLength(1);
    expect(
      (await as(token, AccountServiceDefinition).listAnnotators({})).annotators,
    ).toContainEqual({ name: 'Ana', signature: 'Ana (2)' });

    await accounts().deleteAccount({ name: 'ana' });
    const third = await addEditor('ana');
    expect(await sessionOf(third)).toMatchObject({ name: 'ana (3)', account: 'ana' });
    expect(await holdings(third)).toEqual(NONE);
    await user('set', 'ana', '--signature', 'ana');
    expect(await holdings(third)).toEqual(ALL);
    expect((await accounts().listAccounts({})).formerSignatures).toEqual(['Ana (2)', 'ana (3)']);
  });

  it('keeps a wordnet’s editors when it is replaced or brought back, and gives a new one none', async () => {
    const token = await addEditor('finn', ['fi']);
    const [catalog, history] = [CatalogServiceDefinition, HistoryServiceDefinition].map((service) =>
      as(owner, service),
    );
    const importFi = (replace: boolean) =>
      collect(
        as(owner, TransferServiceDefinition).importWordnet({
          options: { as: 'fi', replace },
          files: [tabFile(2)],
        }),
      );
    const rename = () => as(token, CatalogServiceDefinition).updateWordnet({ id: 'fi' });
    const refused = {
      code: 'permission_denied',
      message: expect.stringContaining('administrator'),
    };

    await importFi(false);
    await importFi(true);
    await rename();
    const deletion = await catalog.deleteWordnet({ id: 'fi' });
    const creation = await catalog.createWordnet({ id: 'fi', language: 'fi' });
    await expect(rename()).rejects.toMatchObject(refused);
    await history.revert(creation);
    await history.revert(deletion);
    await rename();

    await catalog.deleteWordnet({ id: 'fi' });
    await importFi(false);
    await expect(rename()).rejects.toMatchObject(refused);
    expect((await sessionOf(token)).wordnets).toEqual([]);
    await user('set', 'finn', '--wordnets', 'fi');
    await rename();
  });

  it('throttles guesses at the current password as at sign-in, until a reset', async () => {
    const own = as(await addEditor('forgetful'), AccountServiceDefinition);
    const change = (currentPassword: string) =>
      own.changePassword({ currentPassword, password: 'another password' }).then(
        () => 'changed',
        ({ code }) => code,
      );
    const signIn = () =>
      fetch(`${workbench.url}/api/sign-in`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ name: 'forgetful', password: PASSWORD }),
      });
    const codes = await Promise.all(Array.from({ length: 25 }, () => change('a guess')));
    expect(codes.sort()).toEqual([
      ...Array(10).fill('invalid_argument'),
      ...Array(15).fill('resource_exhausted'),
    ]);
    expect([await change(PASSWORD), (await signIn()).status]).toEqual(['resource_exhausted', 429]);
    await user('password', 'forgetful');
    expect([(await signIn()).status, await change(PASSWORD)]).toEqual([200, 'changed']);
  });

  it('ends a stream and an upload on every gateway for the command line, with no broker', async () => {
    const listen = ['--service', 'gateway', '--port', '0', '--grpc-port', '0'];
    const replica = broker && (await new Server(listen, workbench.env).start());
    try {
      const url = replica?.address ?? workbench.url;
      const headers = { authorization: `Bearer ${await addEditor('leaver')}` };
      const events = await fetch(`${url}/api/events`, { headers });
      const start =
        '--b\r\ncontent-disposition: form-data; name="file"; filename="a.txt"\r\n\r\nA ';
      const upload = fetch(`${url}/api/hydra.annotation.v1.CorpusService/ImportCorpus`, {
        method: 'POST',
        headers: { ...headers, 'content-type': 'multipart/form-data; boundary=b' },
        body: new ReadableStream({ start: (body) => body.enqueue(Buffer.from(start)) }),
        duplex: 'half',
      } as RequestInit).then((response) => response.text());
      broker?.cut();
      await user('set', 'leaver', '--role', 'reader');
      await events.text();
      expect(await upload).toContain('rights_changed');
      const session = httpClient(SessionServiceDefinition, { url, headers: () => headers });
      expect(await session.getSession({})).toMatchObject({ role: Role.READER });
    } finally {
      await replica?.stop('SIGKILL');
    }
  });

  it('says that signing in ends with the only account', async () => {
    for (const { name } of (await accounts().listAccounts({})).accounts) {
      if (!['owner', 'finn'].includes(name)) await accounts().deleteAccount({ name });
    }
    expect((await user('remove', 'finn')).stderr).not.toContain('only account');
    expect((await user('remove', 'owner')).stderr).toContain('signing in is now off');
    expect(await sessionOf('')).toMatchObject({ accounts: false, role: Role.ADMINISTRATOR });
  });
});
