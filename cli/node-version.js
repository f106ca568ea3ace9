// Old versions of Node must be able to parse this file.

/** @typedef {'run' | 'build'} Purpose Angular builds under fewer versions than the command runs under. */

/**
 * Why a version of Node is refused, if it is.
 * @param {string} version
 * @param {Purpose} purpose
 * @returns {string | undefined}
 */
function nodeRefusal(version, purpose) {
  const [major, minor] = version.split('.').map(Number);
  const advice = `this is ${version}. Install a newer one from https://nodejs.org and try again.`;
  if (major < 20 || (major === 20 && minor < 19)) {
    return `hydra-wordnet needs Node.js 20.19 or later; ${advice}`;
  }
  const suitsAngular = major === 20 || (major === 22 && minor >= 12) || major >= 24;
  if (purpose === 'run' || suitsAngular) return undefined;
  return `hydra-wordnet cannot be built under Node.js 21, 22.0 to 22.11 or 23; ${advice}`;
}

/**
 * Stops with a plain message on a Node that is refused.
 * @param {Purpose} purpose
 * @returns {void}
 */
function checkNodeVersion(purpose) {
  const refusal = nodeRefusal(process.versions.node, purpose);
  if (!refusal) return;
  console.error(refusal);
  process.exit(3);
}

module.exports = { checkNodeVersion, nodeRefusal };
