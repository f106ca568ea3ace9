import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConcordanceServiceDefinition } from '@proto/annotation/v1/concordance';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import { type FindPlacesRequest, TextServiceDefinition } from '@proto/annotation/v1/text';
import { sharedData } from '../../tests/support/shared-data';
import { agree, atMost, inTurns, median, type Row, timed } from '../measure';
import { ScratchServer } from '../scratch-server';

const SEMCORS = 10;
const STARTS = 3;
const ROUNDS = 31;
const corpus = 'c';

/** What reading every sentence gives, with no index. */
interface Facts {
  readonly units: number;
  readonly missingLemmas: number;
  readonly missingUnits: number;
  readonly uses: number;
}

const SEMCOR = { units: 373_770, missingLemmas: 6_383, missingUnits: 10_697, uses: 226_036 };
const LARGE: Facts = {
  units: SEMCORS * SEMCOR.units,
  missingLemmas: SEMCOR.missingLemmas,
  missingUnits: SEMCORS * SEMCOR.missingUnits,
  uses: SEMCORS * SEMCOR.uses,
};
/** A document of which only the verbs are tagged, so that it fills a page of Coverage too. */
const DOCUMENT = sharedData('semcor', 'brownv', 'tagfiles', 'br-a03');
const SMALL: Facts = { units: 1_129, missingLemmas: 38, missingUnits: 50, uses: 222 };

type Work = (scratch: ScratchServer, facts: Facts) => Promise<void>;

function finding(target: FindPlacesRequest['target']): Work {
  return async (scratch) => {
    const { places } = await scratch.client(TextServiceDefinition).findPlaces({ corpus, target });
    agree('The places of an absent word', places, []);
  };
}

const WORKS: [name: string, work: Work][] = [
  ['Finding an absent form', finding({ $case: 'form', value: 'aardvarks' })],
  ['Finding an absent lemma', finding({ $case: 'lemma', value: 'aardvark' })],
  [
    'Coverage',
    async (scratch, { units, missingLemmas, missingUnits }) => {
      const found = await scratch
        .client(TeamServiceDefinition)
        .getCoverage({ corpus, pageSize: 30 });
      agree(
        'Coverage',
        [found.unitCount, found.total, found.missingUnitCount, found.lemmas.length],
        [units, missingLemmas, missingUnits, 30],
      );
    },
  ],
  [
    'A page of the `$s` concordance',
    async (scratch, { uses }) => {
      const { total, lines } = await scratch.client(ConcordanceServiceDefinition).getConcordance({
        selection: { corpus, senses: { $case: 'formula', value: '$s' } },
        pageSize: 50,
        offset: uses >> 1,
      });
      agree('The concordance', [total, lines.length], [uses, 50]);
    },
  ],
];

/** Writes copies of SemCor whose documents have names of their own. */
function writeSemcors(folder: string): string {
  mkdirSync(folder);
  for (const part of ['brown1', 'brown2', 'brownv']) {
    for (const name of readdirSync(sharedData('semcor', part, 'tagfiles'))) {
      const text = readFileSync(sharedData('semcor', part, 'tagfiles', name), 'utf8');
      for (let copy = 0; copy < SEMCORS; copy++) {
        const file = path.join(folder, `${copy}-${name}`);
        writeFileSync(file, text.replace('filename=', `filename=${copy}-`));
      }
    }
  }
  return folder;
}

/** Waits until the server has used less than a second of processor time in ten. */
async function untilIdle({ server }: ScratchServer): Promise<void> {
  const used = (): string => String(execFileSync('ps', ['-o', 'time=', '-p', String(server.pid)]));
  for (let before = ''; before !== used(); await sleep(10_000)) before = used();
}

/** For each work, its median time at first asking, and then its median when repeated. */
async function timesOf(files: (folder: string) => string, facts: Facts): Promise<number[][]> {
  const scratch = await ScratchServer.start();
  await scratch.cli('import', 'pwn30');
  const source = files(path.join(scratch.folder, 'texts'));
  await scratch.cli('corpus', 'import', source, '--as', corpus, '--wordnet', 'en');
  await untilIdle(scratch);
  const timers = WORKS.map(
    ([, work]) =>
      () =>
        timed(() => work(scratch, facts)),
  );
  const repeated = await inTurns(ROUNDS, ...timers);
  const starts: number[][] = [];
  for (let start = 0; start < STARTS; start++) {
    await scratch.restartAndRest();
    starts.push(await inTurns(1, ...timers));
  }
  await scratch.close();
  return repeated.map((ms, at) => [median(starts.map((times) => times[at])), ms]);
}

export async function corpusIndexRows(): Promise<Row[]> {
  const large = await timesOf(writeSemcors, LARGE);
  const small = await timesOf(() => DOCUMENT, SMALL);
  return WORKS.flatMap(([name], at) => [
    atMost(
      `${name} in ten SemCors at first asking, against one document`,
      3,
      large[at][0],
      small[at][0],
    ),
    atMost('The same, repeated', 3, large[at][1], small[at][1]),
  ]);
}
