const { spawn } = require('node:child_process');
const path = require('node:path');

/** A busy machine must not change an answer, so only a test of this limit has a short one. */
const UNHURRIED = { maxEvaluationMs: 120_000 };

/**
 * Starts a checkout's command, with none of the developer's own settings.
 * @param {string} project
 * @param {string[]} args
 * @param {Record<string, string | undefined>} env
 * @returns {import('node:child_process').ChildProcessWithoutNullStreams}
 */
function spawnCommand(project, args, env) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('HYDRA_'));
  // A benchmark gets the command as users run it. A test is spared the optimising of the
  // WebAssembly in `fetch`, which is a fifth of what a short command costs.
  const inTest = 'JEST_WORKER_ID' in process.env;
  const flags = inTest ? ['--liftoff-only'] : [];
  const limits = inTest ? { HYDRA_MAX_EVALUATION_MS: `${UNHURRIED.maxEvaluationMs}` } : {};
  return spawn(process.execPath, [...flags, path.join(project, 'cli', 'hydra-wn.js'), ...args], {
    env: { ...Object.fromEntries(inherited), HYDRA_USER: 'tester', ...limits, ...env },
  });
}

module.exports = { spawnCommand, UNHURRIED };
