import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pwn30Folder } from '@libs/wordnet/cili';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { atMost, inTurns, type Row, timed } from '../measure';
import type { ScratchServer } from '../scratch-server';

const WORDS = 1_000_000;
const ROUNDS = 3;

/** WordNet's glosses, each written as a sentence on a line of its own. */
function millionWords(): string {
  const sentences: string[] = [];
  let words = 0;
  for (const pos of ['verb', 'adj', 'adv', 'noun']) {
    const data = readFileSync(path.join(pwn30Folder(), `data.${pos}`), 'utf8');
    for (const [, gloss] of data.matchAll(/ \| (.*\S)/g)) {
      if (words >= WORDS) break;
      sentences.push(`${gloss[0].toUpperCase()}${gloss.slice(1)}.\n`);
      words += gloss.split(' ').length;
    }
  }
  return sentences.join('');
}

export async function plainTextRows(scratch: ScratchServer): Promise<Row[]> {
  const [plain, analysed] = ['text.txt', 'text.jsonl'].map((name) =>
    path.join(scratch.folder, name),
  );
  const load = (file: string): Promise<string> =>
    scratch.cli('corpus', 'import', file, '--as', 'million', '--wordnet', 'en');
  const drop = (): Promise<unknown> =>
    scratch.client(CorpusServiceDefinition).deleteCorpus({ corpus: 'million' });
  const timer = (file: string) => async (): Promise<number> => {
    await drop();
    return timed(() => load(file));
  };
  writeFileSync(plain, millionWords());
  await load(plain);
  await scratch.cli('corpus', 'export', 'million', '--format', 'jsonl', '-o', analysed);
  const [plainMs, analysedMs] = await inTurns(ROUNDS, timer(plain), timer(analysed));
  await drop();
  return [atMost('Importing a million plain words, against JSON Lines', 3, plainMs, analysedMs)];
}
