// Where the recordings of releases are kept: a folder for each, which is never rewritten.
const fs = require('node:fs');
const path = require('node:path');

const RELEASES = 'tests/system/releases';

/** What a release's folder holds. */
const FILES = {
  descriptors: 'descriptors.binpb.gz',
  /** Each file of the data folder, gzipped. */
  sqlite: 'sqlite',
  /** A `SERVICE.sql.gz` for each schema. */
  mysql: 'mysql',
  /** Of the SQLite store. */
  backup: 'sqlite.backup',
  transcript: (/** @type {string} */ storage) => `${storage}.transcript.json.gz`,
};

/**
 * @param {string} project
 * @returns {string[]} The folder of each recorded release.
 */
function releasesOf(project) {
  return fs
    .readdirSync(path.join(project, RELEASES), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(project, RELEASES, name));
}

module.exports = { FILES, RELEASES, releasesOf };
