import { execFile } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Role } from '@proto/access/v1/access';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { QueryServiceDefinition, SearchMode } from '@proto/query/v1/query';
import { sharedData } from '../../tests/support/shared-data';
import { type Action, annotating, clientAt, editing, type Seat } from '../crowd/people';
import { TeamServer } from '../crowd/team-server';
import type { Outcomes, Trouble } from '../crowd/troublemakers';
import { duration, median, type Row, timed, under } from '../measure';

const PAIRS = 10;
const QUIET_MS = 20_000;
/** Between two of a person's actions, on average. */
const THOUGHT_MS = 1_500;
const PASSWORD = 'a password for the benchmark';

/** WordNet 3.0, a synset of 10,000 literals, and a document for each annotator and the troublemaker. */
async function fill(server: TeamServer): Promise<void> {
  await server.cli('import', 'pwn30');
  const file = path.join(server.folder, 'wide.tab');
  const rows = Array.from({ length: 10_000 }, (_, place) => `99999999-n\tlemma\tWort${place}\n`);
  writeFileSync(file, `# Wide\tdeu\t\tCC0\n${rows.join('')}`);
  await server.cli('import', file, '--as', 'de');
  const [from, to] = [sharedData('semcor', 'brown1', 'tagfiles'), path.join(server.folder, 'text')];
  for (const name of readdirSync(from)
    .sort()
    .slice(0, PAIRS + 1)) {
    cpSync(path.join(from, name), path.join(to, name));
  }
  await server.cli('corpus', 'import', to, '--as', 'text', '--wordnet', 'en');
}

/** Turns accounts on, and returns the way to seat a new person. */
async function seating(server: TeamServer): Promise<(name: string, role: Role) => Promise<Seat>> {
  const { url } = server;
  const admin = { url, token: await server.firstAdministrator(PASSWORD) };
  const accounts = clientAt(admin, AccountServiceDefinition);
  return async (name, role) => {
    await accounts.createAccount({ account: { name, role, wordnets: ['en'] }, password: PASSWORD });
    const { secret: token } = await accounts.createToken({ account: name });
    // Every open page listens.
    const events = await fetch(`${url}/api/events`, {
      headers: { authorization: `Bearer ${token}` },
    });
    events.body?.pipeTo(new WritableStream()).catch(() => undefined);
    return { url, token };
  };
}

/** How long each action took, of those begun before the end. One that fails ends the benchmark. */
async function work(people: readonly Iterator<Action>[], end: Promise<unknown>): Promise<number[]> {
  const waits: number[] = [];
  let ended = false;
  await Promise.all([
    end.finally(() => (ended = true)),
    ...people.map(async (actions) => {
      do {
        await sleep(THOUGHT_MS * (0.5 + Math.random()));
        waits.push(await timed(actions.next().value as Action));
      } while (!ended);
    }),
  ]);
  return waits;
}

async function makeTrouble(trouble: Trouble): Promise<void> {
  const script = path.join(__dirname, 'troublemakers.js');
  const { stdout } = await promisify(execFile)(process.execPath, [script, JSON.stringify(trouble)]);
  for (const [name, counts] of Object.entries(JSON.parse(stdout) as Outcomes)) {
    console.error(`  ${name}: ${JSON.stringify(counts)}`);
  }
}

export async function crowdRows(): Promise<Row[]> {
  const server = new TeamServer();
  try {
    await server.start();
    await fill(server);
    const { url, grpcAddress } = server;
    const { documents } = await clientAt({ url }, CorpusServiceDefinition).getCorpus({
      corpus: 'text',
    });
    const { firstSentenceId: sentenceId } = await clientAt(
      { url },
      TextServiceDefinition,
    ).getDocument({ documentId: documents[PAIRS].id });
    const seat = await seating(server);
    const people: Iterator<Action>[] = [];
    for (let pair = 0; pair < PAIRS; pair++) {
      const { hits } = await clientAt({ url }, QueryServiceDefinition).search({
        text: '$l',
        mode: SearchMode.FORMULA,
        wordnet: 'en',
        offset: 20_000 * pair,
        pageSize: 100,
      });
      const words = hits.map((hit) => hit.text);
      people.push(editing(await seat(`editor ${pair}`, Role.EDITOR), words));
      people.push(
        await annotating(await seat(`annotator ${pair}`, Role.ANNOTATOR), documents[pair].id),
      );
    }
    const { token = '' } = await seat('troublemaker', Role.ANNOTATOR);
    // The first action of each builds indexes and trains the ranking.
    await work(people, sleep(0));
    const quiet = await work(people, sleep(QUIET_MS));
    const troubled = await work(people, makeTrouble({ url, grpcAddress, token, sentenceId }));
    console.error(
      `  ${troubled.length} actions; the processes' peaks add up to ${Math.round(server.peakMegabytes())} MB`,
    );
    const row = (title: string, of: (waits: number[]) => number): Row => ({
      ...under(`${title} of 20 people in trouble, against none`, 1_000, of(troubled)),
      baseline: duration(of(quiet)),
      result: `${(of(troubled) / of(quiet)).toFixed(2)} times`,
    });
    return [row('The longest wait', (waits) => Math.max(...waits)), row('The median wait', median)];
  } finally {
    await server.close();
  }
}
