import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { ValidationServiceDefinition } from '@proto/query/v1/validation';
import { saxesPass, splitDataFiles } from '../baselines';
import { agree, atMost, inTurns, median, megabytes, type Row, timed, under } from '../measure';
import { PWN30_SYNSETS, ScratchServer } from '../scratch-server';

const CATS = 10;
const COPIES = 10;

/** From the first byte of the upload until a formula finds every synset. */
function timeImport(scratch: ScratchServer, file: string, as: string): Promise<number> {
  return timed(async () => {
    const revision = await scratch.upload(file, as);
    agree('Imported synsets', await scratch.count(`wordnet('${as}')`, revision), PWN30_SYNSETS);
  });
}

/** From starting the process until the first answer. */
async function timeRestart(scratch: ScratchServer, wordnets: number): Promise<number> {
  await scratch.server.stop();
  return timed(async () => {
    await scratch.server.start();
    agree('Senses of cat', await scratch.count("<literal>word('cat')"), CATS * wordnets);
  });
}

/** Two seconds after work has ended. */
async function settledMemory(scratch: ScratchServer): Promise<number> {
  await sleep(2_000);
  return scratch.residentMegabytes();
}

async function smallStore(): Promise<ScratchServer> {
  const scratch = await ScratchServer.start();
  await scratch
    .client(CatalogServiceDefinition)
    .createWordnet({ id: 'en', language: 'en', label: 'Small' });
  const operations = Array.from({ length: 100 }, (_, index) => {
    const literals = [{ word: index ? `word${index}` : 'cat' }];
    const value = {
      id: -1 - index,
      wordnet: 'en',
      pos: 'n',
      definitions: [{ text: `${index}` }],
      literals,
    };
    return { action: { $case: 'createSynset', value } as const };
  });
  await scratch.client(LexiconServiceDefinition).commit({ key: randomUUID(), operations });
  return scratch;
}

/** Measures adding a new word to a synset, until search finds it. */
async function commitTimer(scratch: ScratchServer): Promise<(round: number) => Promise<number>> {
  const [lexicon, query] = [
    scratch.client(LexiconServiceDefinition),
    scratch.client(QueryServiceDefinition),
  ];
  const [{ id: synset }] = (await query.search({ text: 'cat', pageSize: 1 })).hits;
  return (round) =>
    timed(async () => {
      const text = `coinage${round}`;
      const action = { $case: 'addLiteral', value: { synset, literal: { word: text } } } as const;
      const { revision } = await lexicon.commit({ key: randomUUID(), operations: [{ action }] });
      agree(text, (await query.search({ text, pageSize: 20, minRevision: revision })).total, 1);
    });
}

/** Import, restart, validation and memory with WordNet 3.0, then with ten copies of it. */
export async function loadingRows(file: string): Promise<Row[]> {
  let scratch = await ScratchServer.start();
  await scratch.cli('import', 'pwn30');
  await scratch.count('true');
  const firstRunPeak = scratch.peakMegabytes();
  const imported: number[] = [];
  const peaks: number[] = [];
  const [importMs, passMs] = await inTurns(
    3,
    async () => {
      await scratch.close();
      scratch = await ScratchServer.start();
      const ms = await timeImport(scratch, file, 'en');
      imported.push(await settledMemory(scratch));
      peaks.push(scratch.peakMegabytes());
      return ms;
    },
    () => saxesPass(file),
  );
  const [restartMs, splitMs] = await inTurns(5, () => timeRestart(scratch, 1), splitDataFiles);
  const restarted = await settledMemory(scratch);
  const [validateMs] = await inTurns(3, async () => {
    // A new process has nothing left from the last validation.
    await timeRestart(scratch, 1);
    return timed(async () => {
      const { checks } = await scratch
        .client(ValidationServiceDefinition)
        .validate({ pageSize: 20 });
      agree('Cycles', checks.find(({ code }) => code === 'E601')?.count, 1);
    });
  });
  const validated = await settledMemory(scratch);

  let allImportsMs = importMs;
  for (let copy = 2; copy <= COPIES; copy++)
    allImportsMs += await timeImport(scratch, file, `en${copy}`);
  const largeRestartMs = await timeRestart(scratch, COPIES);
  const large = await settledMemory(scratch);
  const small = await smallStore();
  const [commitMs, smallCommitMs] = await inTurns(
    200,
    await commitTimer(scratch),
    await commitTimer(small),
  );
  await Promise.all([scratch.close(), small.close()]);

  return [
    atMost('Importing WN-LMF, against a saxes pass', 8, importMs, passMs),
    atMost('Restarting, against splitting the data files', 3, restartMs, splitMs),
    atMost('Validating, against the saxes pass', 2, validateMs, passMs),
    atMost('A commit with ten wordnets, against 100 synsets', 2, commitMs, smallCommitMs),
    under('Peak memory while loading pwn30', 500, firstRunPeak, megabytes),
    under('Peak memory while importing WN-LMF', 450, median(peaks), megabytes),
    under('Memory after that import', 500, median(imported), megabytes),
    under('Memory after a restart and a validation', 500, validated, megabytes),
    atMost('Importing ten wordnets, against one', 12, allImportsMs, importMs),
    atMost('Restarting with ten, against one', 12, largeRestartMs, restartMs),
    atMost('Memory with ten, against one', 12, large, restarted, megabytes),
  ];
}
