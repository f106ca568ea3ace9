import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import path from 'node:path';
import { QueryServiceDefinition, SearchMode } from '@proto/query/v1/query';
import { agree, inTurns, type Row } from '../measure';
import type { ScratchServer } from '../scratch-server';

const CLIENTS = 50;
const ROUND_MS = 2_000;

/** Words spread over the whole vocabulary, each as likely as it has senses. */
async function wordsOf(scratch: ScratchServer): Promise<string[]> {
  const words: string[] = [];
  const literals = { text: '$l', mode: SearchMode.FORMULA };
  for await (const { hits } of scratch.client(QueryServiceDefinition).streamHits(literals)) {
    words.push(...hits.filter(({ id }) => id % 7 === 0).map(({ text }) => text));
  }
  return words;
}

/** Answers a second. */
async function load(url: string, words: readonly string[]): Promise<number> {
  const agent = new Agent({ keepAlive: true });
  const options = { method: 'POST', agent, headers: { 'content-type': 'application/json' } };
  const started = performance.now();
  let count = 0;
  async function client(): Promise<void> {
    while (performance.now() - started < ROUND_MS) {
      const body = JSON.stringify({ text: words[(count++ * 7_919) % words.length], pageSize: 20 });
      const call = request(`${url}/api/hydra.query.v1.QueryService/Search`, options).end(body);
      const [response] = (await once(call, 'response')) as [IncomingMessage];
      if (response.statusCode !== 200) agree(body, response.statusCode, 200);
      await once(response.resume(), 'end');
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
  agent.destroy();
  return (1_000 * count) / (performance.now() - started);
}

export async function throughputRows(scratch: ScratchServer): Promise<Row[]> {
  const words = await wordsOf(scratch);
  const script = path.join(__dirname, 'idle-server.js');
  const idle = spawn(process.execPath, [script, path.join(scratch.folder, 'idle')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const urls = [scratch.server.address, String(await once(idle.stdout, 'data')).trim()];
    const loads = urls.map((url) => () => load(url, words));
    await inTurns(1, ...loads);
    const [search, nothing] = await inTurns(5, ...loads);
    return [
      {
        work: `Search by ${CLIENTS} clients, against a method that does nothing`,
        measured: `${Math.round(search)} a second`,
        baseline: `${Math.round(nothing)} a second`,
        result: `${(search / nothing).toFixed(2)} times`,
        target: 'at least 0.5 times',
        met: search >= nothing / 2,
      },
    ];
  } finally {
    idle.kill();
  }
}
