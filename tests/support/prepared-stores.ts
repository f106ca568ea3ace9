// Stores that take long to import. Each is made once for a build, by the built command, and then copied.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import { eventually } from '@libs/platform/testing/eventually';
import { FolderLock } from '../../cli/workbench/data-folder';
import { runCli } from './processes';
import { sharedData } from './shared-data';

export type PreparedStore = 'pwn30' | 'semcor';

const RECIPES: Record<PreparedStore, { base?: PreparedStore; command: string[] }> = {
  pwn30: { command: ['import', 'pwn30'] },
  semcor: {
    base: 'pwn30',
    command: ['corpus', 'import', sharedData('semcor'), '--as', 'semcor', '--wordnet', 'en'],
  },
};
const STORES = packageFile('.cache', 'stores');
const LONGEST_WAIT_MS = 900_000;

/** Copies a store into a data folder, and gives the JSON that its import printed. */
export async function copyPreparedStore(name: PreparedStore, target: string) {
  const folder = path.join(STORES, name);
  const lock = await eventually(() => {
    const taken = FolderLock.take(folder);
    if (!taken) throw new Error(`Another process is still making the store ${name}.`);
    return taken;
  }, LONGEST_WAIT_MS);
  try {
    const data = path.join(folder, 'data');
    const note = path.join(folder, 'made.json');
    const { base, command } = RECIPES[name];
    const recipe = [readFileSync(packageFile('dist', '.fingerprint'), 'utf8'), ...command].join(
      ' ',
    );
    if (!existsSync(note) || JSON.parse(readFileSync(note, 'utf8')).recipe !== recipe) {
      for (const stale of [note, data]) rmSync(stale, { recursive: true, force: true });
      if (base) await copyPreparedStore(base, data);
      const { status, stdout, stderr } = await runCli([...command, '--json', '--data', data]);
      if (status !== 0) throw new Error(stderr);
      writeFileSync(note, JSON.stringify({ recipe, report: JSON.parse(stdout) }));
    }
    cpSync(data, target, { recursive: true });
    return JSON.parse(readFileSync(note, 'utf8')).report;
  } finally {
    lock.release();
  }
}
