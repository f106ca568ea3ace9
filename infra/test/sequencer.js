// Runs the tests that start the whole product first. They are the longest, and the rest fill the gaps.
const path = require('node:path');
const { default: Sequencer } = require('@jest/test-sequencer');

const WHOLE_PRODUCT = path.join(__dirname, '..', '..', 'tests', path.sep);

module.exports = class extends Sequencer {
  /**
   * @override
   * @type {Sequencer['sort']}
   */
  async sort(tests) {
    const rank = (/** @type {{ path: string }} */ test) =>
      Number(!test.path.startsWith(WHOLE_PRODUCT));
    return (await super.sort(tests)).sort((a, b) => rank(a) - rank(b));
  }
};
