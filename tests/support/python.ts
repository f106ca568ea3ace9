import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { packageFile } from '@libs/platform/package-files';
import type { Workbench } from './workbench';

export const PYTHON = process.env.HYDRA_TEST_WN_PYTHON ?? 'python3';

/** The manual's own way to open a folder with NLTK: its `Reader`, less the lines that use it. */
export const NLTK_READER = /```python\n(import nltk\n[^`]*?)\nwn = /.exec(
  readFileSync(packageFile('docs', 'wordnet-formats.md'), 'utf8'),
)?.[1];

/** Runs a script in the workbench's folder, with the manual's `hydra.py` at hand, and returns its `result`. */
export function runPython({ data, url }: Pick<Workbench, 'data' | 'url'>, ...lines: string[]) {
  const script = [...lines, 'import json, sys', 'json.dump(result, sys.stdout)'].join('\n');
  const env = { ...process.env, HYDRA_SERVER: url, PYTHONPATH: packageFile('docs', 'examples') };
  const options = { cwd: data, env, encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(PYTHON, ['-B', '-W', 'ignore', '-c', script], options));
}
