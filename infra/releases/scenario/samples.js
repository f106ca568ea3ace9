// The files that the scenario imports.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../../build/prepare');

/**
 * @param {'lexicon' | 'annotation'} service
 * @param {string[]} names
 * @returns {Record<string, string>}
 */
function fixtures(service, ...names) {
  const folder = path.join(root, 'services', service, 'formats', 'fixtures');
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}

/** Offset, definition and words. */
const SYNSETS = [
  ['00015388-n', 'a living thing that moves', 'animal', 'beast'],
  ['02121620-n', 'a small feline', 'cat'],
  ['02121808-n', 'a feline kept at home', 'house cat', 'puss'],
  ['03636248-n', 'a thing that gives light', 'lamp', 'light'],
  ['11473954-n', 'what the eye sees by', 'light'],
  ['08420278-n', 'a firm that keeps money, or a slope', 'bank', 'shore'],
  ['02935658-n', 'a small restaurant', 'café'],
  ['01510576-v', 'stop by a switch', 'turn off'],
  ['02009433-v', 'go away', 'leave'],
];

/**
 * @param {string[][]} synsets
 * @returns {Record<string, string>}
 */
function tabFile(synsets) {
  const rows = synsets.flatMap(([id, definition, ...words]) => [
    ...words.map((word) => `${id}\tlemma\t${word}\n`),
    `${id}\tdef\t0\t${definition}\n`,
  ]);
  return { 'en.tab': `# English\teng\t\tCC0\n${rows.join('')}` };
}

/** The second edition of the English wordnet drops one synset of the first, and adds another. */
const ENGLISH = [
  tabFile([...SYNSETS.slice(1), ['02084071-n', 'a pet that barks', 'dog']]),
  tabFile(SYNSETS),
];

const STORY = {
  'one.txt': 'The cat turned the light off.\n\nThe puss left the bank. The café has a lamp.\n',
  'two.txt': 'A beast saw the light. The shore is dark 🌒.\n',
};

module.exports = { ENGLISH, fixtures, STORY };
