// `npm run bench [part...]`: measures each piece of work beside its baseline, and prints a table.
import { cpus, totalmem } from 'node:os';
import path from 'node:path';
import type { Row } from './measure';
import { annotatingRows } from './rows/annotating';
import { browserRows } from './rows/browser';
import { corpusIndexRows } from './rows/corpus-index';
import { crowdRows } from './rows/crowd';
import { dailyCallRows } from './rows/daily-calls';
import { encoderRows } from './rows/encoder';
import { formulaRows } from './rows/formulas';
import { largeCommitRows } from './rows/large-commit';
import { loadingRows } from './rows/loading';
import { plainTextRows } from './rows/plain-text';
import { releaseRows } from './rows/releases';
import { sheetRows } from './rows/sheets';
import { startingRows } from './rows/starting';
import { throughputRows } from './rows/throughput';
import { wholeCommandRows } from './rows/whole-commands';
import { yamlRows } from './rows/yaml';
import { ScratchServer } from './scratch-server';

async function exported(scratch: ScratchServer): Promise<string> {
  const file = path.join(scratch.folder, 'en.xml');
  await scratch.cli('export', 'en', '--format', 'lmf', '-o', file);
  return file;
}

/** Each part is given a running store with WordNet 3.0. */
const PARTS: Record<string, (scratch: ScratchServer) => Promise<Row[]>> = {
  formulas: formulaRows,
  calls: dailyCallRows,
  loading: async (scratch) => loadingRows(await exported(scratch)),
  commands: async (scratch) => wholeCommandRows(scratch, await exported(scratch)),
  commit: largeCommitRows,
  yaml: yamlRows,
  starting: startingRows,
  annotating: annotatingRows,
  corpus: corpusIndexRows,
  throughput: throughputRows,
  browser: browserRows,
  text: plainTextRows,
  releases: releaseRows,
  sheets: sheetRows,
  crowd: crowdRows,
  encoder: encoderRows,
};
/** The encoder's part downloads a model. */
const USUAL_PARTS = Object.keys(PARTS).filter((name) => name !== 'encoder');

function printTable(rows: readonly Row[]): void {
  console.log('| Work | Measured | Baseline | Result | Target |\n|---|---|---|---|---|');
  for (const { work, measured, baseline, result, target, met } of rows) {
    console.log(
      `| ${[work, measured, baseline, result, met ? target : `${target}: **missed**`].join(' | ')} |`,
    );
  }
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(
    `\n${cpus().length} cores of ${cpus()[0].model}, ${memory} GiB, Node ${process.versions.node}.`,
  );
}

async function main(chosen: string[]): Promise<void> {
  const unknown = chosen.find((name) => !(name in PARTS));
  if (unknown)
    throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  const rows: Row[] = [];
  try {
    const scratch = await ScratchServer.start();
    await scratch.cli('import', 'pwn30');
    for (const name of chosen.length > 0 ? chosen : USUAL_PARTS) {
      console.error(`Measuring ${name}…`);
      rows.push(...(await PARTS[name](scratch)));
    }
  } finally {
    for (const scratch of ScratchServer.open) await scratch.close();
    printTable(rows);
  }
}

void main(process.argv.slice(2));
