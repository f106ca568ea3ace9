import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

function packageRoot(folder: string): string {
  const parent = path.dirname(folder);
  return existsSync(path.join(folder, 'package.json')) || parent === folder
    ? folder
    : packageRoot(parent);
}

/** A file of this package, whether the caller runs from the sources or from the bundle. */
export function packageFile(...segments: string[]): string {
  return path.join(packageRoot(__dirname), ...segments);
}

export function packageVersion(): string {
  const manifest = readFileSync(packageFile('package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
