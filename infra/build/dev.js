// `npm run dev`: the services restart, and the page reloads, whenever their sources change.
// It keeps its own store in .cache/dev-data, apart from anyone's real work.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { prepare, root } = require('./prepare');

const GATEWAY_PORT = '4790';
const SETTLE_MS = 150;

/**
 * @param {string[]} args
 * @returns {import('node:child_process').ChildProcess}
 */
function node(...args) {
  return spawn(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

/** @returns {import('node:child_process').ChildProcess} */
function serve() {
  return node('cli/hydra-wn.js', 'serve', '--data', '.cache/dev-data', '--port', GATEWAY_PORT);
}

prepare(['packages', 'sqlite', 'protos', 'server']);
let server = serve();
const app = node('node_modules/@angular/cli/bin/ng.js', 'serve');

/** @returns {void} */
function restart() {
  try {
    prepare(['protos', 'server']);
  } catch {
    // The build has printed what is wrong, and the last good one runs on.
    return;
  }
  if (server.exitCode !== null || server.signalCode !== null) server = serve();
  else if (!server.killed) server.once('exit', () => (server = serve())).kill();
}

/** @type {NodeJS.Timeout | undefined} */
let timer;
for (const folder of ['cli', 'libs', 'services', 'proto/hydra']) {
  fs.watch(path.join(root, folder), { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(restart, SETTLE_MS);
  });
}

process.on('exit', () => [server, app].forEach((child) => child.kill()));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());
