const { methodsOf } = require('./descriptors');

/**
 * @typedef {import('./player').Request | import('./player').Command} Step
 * @typedef {{ step: Step, answer: import('./player').Answer }} Exchange
 *
 * @typedef {object} Transcript What a release said, starting from the store that is kept with it.
 * @property {string} token An administrator's.
 * @property {Exchange[]} reads In any order.
 * @property {Exchange[]} writes In this order, with reads of their effect among them.
 * @property {import('./player').ServerEvent[]} events Those that the writes caused.
 *
 * @typedef {{ token?: string, status?: number, files?: Record<string, string> }} CallOptions
 * @typedef {ReturnType<typeof JSON.parse>} Json In the form of whichever release is recorded.
 */

const PAGE_SIZE = 100;

/** Plays the scenario's steps to a release, and notes each with its answer. */
class Transcriber {
  /** @type {Exchange[]} */
  exchanges = [];

  /**
   * @param {import('./player').Player} player
   * @param {import('./descriptors').Descriptors} descriptors
   * @param {{ token?: string, commands: boolean }} options
   */
  constructor(player, descriptors, { token, commands }) {
    this.player = player;
    this.methods = methodsOf(descriptors);
    this.routes = new Map([...this.methods].map(([route, { name }]) => [name, route]));
    this.token = token;
    this.commands = commands;
  }

  /**
   * @param {string} method
   * @returns {boolean} Whether the release has it.
   */
  has(method) {
    return this.routes.has(method);
  }

  /**
   * @param {string} method A method's own name, or another route under `/api/`.
   * @param {object} [request] A method that has pages is asked for a large one by default.
   * @param {CallOptions} [options]
   * @returns {Promise<Json>} The answer, a stream's last result, or a download's text.
   */
  async call(method, request = {}, { token = this.token, status = 200, files } = {}) {
    const route = this.routes.get(method) ?? method;
    const paged = this.methods.get(route)?.input.field['pageSize'];
    const body = paged ? { pageSize: PAGE_SIZE, ...request } : request;
    const { json, lines, text } = await this.play({ route, body, files, token }, status);
    return json ?? text ?? lines?.at(-2)?.result;
  }

  /**
   * @param {string | string[]} line The arguments, as a list if one has a space.
   * @param {{ input?: string, status?: number }} [options]
   * @returns {Promise<void>}
   */
  async run(line, { input, status = 0 } = {}) {
    const args = typeof line === 'string' ? line.split(' ') : line;
    if (this.commands) await this.play({ args, input, token: this.token }, status);
  }

  /**
   * @param {Step} step
   * @param {number} status Any other means a mistake in the scenario.
   * @returns {Promise<import('./player').Answer>}
   */
  async play(step, status) {
    const answer = await this.player.play(step);
    if (answer.status !== status || answer.lines?.some((line) => 'error' in line)) {
      throw new Error(`${JSON.stringify(step)} gave ${JSON.stringify(answer)}`);
    }
    this.exchanges.push({ step, answer: this.player.repeatable(answer) });
    await this.player.settle();
    return answer;
  }
}

module.exports = { Transcriber };
