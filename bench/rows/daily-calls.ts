import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import { agree, faster, type Row } from '../measure';
import { python } from '../python';
import type { ScratchServer } from '../scratch-server';

const SCRIPT = packageFile('bench', 'peers', 'daily_calls.py');
const COUNT = 100_000;

/** Each list has the milliseconds at first asking, and then again. */
interface Figures {
  readonly hydra: readonly number[];
  readonly peers: Readonly<Record<string, readonly number[]>>;
  readonly equal: number;
}

export async function dailyCallRows(scratch: ScratchServer): Promise<Row[]> {
  await scratch.cli('export', 'en', '--format', 'wndb', '-o', path.join(scratch.folder, 'dict'));
  await scratch.cli('export', 'en', '--format', 'lmf', '-o', path.join(scratch.folder, 'en.xml'));
  console.error(`  ${(await python(scratch, SCRIPT, 'prepare')).trim()}`);

  async function rowsOf(part: string, work: string, times: number): Promise<Row[]> {
    await scratch.restartAndRest();
    const { hydra, peers, equal } = JSON.parse(
      await python(scratch, SCRIPT, 'measure', part),
    ) as Figures;
    agree(`Equal answers for ${part}`, equal, COUNT);
    return ['at first asking', 'repeated'].map((when, round) => {
      const [[peer, theirs]] = Object.entries(peers).sort((a, b) => a[1][round] - b[1][round]);
      return faster(`${work} ${when}, against ${peer}`, times, hydra[round], theirs[round]);
    });
  }
  return [
    ...(await rowsOf('pairs', '100,000 Wu-Palmer pairs', 10)),
    ...(await rowsOf('words', '100,000 lookups', 1)),
  ];
}
