import { randomUUID } from 'node:crypto';
import { eventually } from '@libs/platform/testing/eventually';
import { startProxy } from '@libs/platform/testing/proxy';
import { MYSQL_URL } from '@libs/platform/testing/scratch';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Server } from '../support/processes';
import { addUsage, createNouns } from '../support/small-store';
import { describeTeamServer, startWorkbench } from '../support/workbench';

describeTeamServer('a team server whose link to the database goes silent', () => {
  let proxy, workbench, cat;
  beforeAll(async () => {
    proxy = await startProxy(MYSQL_URL);
    workbench = await startWorkbench({
      topology: 'separate',
      env: (env) => ({
        ...env,
        HYDRA_DATABASE_URL: proxy.through(env.HYDRA_DATABASE_URL),
        HYDRA_DATABASE_TIMEOUT_MS: '6000',
      }),
    });
    [cat] = await createNouns(workbench, ['cat']);
  });
  afterAll(async () => {
    await proxy.close();
    await workbench?.close();
  });
  const health = async () => (await fetch(`${workbench.url}/healthz`)).json();
  const problem = (service, reason) => ({ service, reason, message: expect.any(String) });

  it('fails the commit as unavailable, says so in its health, and takes the retry once', async () => {
    const lexicon = workbench.client(LexiconServiceDefinition);
    const request = { key: randomUUID(), operations: [addUsage(cat.id, 'once')] };
    void proxy.silenceAt('insert into `commits`');
    const failed = lexicon.commit(request).catch((error) => error);
    await eventually(async () =>
      expect(await health()).toMatchObject({
        status: 'degraded',
        problems: [problem('lexicon', expect.stringMatching(/^database_(busy|silent)$/))],
      }),
    );
    expect(await failed).toMatchObject({ code: 'unavailable', reason: 'database_silent' });
    expect(await lexicon.commit(request)).toMatchObject({ revision: 3 });
    expect((await lexicon.getSynsets({ ids: [cat.id] })).synsets[0].notes).toHaveLength(1);
    await workbench.healthy();
    expect(workbench.servers.lexicon[0].output.stderr).toContain('gone silent');
  });

  it('answers for its health while nothing gets through, and ends on SIGTERM', async () => {
    // This one would wait for the database for longer than the test does.
    const own = await startProxy(MYSQL_URL);
    const patient = await new Server(['--service', 'lexicon', '--port', '0'], {
      ...workbench.env,
      HYDRA_DATABASE_URL: own.through(workbench.env.HYDRA_DATABASE_URL),
      HYDRA_DATABASE_TIMEOUT_MS: '3600000',
    }).start();
    workbench.servers.lexicon.push(patient);
    await own.silenceAt('select value from counters');
    const patientEnded = patient.stop().finally(() => own.close());
    proxy.silence();
    await eventually(async () =>
      expect(await health()).toMatchObject({
        status: 'down',
        services: { query: { up: true }, lexicon: { up: false } },
        problems: ['gateway', 'lexicon', 'annotation'].map((each) =>
          problem(each, 'database_away'),
        ),
      }),
    );
    const others = Object.values(workbench.servers).map(([server]) => server.stop());
    expect(await Promise.all([patientEnded, ...others])).toEqual([0, 0, 0, 0, 0]);
    expect(patient.output.stderr).toContain('Stopping without waiting');
  });
});
