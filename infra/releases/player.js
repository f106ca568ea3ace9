// Uses a server as another program would, with none of the project's clients. The recorder plays
// steps to a release, and the tests play the same ones to today's code.
const { once } = require('node:events');
const { text } = require('node:stream/consumers');
const { setTimeout: sleep } = require('node:timers/promises');
const { spawnCommand } = require('../test/command');

/**
 * @typedef {object} Request
 * @property {string} route What follows `/api/`.
 * @property {object} body The request, or an upload's options.
 * @property {Record<string, string>} [files] An upload's contents, by name.
 * @property {string} [token]
 *
 * @typedef {object} Command
 * @property {string[]} args
 * @property {string} [input]
 * @property {string} [token]
 *
 * @typedef {object} Answer
 * @property {number} status Of HTTP, or of the process.
 * @property {unknown} [json] A unary answer, an error, or what `--json` printed.
 * @property {{ result?: unknown }[]} [lines] A stream, less its reports of progress.
 * @property {string} [text] A download, or standard output.
 * @property {string} [name] A download's content disposition.
 * @property {string} [warnings] A download's warnings, or standard error.
 * @property {string[]} [cookies] The names of those set.
 *
 * @typedef {{ topic: string, body: unknown }} ServerEvent
 */

const SETTLE_TRIES = 2_000;

/**
 * @param {string} [token]
 * @returns {Record<string, string>}
 */
function headersOf(token) {
  return token ? { authorization: `Bearer ${token}` } : { 'hydra-user': 'tester' };
}

/**
 * @param {Response} response
 * @returns {Promise<Answer>}
 */
async function answerOf(response) {
  const { status, headers } = response;
  const content = await response.text();
  const name = headers.get('content-disposition');
  if (name) {
    const warnings = decodeURIComponent(headers.get('hydra-warnings') ?? '');
    return { status, name, warnings, text: content };
  }
  if (/^application\/json(;|$)/.test(headers.get('content-type') ?? '')) {
    const cookies = headers.getSetCookie().map((cookie) => cookie.split('=')[0]);
    return { status, json: JSON.parse(content), ...(cookies.length > 0 && { cookies }) };
  }
  const lines = content.trim().split('\n');
  return {
    status,
    lines: lines.map((line) => JSON.parse(line)).filter(({ result }) => !result?.progress),
  };
}

class Player {
  #started = new Date().toISOString();

  /**
   * @param {string} project The checkout whose command is run.
   * @param {string} url
   */
  constructor(project, url) {
    this.project = project;
    this.url = url;
  }

  /**
   * @param {Request | Command} step
   * @returns {Promise<Answer>}
   */
  play(step) {
    return 'args' in step ? this.#run(step) : this.#post(step);
  }

  /**
   * Waits until every service has applied all that the others have logged.
   * @returns {Promise<void>}
   */
  async settle() {
    for (let tries = 1; ; tries++) {
      const health = await (await fetch(`${this.url}/healthz`)).text();
      /** @type {{ status: string, eventLag: { behind: number }[] }} */
      const { status, eventLag } = JSON.parse(health);
      if (status === 'ok' && eventLag.every(({ behind }) => behind === 0)) return;
      if (tries === SETTLE_TRIES) throw new Error(`The services did not catch up: ${health}`);
      await sleep(20);
    }
  }

  /**
   * @param {string} token
   * @returns {Promise<{ events: ServerEvent[], stop: () => Promise<void> }>} `events` grows.
   */
  async listen(token) {
    const stopping = new AbortController();
    const options = { headers: headersOf(token), signal: stopping.signal };
    const { body } = await fetch(`${this.url}/api/events`, options);
    /** @type {ServerEvent[]} */
    const events = [];
    const reading = (async () => {
      let rest = '';
      for await (const piece of body?.pipeThrough(new TextDecoderStream()) ?? []) {
        const blocks = (rest + piece).split('\n\n');
        rest = blocks.pop() ?? '';
        for (const block of blocks) {
          const [, topic, data] = /^event: (.*)\ndata: (.*)$/m.exec(block) ?? [];
          if (topic) events.push({ topic, body: JSON.parse(data) });
        }
      }
    })().catch((/** @type {unknown} */ error) => {
      if (!stopping.signal.aborted) throw error;
    });
    const stop = () => {
      stopping.abort();
      return reading;
    };
    return { events, stop };
  }

  /**
   * Takes out what differs from run to run: durations, and the times of this run's own writes.
   * @template Value
   * @param {Value} value
   * @returns {Value}
   */
  repeatable(value) {
    const [from, to] = [Date.parse(this.#started), Date.now()];
    const json = JSON.stringify(value, (key, each) => (key === 'elapsedMs' ? undefined : each));
    return JSON.parse(
      json.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, (time) =>
        Date.parse(time) >= from && Date.parse(time) <= to ? '2000-01-01T00:00:00Z' : time,
      ),
    );
  }

  /**
   * @param {Request} request
   * @returns {Promise<Answer>}
   */
  async #post({ route, body, files, token }) {
    const form = new FormData();
    form.set('options', JSON.stringify(body));
    for (const [name, content] of Object.entries(files ?? {})) {
      form.append('file', new Blob([content]), name);
    }
    const response = await fetch(`${this.url}/api/${route}`, {
      method: 'POST',
      headers: { ...headersOf(token), ...(!files && { 'content-type': 'application/json' }) },
      body: files ? form : JSON.stringify(body),
    });
    return answerOf(response);
  }

  /**
   * @param {Command} command
   * @returns {Promise<Answer>}
   */
  async #run({ args, input = '', token }) {
    const child = spawnCommand(this.project, args, { HYDRA_SERVER: this.url, HYDRA_TOKEN: token });
    child.stdin.on('error', () => undefined).end(input);
    const [output, warnings, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    const isJson = args.includes('--json') && output !== '';
    return { status, warnings, ...(isJson ? { json: JSON.parse(output) } : { text: output }) };
  }
}

module.exports = { Player };
