import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { eventually } from '@libs/platform/testing/eventually';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { runCli } from '../support/processes';
import { addUsage, createNouns, createText, judge } from '../support/small-store';
import { describeTeamServer, startWorkbench, type Workbench } from '../support/workbench';

describeTeamServer('a backup', () => {
  let laptop: Workbench, server: Workbench, home: Workbench;
  let synsets, sentence, token;
  const fileIn = (workbench: Workbench) => path.join(workbench.data, 'work.backup');
  const textOf = (workbench: Workbench) => gunzipSync(readFileSync(fileIn(workbench))).toString();
  const contentOf = (workbench: Workbench) =>
    textOf(workbench)
      // Each server brings the corpus index up to date in its own time.
      .replace(/^(\{"table":"index_.*\n)(\[.*\n)*/gm, '$1')
      .split('\n');

  beforeAll(async () => {
    [laptop, server, home] = await Promise.all([
      startWorkbench(),
      startWorkbench({ topology: 'separate', replicas: 2 }),
      startWorkbench(),
    ]);
    await Promise.all([server.stop(), home.stop()]);
    synsets = await createNouns(laptop, ['cache', 'caché', 'май', 'маи', "😄 o'clock \\"]);
    [sentence] = await createText(laptop, 'The cache\u00a0is 😄 full.');
    const changes = [judge(sentence.id, sentence.units[0], synsets[0], 'tab\there\nand there')];
    [sentence] = (
      await laptop.client(AnnotationServiceDefinition).save({ key: randomUUID(), changes })
    ).sentences;
    await laptop.cli(['user', 'add', 'owner', '--role', 'administrator'], 'a long password');
    token = (await laptop.cli(['user', 'token', 'owner'])).stdout.trim();
  });
  afterAll(() => Promise.all([laptop, server, home].map((each) => each.close())));

  async function move(from: Workbench, to: Workbench) {
    expect(await runCli(['restore', fileIn(from)], { env: to.env })).toMatchObject({ status: 0 });
    await to.start();
    expect(await to.cli(['backup', fileIn(to), '--token', token])).toMatchObject({ status: 0 });
  }

  it('moves work from SQLite to MySQL and back, row for row', async () => {
    // Followers and the outbox record their positions, so the store is left to come to rest first.
    await eventually(async () => {
      const { eventLag } = await (await fetch(`${laptop.url}/healthz`)).json();
      expect(eventLag.filter(({ behind }) => behind > 0)).toEqual([]);
      await laptop.cli(['backup', fileIn(laptop)]);
      expect(contentOf(laptop)).toContain('["published",2]');
      // The server has built the text's block of the index by itself.
      expect(textOf(laptop)).toMatch(/"table":"index_blocks".*\n\["\d/);
    });
    await move(laptop, server);
    await move(server, home);
    expect(contentOf(server)).toEqual(contentOf(laptop));
    expect(contentOf(home)).toEqual(contentOf(laptop));
  });

  it('gives a store that reads the same and takes more work', async () => {
    for (const workbench of [server, home]) {
      const client = (service) => workbench.client(service, { token });
      const ids = synsets.map(({ id }) => id);
      expect((await client(LexiconServiceDefinition).getSynsets({ ids })).synsets).toEqual(synsets);
      expect(
        await client(TextServiceDefinition).readSentences({ sentenceIds: [sentence.id] }),
      ).toEqual({ sentences: [sentence] });
      expect(
        (await client(HistoryServiceDefinition).getHistory({ pageSize: 10 })).commits,
      ).toHaveLength(2);
      const operations = [addUsage(ids[0], 'more')];
      const { revision } = await client(LexiconServiceDefinition).commit({
        key: randomUUID(),
        operations,
      });
      const request = { formula: '<usage>true & tagged(1)', minRevision: revision };
      await eventually(async () =>
        expect(await client(QueryServiceDefinition).evaluate(request)).toMatchObject({ total: 1 }),
      );
    }
  });

  it('made while people work holds whole commits only', async () => {
    const lexicon = server.client(LexiconServiceDefinition, { token });
    let backingUp = true;
    const editing = (async () => {
      while (backingUp) {
        const key = randomUUID();
        await lexicon.commit({
          key,
          operations: [addUsage(synsets[1].id, key), addUsage(synsets[2].id, key)],
        });
      }
    })();
    await server
      .cli(['backup', fileIn(server), '--token', token])
      .finally(() => (backingUp = false));
    await editing;

    const data = ['--data', path.join(server.data, 'restored')];
    await runCli(['restore', fileIn(server), ...data]);
    const notes = JSON.parse((await runCli(['query', '$n', '--json', ...data])).stdout);
    const [one, other] = [1, 2].map((index) =>
      notes.filter(({ synset }) => synset.id === synsets[index].id).map(({ text }) => text),
    );
    expect(one).toEqual(other);
    expect(one.length).toBeGreaterThan(0);
  });

  it('is not restored over a store that holds work', async () => {
    await home.stop();
    const result = await runCli(['restore', fileIn(laptop)], { env: home.env });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('not empty') });
  });
});
