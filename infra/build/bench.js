// `npm run bench`: bundles bench/ into .cache/bench, and runs it on a fresh build of the product.
const { spawnSync } = require('node:child_process');
const { prepare, root } = require('./prepare');
const { serverOptions } = require('./server');

prepare();
const entryPoints = ['bench/main.ts', 'bench/idle-server.ts', 'bench/crowd/troublemakers.ts'];
require('esbuild').buildSync({
  ...serverOptions(),
  entryPoints,
  entryNames: '[name]',
  outdir: '.cache/bench',
});
const args = ['.cache/bench/main.js', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1;
