// Old versions of Node must be able to parse this file.

/**
 * Why a version of Node is refused, if it is. It agrees with `engines` in package.json, which follows Angular.
 * @param {string} version
 * @returns {string | undefined}
 */
function nodeRefusal(version) {
  const [major, minor] = version.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major >= 24) {
    return undefined;
  }
  const gaps = major > 20 ? ', except 21, 22.0 to 22.11 and 23' : '';
  return (
    `hydra-wordnet needs Node.js 20.19 or later${gaps}; this is ${version}. ` +
    'Install a newer one from https://nodejs.org and try again.'
  );
}

/**
 * Stops with a plain message on a Node that is refused.
 * @returns {void}
 */
function checkNodeVersion() {
  const refusal = nodeRefusal(process.versions.node);
  if (!refusal) return;
  console.error(refusal);
  process.exit(3);
}

module.exports = { checkNodeVersion, nodeRefusal };
