// Installs and builds whatever is missing or stale: `node infra/build/prepare.js [step...]`.
// It runs before any package is installed, so it loads them only after the first step.
// Old versions of Node must be able to parse this file, to be told that they are too old.
require('../../cli/node-version').checkNodeVersion('build');
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { compileSqlite, installPackages, sqliteFault } = require('./packages');

const root = path.join(__dirname, '..', '..');

/**
 * @typedef {object} Step
 * @property {string} doing What the user is told.
 * @property {() => boolean} isDone
 * @property {() => void} run
 */

/**
 * @typedef {object} Recipe
 * @property {string} doing
 * @property {string[]} inputs The files and folders that the result depends on.
 * @property {string} [variant] What else it depends on.
 * @property {string} output The folder that it writes, which also holds the inputs' fingerprint.
 * @property {() => void} run
 */

/** @type {Record<string, Step>} */
const STEPS = {
  packages: whenStale({
    doing: 'Installing packages',
    inputs: ['package-lock.json'],
    // npm chooses the optional packages by system and by version of Node.
    variant: `${process.platform} ${process.arch} ${process.versions.modules}`,
    output: 'node_modules',
    run: installPackages,
  }),
  sqlite: {
    doing: 'Compiling SQLite (a few minutes)',
    isDone: () => !sqliteFault(),
    run: compileSqlite,
  },
  protos: whenStale({
    doing: 'Generating code from the protos',
    inputs: ['proto/hydra', 'buf.gen.yaml', 'infra/build/proto-lists.js', 'package-lock.json'],
    output: 'proto/generated',
    run: () => {
      runBin('@bufbuild/buf/bin/buf', ['generate']);
      const describe = (/** @type {string[]} */ ...args) =>
        runBin('@bufbuild/buf/bin/buf', ['build', '--as-file-descriptor-set', ...args]);
      describe('--exclude-source-info', '--output=proto/generated/descriptors.binpb');
      describe('--output=proto/generated/commented.binpb');
      require('./proto-lists').writeProtoLists(path.join(root, 'proto/generated/hydra'));
    },
  }),
  server: whenStale({
    doing: 'Building the services',
    inputs: ['cli', 'libs', 'services', 'proto/generated', 'infra/build', 'package-lock.json'],
    output: 'dist',
    run: () => {
      const { bundledLicences, serverOptions } = require('./server');
      require('esbuild').buildSync(serverOptions());
      fs.writeFileSync(path.join(root, 'dist/3rdpartylicenses.txt'), bundledLicences());
      for (const name of ['descriptors.binpb', 'commented.binpb']) {
        fs.copyFileSync(path.join(root, 'proto/generated', name), path.join(root, 'dist', name));
      }
      fs.copyFileSync(
        path.join(root, 'services/annotation/encoder/running/projection.bin'),
        path.join(root, 'dist/projection.bin'),
      );
    },
  }),
  web: whenStale({
    doing: 'Building the web app',
    inputs: [
      'web-angular',
      'libs',
      'proto/generated',
      'angular.json',
      'tsconfig.base.json',
      'package-lock.json',
    ],
    output: 'dist/web',
    run: () => runBin('@angular/cli/bin/ng.js', ['build', '--no-progress']),
  }),
  types: whenStale({
    doing: 'Writing type declarations',
    inputs: ['libs', 'proto/generated', 'infra/build'],
    output: 'dist/types',
    run: () => require('./types').writeTypes(),
  }),
};

/**
 * @param {string} script
 * @param {string[]} args
 * @returns {void}
 */
function runBin(script, args) {
  const file = path.join(root, 'node_modules', script);
  const { status, error } = spawnSync(process.execPath, [file, ...args], {
    cwd: root,
    // Standard output is kept for the address that `serve` prints.
    stdio: ['ignore', 2, 2],
    env: { ...process.env, NG_CLI_ANALYTICS: 'false' },
  });
  if (status !== 0) throw error || new Error(`${[script, ...args].join(' ')} failed`);
}

/**
 * @param {string} input
 * @returns {string[]}
 */
function filesOf(input) {
  const full = path.join(root, input);
  if (!fs.statSync(full).isDirectory()) return [input];
  return fs
    .readdirSync(full)
    .sort()
    .flatMap((name) => filesOf(path.join(input, name)));
}

/**
 * @param {Recipe} recipe
 * @returns {string}
 */
function fingerprint({ inputs, variant = '' }) {
  const hash = createHash('sha256').update(variant);
  for (const file of inputs.flatMap(filesOf)) {
    if (!file.endsWith('.test.ts'))
      hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  return hash.digest('hex');
}

/**
 * A step that is done for as long as its inputs stay as they were when it last succeeded.
 * @param {Recipe} recipe
 * @returns {Step}
 */
function whenStale(recipe) {
  const stamp = path.join(root, recipe.output, '.fingerprint');
  return {
    doing: recipe.doing,
    isDone: () => fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === fingerprint(recipe),
    run() {
      const current = fingerprint(recipe);
      fs.rmSync(stamp, { force: true });
      recipe.run();
      fs.writeFileSync(stamp, current);
    },
  };
}

/**
 * Runs the named steps, by default those that running needs, skipping those that are done.
 * @param {string[]} [names]
 * @returns {void}
 */
function prepare(names = ['packages', 'sqlite', 'protos', 'server', 'web']) {
  for (const [name, step] of Object.entries(STEPS)) {
    if (!names.includes(name) || step.isDone()) continue;
    console.error(`${step.doing}…`);
    step.run();
  }
}

if (require.main === module) {
  try {
    const names = process.argv.slice(2);
    prepare(names.length > 0 ? names : undefined);
  } catch (error) {
    console.error(`The build stopped: ${error instanceof Error ? error.message : error}`);
    process.exit(3);
  }
}

module.exports = { prepare, root };
