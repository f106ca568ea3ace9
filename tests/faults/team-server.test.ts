// Twenty clients work on while half of the processes are dead, and while each link is cut.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { HydraError } from '@libs/platform/errors';
import { httpClient } from '@libs/platform/http/client';
import { Connection } from '@libs/platform/rpc/client';
import { eventually } from '@libs/platform/testing/eventually';
import { startProxy } from '@libs/platform/testing/proxy';
import { BROKER_URL, MYSQL_URL } from '@libs/platform/testing/scratch';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { connect } from 'amqplib';
import { describeInBrowser, startBrowser } from '../support/browser';
import { freePort, Server } from '../support/processes';
import { addUsage, createNouns, createText, judge } from '../support/small-store';
import { describeTeamServer, startWorkbench, type Workbench } from '../support/workbench';

const EDITORS = 12;
const ANNOTATORS = 8;
const PAUSE_MS = 400;
const LONG_MS = 600_000;

describeTeamServer('a team server under faults', () =>
  describeInBrowser('with two replicas of everything', () => {
    let workbench: Workbench;
    let database, broker, browser, page, synsets, sentences;
    let working = true;
    let clients: Promise<void>[] = [];
    const failures = [];
    const retried: string[] = [];
    /** The index of the gateway that each client calls. */
    const gateways = Array.from({ length: EDITORS + ANNOTATORS }, (_, number) => number % 2);
    const notes: string[] = [];
    const comments: string[][] = Array.from({ length: ANNOTATORS }, () => []);
    const rounds = Array(EDITORS + ANNOTATORS).fill(0);

    /** Repeats a call, key and all, at the other gateway while it fails in a way that may pass. */
    async function persistently(number: number, call) {
      for (const deadline = Date.now() + 120_000; ; await sleep(PAUSE_MS)) {
        try {
          const url = workbench.servers.gateway[gateways[number]].address;
          return await call({ url, headers: () => ({ 'hydra-user': `client${number}` }) });
        } catch (error) {
          if (!HydraError.from(error).transient || Date.now() > deadline) throw error;
          retried.push(error.message);
          gateways[number] = 1 - gateways[number];
        }
      }
    }

    async function edit(number: number) {
      const text = `note ${number} ${rounds[number]}`;
      const request = { key: randomUUID(), operations: [addUsage(synsets[number % 4].id, text)] };
      const { revision } = await persistently(number, (endpoint) =>
        httpClient(LexiconServiceDefinition, endpoint).commit(request),
      );
      notes.push(text);
      const own = { formula: `note('${text}')`, minRevision: revision };
      const { total } = await persistently(number, (endpoint) =>
        httpClient(QueryServiceDefinition, endpoint).evaluate(own),
      );
      expect(total).toBe(1);
    }

    async function annotate(number: number) {
      const index = number - EDITORS;
      const { id, units } = sentences[index];
      const comment = `choice ${rounds[number]}`;
      const change = judge(id, units[0], synsets[rounds[number] % 4], comment);
      const request = { key: randomUUID(), changes: [change] };
      const saved = await persistently(number, (endpoint) =>
        httpClient(AnnotationServiceDefinition, endpoint).save(request),
      );
      sentences[index] = saved.sentences[0];
      comments[index].push(comment);
    }

    /** Waits until each client has done a whole round that began after now. */
    async function everyoneGoesOn() {
      const before = [...rounds];
      const behind = () =>
        rounds.flatMap((count, number) => (count < before[number] + 2 ? [number] : []));
      await eventually(() => failures.length > 0 || expect(behind()).toEqual([]), 120_000);
      expect(failures).toEqual([]);
    }

    beforeAll(async () => {
      [database, broker] = await Promise.all([startProxy(MYSQL_URL), startProxy(BROKER_URL)]);
      workbench = await startWorkbench({
        topology: 'separate',
        replicas: 2,
        env: (env) => ({
          ...env,
          HYDRA_DATABASE_URL: database.through(env.HYDRA_DATABASE_URL),
          HYDRA_BROKER_URL: broker.through(env.HYDRA_BROKER_URL),
        }),
      });
      const second = new Server(
        ['--service', 'gateway', '--port', `${await freePort()}`],
        workbench.env,
      );
      workbench.servers.gateway.push(await second.start());
      synsets = await createNouns(workbench, ['bank', 'bank', 'bank', 'bank']);
      sentences = await createText(workbench, 'The bank. '.repeat(ANNOTATORS));
      browser = await startBrowser();
      page = await browser.open(`${workbench.url}/editor?q=survivor`);
      await page.getByText('Nothing found').waitFor();

      clients = rounds.map(async (_count, number) => {
        try {
          for (; working; rounds[number]++) {
            await (number < EDITORS ? edit : annotate)(number);
            await sleep(PAUSE_MS);
          }
        } catch (error) {
          failures.push(error);
        }
      });
    }, LONG_MS);

    afterAll(async () => {
      working = false;
      await Promise.all(clients);
      await browser?.close();
      await workbench?.close();
      await Promise.all([database.close(), broker.close()]);
    }, LONG_MS);

    // In the second case, all the work falls to the replicas that the first one restarted.
    it.each([0, 1])(
      'goes on while replica %i of every service and of the gateway is dead',
      async (replica) => {
        const killed = Object.values(workbench.servers).map((servers) => servers[replica]);
        await Promise.all(killed.map((server) => server.stop('SIGKILL')));
        try {
          await everyoneGoesOn();
          // Retries alone would get past a dead replica that still had its turn.
          await eventually(async () => {
            retried.length = 0;
            await everyoneGoesOn();
            expect(retried).toEqual([]);
          });
        } finally {
          await Promise.all(killed.map((server) => server.start()));
        }
      },
      LONG_MS,
    );

    it(
      'takes edits, and shows people their own, while the broker is away',
      async () => {
        broker.cut();
        await everyoneGoesOn();
        expect(await (await fetch(`${workbench.url}/healthz`)).json()).toMatchObject({
          status: 'degraded',
        });
        broker.restore();
        await workbench.healthy();
      },
      LONG_MS,
    );

    it(
      'goes on after the database was away',
      async () => {
        database.cut();
        expect((await fetch(`${workbench.url}/healthz`)).status).toBe(503);
        await sleep(3 * PAUSE_MS);
        database.restore();
        await everyoneGoesOn();
      },
      LONG_MS,
    );

    it(
      'is not harmed by repeated, reordered or malformed events',
      async () => {
        const connection = await connect(BROKER_URL);
        const channel = await connection.createConfirmChannel();
        const numbered = [3, 3, 1, 2, 4e9, -1, 'x'].map((n) =>
          JSON.stringify({ revision: n, sequence: n }),
        );
        for (const topic of ['lexicon.commit', 'annotation.change', 'gateway.presence']) {
          for (const body of [
            ...numbered,
            '',
            'null',
            '[]',
            '{"revi',
            '\u0000\uffff',
            '{"kind":"X","synsets":7}',
          ]) {
            channel.publish(workbench.env.HYDRA_EXCHANGE, topic, Buffer.from(body));
          }
        }
        await channel.waitForConfirms();
        await connection.close();
        await everyoneGoesOn();
      },
      LONG_MS,
    );

    it(
      'has every acknowledged write exactly once',
      async () => {
        working = false;
        await Promise.all(clients);
        expect(failures).toEqual([]);
        const stored = await workbench
          .client(LexiconServiceDefinition)
          .getSynsets({ ids: synsets.map(({ id }) => id) });
        expect(
          stored.synsets.flatMap((synset) => synset.notes.map(({ text }) => text)).sort(),
        ).toEqual(notes.sort());
        // Creating the wordnet and its synsets took two revisions.
        const log = await workbench.client(HistoryServiceDefinition).listCommits({ pageSize: 1 });
        expect(log.revision).toBe(notes.length + 2);
        for (const [index, { id, units }] of sentences.entries()) {
          const request = { sentenceId: id, tokenIds: units[0].tokenIds };
          const { entries } = await workbench.client(TextServiceDefinition).getUnitHistory(request);
          expect(entries.map(({ after }) => after[0].judgement.comment).sort()).toEqual(
            comments[index].sort(),
          );
        }
      },
      LONG_MS,
    );

    it('has query replicas that answer like a fresh one', async () => {
      const fresh = await new Server(['--service', 'query', '--port', '0'], workbench.env).start();
      workbench.servers.query.push(fresh);
      const formulas = [
        'true',
        '<usage,3>$n',
        "note(#' 1$')",
        'tagged(>0)',
        'tagged(>1)',
        'tagged(>2)',
      ];
      const answersOf = async ({ address }) => {
        const connection = new Connection({
          address: new URL(address).host,
          token: workbench.env.HYDRA_SERVICE_TOKEN,
        });
        const query = connection.client(QueryServiceDefinition);
        const asked = formulas.map((formula) => query.evaluate({ formula, pageSize: 1_000 }));
        const answers = await Promise.all(asked).finally(() => connection.close());
        return answers.map(({ elapsedMs, ...answer }) => answer);
      };
      await eventually(async () => {
        const [first, second, third] = await Promise.all(workbench.servers.query.map(answersOf));
        expect(third[0].total).toBe(notes.length + 8);
        expect(third[3].total).toBeGreaterThan(0);
        expect([first, second]).toEqual([third, third]);
      });
    });

    it('has a browser that reconnected by itself', async () => {
      const value = { synset: synsets[0].id, literal: { word: 'survivor' } };
      const operations = [{ action: { $case: 'addLiteral', value } }];
      await workbench.client(LexiconServiceDefinition).commit({ key: randomUUID(), operations });
      await page.getByText('meaning 0').first().waitFor();
      expect(await page.getByText('Connection lost').count()).toBe(0);
    });
  }),
);
