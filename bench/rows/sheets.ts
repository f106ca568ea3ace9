import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { stringify } from 'csv-stringify/sync';
import { agree, atMost, inTurns, type Row, timed } from '../measure';
import { conceptsIn } from '../pwn30-concepts';
import type { ScratchServer } from '../scratch-server';

const ROWS = 10_000;
const ROUNDS = 3;
const WORDNET = 'sheet';

export async function sheetRows(scratch: ScratchServer): Promise<Row[]> {
  const [sheet, tab] = ['rows.csv', 'rows.tab'].map((name) => path.join(scratch.folder, name));
  const all = conceptsIn('noun')
    .filter((_, at) => at % 8 === 0)
    .slice(0, ROWS);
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
