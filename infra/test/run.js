// `npm test`: builds what is stale, provides the servers, and runs jest with any further arguments.
// `--suite=data` runs the tests on the public data instead, `--suite=package` the install tests,
// and `--suite=screenshots` the scenes that make the pictures in docs/images.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { prepare, root } = require('../build/prepare');
const { SUITE_NEEDS, withNeeds } = require('./needs');

/**
 * @param {string} suite
 * @param {string[]} args
 * @returns {Promise<number>} The exit status.
 */
async function runJest(suite, args) {
  const report = path.join(root, '.cache', `tests-${suite}.json`);
  fs.mkdirSync(path.dirname(report), { recursive: true });
  fs.rmSync(report, { force: true });
  // Whole wordnets and corpora take a tenth less time with a larger young generation.
  const heap = suite === 'data' ? { NODE_OPTIONS: '--max-semi-space-size=128' } : {};
  const env = { ...heap, ...process.env, HYDRA_TEST_SUITE: suite };
  const jest = spawn(
    process.execPath,
    [require.resolve('jest/bin/jest'), '--json', `--outputFile=${report}`, ...args],
    { cwd: root, stdio: 'inherit', env },
  );
  // Ctrl+C reaches jest too; this process stays to stop the private servers.
  process.on('SIGINT', () => undefined).on('SIGTERM', () => jest.kill());
  const [status] = await once(jest, 'exit');
  if (status !== 0) return 1;
  const { numPendingTests } = JSON.parse(fs.readFileSync(report, 'utf8'));
  if (process.env['CI'] !== 'true' || numPendingTests === 0 || args.length > 0) return 0;
  throw new Error(`${numPendingTests} tests were skipped, which CI does not allow.`);
}

/** @returns {Promise<number>} */
async function main() {
  const args = process.argv.slice(2);
  const suite = args[0]?.startsWith('--suite=') ? String(args.shift()?.split('=')[1]) : 'main';
  prepare();
  return withNeeds(SUITE_NEEDS[suite], () => runJest(suite, args));
}

main().then(
  (status) => (process.exitCode = status),
  (/** @type {Error} */ error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
