// The largest commit allowed, beside WordNet 3.0, against importing the wordnet that it makes.
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { agree, atMost, inTurns, median, megabytes, type Row, timed, under } from '../measure';
import { conceptsIn } from '../pwn30-concepts';
import { ScratchServer } from '../scratch-server';

const OPERATIONS = 100_000;
const ROUNDS = 3;
const WORDNET = 'large';
const SEARCH_EVERY_MS = 250;

/** Each operation creates a synset with an ILI, a definition and its words. */
function requestBody(): string {
  const concepts = (['noun', 'verb', 'adj'] as const).flatMap(conceptsIn).slice(0, OPERATIONS);
  const operations = concepts.map(({ offset, pos, words, definition }) => ({
    createSynset: {
      ...{ wordnet: WORDNET, pos, ili: `eng-30-${offset}`, definitions: [{ text: definition }] },
      literals: words.map((word) => ({ word })),
    },
  }));
  return JSON.stringify({ key: randomUUID(), operations });
}

/** Until a formula finds all the synsets. `work` gives their revision. */
function timeUntilFound(scratch: ScratchServer, work: () => Promise<number>): Promise<number> {
  return timed(async () => {
    agree('Synsets', await scratch.count(`wordnet('${WORDNET}')`, await work()), OPERATIONS);
  });
}

/** The longest that a search takes until the work has ended. */
async function longestSearch(scratch: ScratchServer, work: Promise<unknown>): Promise<number> {
  const query = scratch.client(QueryServiceDefinition);
  const ended = work.then(() => true);
  let longest = 0;
  do {
    const search = async (): Promise<void> =>
      agree('Senses of cat', (await query.search({ text: 'cat', wordnet: 'en' })).total, 10);
    longest = Math.max(longest, await timed(search));
  } while (!(await Promise.race([ended, sleep(SEARCH_EVERY_MS, false)])));
  return longest;
}

/** Measures on a server of its own, which has rested since its start with WordNet 3.0. */
async function onNewServer(measure: (scratch: ScratchServer) => Promise<number>): Promise<number> {
  const scratch = await ScratchServer.start();
  await scratch.cli('import', 'pwn30');
  await scratch.restartAndRest();
  const ms = await measure(scratch);
  await scratch.close();
  return ms;
}

export async function largeCommitRows({ folder }: ScratchServer): Promise<Row[]> {
  const body = Buffer.from(requestBody());
  const file = path.join(folder, 'large.xml');
  const [peaks, waits]: number[][] = [[], []];

  async function commit(scratch: ScratchServer, round: number): Promise<number> {
    await scratch.client(CatalogServiceDefinition).createWordnet({ id: WORDNET, language: 'fr' });
    const committed = timeUntilFound(scratch, async () => {
      const url = `${scratch.server.address}/api/hydra.lexicon.v1.LexiconService/Commit`;
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(url, { method: 'POST', headers, body });
      agree('The status of the commit', response.status, 200);
      return ((await response.json()) as { revision: number }).revision;
    });
    waits.push(await longestSearch(scratch, committed));
    peaks.push(scratch.peakMegabytes());
    if (round === 0) await scratch.cli('export', WORDNET, '--format', 'lmf', '-o', file);
    return committed;
  }

  const [commitMs, importMs] = await inTurns(
    ROUNDS,
    (round) => onNewServer((scratch) => commit(scratch, round)),
    () => onNewServer((scratch) => timeUntilFound(scratch, () => scratch.upload(file, WORDNET))),
  );
  return [
    atMost('A commit of 100,000 new synsets, against their import', 3, commitMs, importMs),
    under('Peak memory during that commit', 700, median(peaks), megabytes),
    under('The longest search during that commit', 1_000, median(waits)),
  ];
}
