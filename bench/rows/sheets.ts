import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pwn30Folder } from '@libs/wordnet/cili';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { stringify } from 'csv-stringify/sync';
import { agree, atMost, inTurns, type Row, timed } from '../measure';
import type { ScratchServer } from '../scratch-server';

const ROWS = 10_000;
const ROUNDS = 3;
const WORDNET = 'sheet';

interface Concept {
  readonly offset: string;
  readonly words: string[];
  readonly definition: string;
}

/** Every eighth noun of WordNet, with its own words and gloss for a translation. */
function concepts(): Concept[] {
  const lines = readFileSync(path.join(pwn30Folder(), 'data.noun'), 'utf8').match(/^\d.*/gm) ?? [];
  const chosen = lines.filter((_, at) => at % 8 === 0).slice(0, ROWS);
  return chosen.map((line) => {
    const [offset, , , count, ...rest] = line.split(' ');
    const words = rest.slice(0, 2 * parseInt(count, 16)).filter((_, at) => at % 2 === 0);
    return {
      offset: `${offset}-n`,
      words,
      definition: line.split(' | ')[1].split('; "')[0].trim(),
    };
  });
}

export async function sheetRows(scratch: ScratchServer): Promise<Row[]> {
  const [sheet, tab] = ['rows.csv', 'rows.tab'].map((name) => path.join(scratch.folder, name));
  const all = concepts();
  const cells = all.map(({ offset, words, definition }) => [offset, words.join('; '), definition]);
  writeFileSync(sheet, stringify([['ili', 'literals', 'definition'], ...cells]));
  const lines = all.flatMap(({ offset, words, definition }) => [
    ...words.map((word) => `${offset}\tfra:lemma\t${word}\n`),
    `${offset}\tfra:def\t0\t${definition}\n`,
  ]);
  writeFileSync(tab, `# Rows\tfra\t\t\n${lines.join('')}`);

  const catalog = scratch.client(CatalogServiceDefinition);
  async function measured(...commands: string[][]): Promise<number> {
    const ms = await timed(async () => {
      for (const command of commands) await scratch.cli(...command);
    });
    const stored = (await catalog.getCatalog({})).catalog?.wordnets.find(
      ({ id }) => id === WORDNET,
    );
    agree('Synsets', stored?.synsetCount, ROWS);
    await catalog.deleteWordnet({ id: WORDNET });
    return ms;
  }
  const fromSheet =
    (...commands: string[][]) =>
    async (): Promise<number> => {
      await catalog.createWordnet({ id: WORDNET, language: 'fr' });
      return measured(...commands);
    };
  const apply = ['sheet', 'import', sheet, '--into', WORDNET];
  const [onceMs, twiceMs, tabMs] = await inTurns(
    ROUNDS,
    fromSheet(apply),
    fromSheet([...apply, '--dry-run'], apply),
    () => measured(['import', tab, '--as', WORDNET]),
  );
  return [
    atMost('10,000 rows of a sheet listed and applied, against a tab file', 2, onceMs, tabMs),
    atMost('The same after a dry run of its own', 2, twiceMs, tabMs),
  ];
}
