// Finds, starts or installs the real parts that the tests use. `node infra/test/needs.js` installs all that
// are missing, so that suites which then run side by side do not both ask the package manager.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const models = require('./models');
const { findProgram, startMariadb, startRabbitmq } = require('./private-servers');

const START_TIMEOUT_MS = 120_000;
/** The major version of the current npm. */
const CURRENT_NPM = 12;
const CONDA_PREFIX = path.join(__dirname, '..', '..', '.cache', 'current-node');
/** The Python libraries that must read this program's exports, or call it. */
const PEERS = [
  'nltk==3.10.4',
  'openapi-python-client==0.29.1',
  'rdflib==7.6.0',
  'udtools==0.2.9',
  'wn==1.1.1',
];
const GRPCURL_PREFIX = path.join(__dirname, '..', '..', '.cache', 'grpcurl');
const WN_PREFIX = path.join(__dirname, '..', '..', '.cache', 'wn-python');

/** @typedef {{ value: string, stop?: () => Promise<void> }} Found */

/**
 * @typedef {object} Source
 * @property {() => boolean} install Tells whether it could.
 * @property {string} advice What a developer does where it cannot.
 */

/**
 * @typedef {object} Need
 * @property {string} name
 * @property {string} variable Names it for the tests; a developer may set it too.
 * @property {Source} source
 * @property {(value: string) => Promise<unknown>} check Rejects if it does not work.
 * @property {() => Promise<Found | undefined>} find
 */

/**
 * @param {Omit<Need, 'find'>} need
 * @param {string} usualUrl
 * @param {() => ReturnType<typeof startMariadb>} start
 * @returns {Need}
 */
function server(need, usualUrl, start) {
  const answers = (/** @type {string} */ url) =>
    need.check(url).then(
      () => true,
      () => false,
    );
  return {
    ...need,
    async find() {
      if (await answers(usualUrl)) return { value: usualUrl };
      const started = await start();
      if (!started) return undefined;
      console.error(`Starting a private ${need.name}…`);
      for (
        const deadline = Date.now() + START_TIMEOUT_MS;
        Date.now() < deadline;
        await sleep(300)
      ) {
        if (await answers(started.url)) return { value: started.url, stop: started.stop };
      }
      const log = started.log();
      await started.stop();
      throw new Error(`A private ${need.name} did not start:\n${log}`);
    },
  };
}

/**
 * @param {Omit<Need, 'find' | 'check'>} need
 * @param {string[]} names
 * @param {string} [installed] Where its source puts it, if that is not on the `PATH`.
 * @returns {Need}
 */
function program(need, names, installed = '') {
  return {
    ...need,
    check: (file) => fs.promises.access(file, fs.constants.X_OK),
    async find() {
      const value = fs.existsSync(installed) ? installed : findProgram(names);
      return value ? { value } : undefined;
    },
  };
}

const MARIADB = server(
  {
    name: 'MariaDB',
    variable: 'HYDRA_TEST_DATABASE_URL',
    source: debian('mariadb-server'),
    check: async (url) => (await require('mysql2/promise').createConnection(url)).end(),
  },
  'mysql://root@127.0.0.1:3306',
  startMariadb,
);
const RABBITMQ = server(
  {
    name: 'RabbitMQ',
    variable: 'HYDRA_TEST_BROKER_URL',
    source: debian('rabbitmq-server'),
    check: async (url) => (await require('amqplib').connect(url)).close(),
  },
  'amqp://guest:guest@127.0.0.1:5672',
  startRabbitmq,
);
const CHROMIUM = program(
  { name: 'Chromium', variable: 'HYDRA_TEST_CHROMIUM', source: debian('chromium-headless-shell') },
  // The shell is Chromium without its own user interface, whose windows take a quarter of the tests' time.
  ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
);
const XMLLINT = program(
  { name: 'xmllint', variable: 'HYDRA_TEST_XMLLINT', source: debian('libxml2-utils') },
  ['xmllint'],
);
const HUNSPELL = program(
  { name: 'hunspell', variable: 'HYDRA_TEST_HUNSPELL', source: debian('hunspell') },
  ['hunspell'],
);
/** @type {Need} */
const DICTIONARIES = {
  name: 'folder of Hunspell dictionaries',
  variable: 'HYDRA_TEST_HUNSPELL_DICTIONARIES',
  source: debian('hunspell-bg', 'hunspell-da', 'hunspell-en-us'),
  check: (folder) =>
    Promise.all(
      ['bg_BG', 'da_DK', 'en_US'].map((name) =>
        fs.promises.access(path.join(folder, `${name}.dic`)),
      ),
    ),
  find() {
    const value = '/usr/share/hunspell';
    return this.check(value).then(
      () => ({ value }),
      () => undefined,
    );
  },
};

/** @type {Need} */
const CURRENT_NODE = {
  name: 'folder with a current Node and npm',
  variable: 'HYDRA_TEST_CURRENT_NODE',
  source: {
    install: installCurrentNode,
    advice: `install micromamba, or name a folder with node and npm ${CURRENT_NPM} in HYDRA_TEST_CURRENT_NODE`,
  },
  async check(folder) {
    const major = npmMajor(folder);
    if (major < CURRENT_NPM)
      throw new Error(major ? `its npm is ${major}` : 'its npm does not run');
  },
  async find() {
    const folders = [path.dirname(process.execPath), path.join(CONDA_PREFIX, 'bin')];
    const value = folders.find((folder) => npmMajor(folder) >= CURRENT_NPM);
    return value ? { value } : undefined;
  },
};

/** @type {Need} */
const WN_PYTHON = {
  name: 'Python with wn, NLTK and other peers',
  variable: 'HYDRA_TEST_WN_PYTHON',
  source: {
    install: installPeers,
    advice: `install Python with venv, or name one that has ${PEERS.join(' ')} in HYDRA_TEST_WN_PYTHON`,
  },
  async check(python) {
    if (!peerVersions(python)) throw new Error('it lacks one of them');
  },
  async find() {
    const value = path.join(WN_PREFIX, 'bin', 'python');
    return peerVersions(value) === PEERS.join(' ') ? { value } : undefined;
  },
};

const GRPCURL = program(
  {
    name: 'grpcurl',
    variable: 'HYDRA_TEST_GRPCURL',
    source: {
      install: () => installFromConda('grpcurl', GRPCURL_PREFIX),
      advice: 'install grpcurl or micromamba',
    },
  },
  ['grpcurl'],
  path.join(GRPCURL_PREFIX, 'bin', 'grpcurl'),
);

/** @type {Need} */
const MODELS = {
  name: 'small model from Hugging Face',
  variable: 'HYDRA_TEST_MODELS',
  source: {
    install: () =>
      spawnSync(process.execPath, [require.resolve('./models')], { stdio: ['ignore', 2, 2] })
        .status === 0,
    advice: 'let this machine reach huggingface.co, or HF_ENDPOINT, and the npm registry',
  },
  async check(folder) {
    if (!models.hasModels(folder)) throw new Error('it lacks a file');
  },
  find: async () => (models.hasModels(models.FOLDER) ? { value: models.FOLDER } : undefined),
};

/**
 * @param {string} python
 * @returns {string} As `PEERS` spells them; empty if it lacks one.
 */
function peerVersions(python) {
  const script = `import sys, importlib.metadata as m
print(*(name + '==' + m.version(name) for name in sys.argv[1:]))`;
  const names = PEERS.map((peer) => peer.split('==')[0]);
  const run = spawnSync(python, ['-c', script, ...names], { encoding: 'utf8' });
  return run.status === 0 ? run.stdout.trim() : '';
}

/**
 * The peers from PyPI, in a virtual environment of their own.
 * @returns {boolean}
 */
function installPeers() {
  const run = (/** @type {string} */ file, /** @type {string[]} */ ...args) =>
    spawnSync(file, args, { stdio: ['ignore', 'ignore', 2] }).status === 0;
  const create = () => run('python3', '-m', 'venv', '--clear', WN_PREFIX);
  console.error(`Installing ${PEERS.join(' ')}…`);
  if (!create() && !(debian('python3-venv').install() && create())) return false;
  const python = path.join(WN_PREFIX, 'bin', 'python');
  return run(python, '-m', 'pip', 'install', '--quiet', ...PEERS);
}

/**
 * @param {string} folder
 * @param {string[]} args
 * @returns {import('node:child_process').SpawnSyncReturns<string>}
 */
function npmIn(folder, ...args) {
  return spawnSync(path.join(folder, 'npm'), args, {
    env: { ...process.env, PATH: `${folder}${path.delimiter}${process.env['PATH']}` },
    stdio: ['ignore', 'pipe', 2],
    encoding: 'utf8',
  });
}

/**
 * @param {string} folder
 * @returns {number} 0 if no npm runs there.
 */
function npmMajor(folder) {
  return parseInt(npmIn(folder, '--version').stdout) || 0;
}

/**
 * @param {string} name
 * @param {string} prefix
 * @returns {boolean}
 */
function installFromConda(name, prefix) {
  const micromamba = findProgram(['micromamba']);
  if (!micromamba) return false;
  console.error(`Installing ${name} from conda-forge…`);
  fs.rmSync(prefix, { recursive: true, force: true });
  const create = ['create', '-q', '-y', '-p', prefix, '-c', 'conda-forge', name];
  return spawnSync(micromamba, create, { stdio: ['ignore', 'ignore', 2] }).status === 0;
}

/**
 * conda-forge's newest Node, with the current npm in place of the one that it comes with.
 * @returns {boolean}
 */
function installCurrentNode() {
  if (!installFromConda('nodejs', CONDA_PREFIX)) return false;
  const upgrade = ['install', '--global', `--prefix=${CONDA_PREFIX}`, `npm@${CURRENT_NPM}`];
  return npmIn(path.join(CONDA_PREFIX, 'bin'), ...upgrade).status === 0;
}

/**
 * @param {string[]} packages
 * @returns {Source}
 */
function debian(...packages) {
  const apt = (/** @type {string[]} */ ...args) =>
    spawnSync('apt-get', ['-qq', ...args], {
      stdio: ['ignore', 'ignore', 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status;
  return {
    advice: `sudo apt-get install ${packages.join(' ')}`,
    install() {
      if (process.getuid?.() !== 0 || !fs.existsSync('/etc/debian_version')) return false;
      console.error(`Installing ${packages.join(' ')}…`);
      apt('update');
      return apt('install', '-y', '--no-install-recommends', ...packages) === 0;
    },
  };
}

/**
 * @param {Need} need
 * @returns {Promise<Found | undefined>}
 */
async function meet(need) {
  const named = process.env[need.variable];
  if (named === 'skip') return undefined;
  if (!named) return (await need.find()) ?? (need.source.install() ? need.find() : undefined);
  await need.check(named).catch((/** @type {Error} */ error) => {
    throw new Error(`${need.variable} names a ${need.name} that does not work: ${error}`);
  });
  return { value: named };
}

/**
 * Runs `work` with each need's variable set: to `skip` for one that cannot be met, which is
 * announced before and after. With `CI=true` that is an error instead.
 * @template Result
 * @param {Need[]} needs
 * @param {() => Promise<Result>} work
 * @returns {Promise<Result>}
 */
async function withNeeds(needs, work) {
  /** @type {(Found | undefined)[]} */
  const found = [];
  try {
    for (const need of needs) found.push(await meet(need));
    needs.forEach((need, index) => (process.env[need.variable] = found[index]?.value ?? 'skip'));
    const missing = needs.filter((_need, index) => !found[index]);
    if (missing.length === 0) return await work();
    const what = `everything that needs ${missing.map(({ name }) => name).join(' or ')}`;
    const fix = missing.map(({ source }) => source.advice).join('; ');
    if (process.env['CI'] === 'true') throw new Error(`CI may not skip ${what}. To run it: ${fix}`);
    const rule = '!'.repeat(80);
    const warn = () => console.error(`${rule}\nSKIPPED: ${what}.\nTo run it: ${fix}\n${rule}`);
    warn();
    return await work().finally(warn);
  } finally {
    for (const each of found) await each?.stop?.();
  }
}

/** @type {Record<string, Need[]>} */
const SUITE_NEEDS = {
  main: [MARIADB, RABBITMQ, CHROMIUM, MODELS],
  data: [MARIADB, RABBITMQ, CHROMIUM, XMLLINT, HUNSPELL, DICTIONARIES, WN_PYTHON, GRPCURL, MODELS],
  package: [CHROMIUM, CURRENT_NODE],
  screenshots: [CHROMIUM],
};

if (require.main === module) {
  const needs = [...new Set(Object.values(SUITE_NEEDS).flat())];
  withNeeds(needs, () => Promise.resolve()).catch((/** @type {Error} */ error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

module.exports = { SUITE_NEEDS, withNeeds };
