// Installs the packages, and compiles SQLite where no binary fits.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..', '..');

/**
 * On Windows npm is a batch file, which only a shell can start. A shell splits a path at its spaces, so
 * the command must hold none: the checkout is named by the working folder.
 * @param {string} command
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {import('node:child_process').SpawnSyncReturns<string>}
 */
function npm(command, stdio) {
  // The flags override what an npm that runs this script has left in the environment.
  const line = `npm ${command} --prefix=. --global=false --dry-run=false`;
  return spawnSync(line, { cwd: root, shell: true, stdio, encoding: 'utf8' });
}

/**
 * Runs no install script: the tools carry their binaries, and SQLite has a step of its own.
 * @returns {void}
 */
function installPackages() {
  const flags = '--no-save --include=dev --include=optional --ignore-scripts --no-audit --no-fund';
  // Standard output is kept for the address that `serve` prints.
  if (npm(`install ${flags}`, ['ignore', 2, 2]).status !== 0) throw new Error('npm install failed');
}

/**
 * Loads SQLite as the services do, in a process of its own, since Node remembers a failed load.
 * @returns {string | undefined} What is wrong and what to install, unless it works.
 */
function sqliteFault() {
  const contents = `
    try { require('./libs/platform/database/sqlite-binding').sqliteBinding(); }
    catch (error) { console.error(error.message); process.exitCode = 1; }`;
  const outfile = path.join(root, '.cache', `load-sqlite-${process.pid}.js`);
  const stdin = { contents, resolveDir: root };
  require('esbuild').buildSync({ stdin, outfile, bundle: true, platform: 'node' });
  const { status, signal, stderr } = spawnSync(process.execPath, [outfile], { encoding: 'utf8' });
  fs.rmSync(outfile);
  return status === 0 ? undefined : stderr.trim() || `Loading SQLite ended with ${signal}.`;
}

/** @returns {void} */
function compileSqlite() {
  // npm removes an optional package whose install script has failed.
  if (!fs.existsSync(path.join(root, 'node_modules', 'better-sqlite3'))) installPackages();
  const { stdout, stderr } = npm('rebuild better-sqlite3 --foreground-scripts', 'pipe');
  // npm also reports success when it has skipped the script, so only loading tells.
  const fault = sqliteFault();
  if (!fault) return;
  console.error(stdout + stderr);
  throw new Error(fault);
}

module.exports = { compileSqlite, installPackages, sqliteFault };
