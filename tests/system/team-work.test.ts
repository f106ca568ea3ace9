import { Role } from '@proto/access/v1/access';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { Reason } from '@proto/annotation/v1/model';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { runCli } from '../support/processes';
import { createCorpus, createSenses, judgeUnits } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';

describe("A team's work", () => {
  let workbench: Workbench;
  beforeAll(async () => {
    workbench = await startWorkbench();
    const { slope, lender } = await createSenses(workbench);
    for (const id of ['study', 'old']) {
      await createCorpus(workbench, { id, independent: true }, { one: ['A bank* and a cat*'] });
      await judgeUnits(workbench, id, (words) => words === 'bank' && slope, { name: 'ana' });
    }
    await workbench
      .client(TeamServiceDefinition)
      .acceptAgreements({ corpus: 'study', withUnopposed: true });
    const noFit = { reason: Reason.NO_FITTING_SENSE };
    await judgeUnits(workbench, 'study', (words) => (words === 'bank' ? lender : noFit), {
      name: 'bo',
    });
  });
  afterAll(() => workbench.close());

  const run = (line: string, input?: string) =>
    workbench.cli(['corpus', ...line.split(' ')], input);
  const linesOf = async (line: string) =>
    (await run(line)).stdout.trim().replace(/ +/g, ' ').split('\n');

  it('is shown by the commands: progress, differences from gold, and coverage', async () => {
    expect((await linesOf('progress study')).slice(1)).toEqual([
      'ana one 1 2 0 0 0',
      'ana (all) 1 2 0 0 0',
      'bo one 2 2 0 0 0',
      'bo (all) 2 2 0 0 0',
    ]);
    const table = ['Against gold units differing', 'ana 1 0', 'bo 1 1'];
    expect(await linesOf('disagreements study --gold')).toEqual([
      'Places to settle: 0',
      'Places where someone differs from gold: 1',
      '',
      ...table,
      '',
      'one, sentence 1: bank',
      ' gold: bank = the land along a river',
      ' ana: bank = the land along a river',
      expect.stringContaining('bo: bank = a firm that lends'),
    ]);
    expect((await linesOf('agreement study')).slice(-3)).toEqual(table);
    expect((await linesOf('coverage study')).slice(1)).toEqual(['cat n bo 0 1']);
  });

  it('is named by the command that replaces it', async () => {
    const replace = (id: string) => run(`import - --as ${id} --wordnet en --replace`, 'A cat.');
    expect(await replace('old')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('replaces old, with its 1 document and 1 judgement (ana: 1)'),
    });
    expect(await replace('new')).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('replaces'),
    });
  });

  it('is assigned to accounts as they sign in, with a warning for a name that is none', async () => {
    const { documents } = await workbench
      .client(CorpusServiceDefinition)
      .getCorpus({ corpus: 'new' });
    async function assign(assignees: string[], token = '') {
      const corpora = workbench.client(CorpusServiceDefinition, { token });
      const request = { corpus: 'new', documentIds: [documents[0].id], assignees };
      const { warnings, warningReasons } = await corpora.assignDocuments(request);
      expect(warnings).toHaveLength(warningReasons.length);
      return {
        stored: (await corpora.getCorpus({ corpus: 'new' })).documents[0].assignees,
        doubted: warningReasons.map(({ reason, values }) => `${reason} ${values.name}`),
      };
    }
    expect(await assign(['Ana'])).toEqual({ stored: ['Ana'], doubted: [] });

    const password = 'a long password';
    await workbench
      .client(AccountServiceDefinition)
      .createAccount({ account: { name: 'owner', role: Role.ADMINISTRATOR }, password });
    const token = (await runCli(['user', 'token', 'owner'], { env: workbench.env })).stdout.trim();
    const accounts = workbench.client(AccountServiceDefinition, { token });
    const create = (name: string, role: Role) =>
      accounts.createAccount({ account: { name, role }, password });
    await create('ana', Role.ANNOTATOR);
    await create('guest', Role.READER);
    expect(await assign([' Ana', 'ANA', 'Guest', 'nobody'], token)).toEqual({
      stored: ['ana', 'guest', 'nobody'],
      doubted: ['assignee_unknown Guest', 'assignee_unknown nobody'],
    });

    await accounts.deleteAccount({ name: 'ana' });
    await create('ana', Role.ANNOTATOR);
    expect(await assign(['Ana'], token)).toEqual({ stored: ['ana (2)'], doubted: [] });
  });
});
