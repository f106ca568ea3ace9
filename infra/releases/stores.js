// The two ways to run a release for the recorder, and to keep what it stored.
const { execFileSync } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { connect } = require('amqplib');
const { createConnection } = require('mysql2/promise');
const { freePort } = require('../test/private-servers');
const { FILES } = require('./layout');
const { spawnCommand } = require('../test/command');

/**
 * @typedef {object} Store
 * @property {'sqlite' | 'mysql'} storage
 * @property {() => Promise<string>} start Resolves with the gateway's address.
 * @property {() => Promise<void>} stop
 * @property {(output: string) => Promise<void>} save Needs it stopped.
 * @property {() => Promise<void>} drop
 */

const DATABASE_URL = process.env['HYDRA_TEST_DATABASE_URL'] ?? 'mysql://root@127.0.0.1:3306';
const BROKER_URL = process.env['HYDRA_TEST_BROKER_URL'] ?? 'amqp://guest:guest@127.0.0.1:5672';
const SCHEMAS = ['lexicon', 'annotation', 'gateway'];

/**
 * @param {string} project
 * @param {string[][]} processes The arguments of each `serve`, the gateway's last.
 * @param {Record<string, string>} env
 * @returns {Pick<Store, 'start' | 'stop'>}
 */
function servers(project, processes, env) {
  /** @type {{ child: import('node:child_process').ChildProcess, ended: Promise<unknown> }[]} */
  const running = [];
  /** @type {(args: string[]) => Promise<string>} */
  const serve = (args) =>
    new Promise((resolve, reject) => {
      const child = spawnCommand(project, ['serve', ...args], env);
      running.push({ child, ended: once(child, 'close') });
      let log = '';
      child.stderr.on('data', (text) => (log += text));
      child.stdout.once('data', (address) => resolve(String(address).trim()));
      child.once('close', () => reject(new Error(`serve ended: ${log}`)));
    });
  return {
    start: async () => (await Promise.all(processes.map(serve)))[processes.length - 1],
    async stop() {
      for (const { child } of running) child.kill();
      await Promise.all(running.splice(0).map(({ ended }) => ended));
    },
  };
}

/**
 * @param {string} file
 * @param {Buffer} content
 * @returns {void}
 */
function writeGzipped(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.gz`, gzipSync(content, { level: 9 }));
}

/**
 * @param {string} project
 * @param {string} data
 * @returns {Store}
 */
function embeddedStore(project, data) {
  const env = { HYDRA_DATA: data };
  return {
    storage: 'sqlite',
    ...servers(project, [['--empty', '--port', '0']], env),
    async save(output) {
      for (const name of fs.readdirSync(data, { recursive: true, encoding: 'utf8' })) {
        const file = path.join(data, name);
        if (fs.statSync(file).isFile()) {
          writeGzipped(path.join(output, FILES.sqlite, name), fs.readFileSync(file));
        }
      }
      const backup = spawnCommand(project, ['backup', path.join(output, FILES.backup)], env);
      const [status] = await once(backup, 'close');
      if (status !== 0) throw new Error(`backup ended with ${status}.`);
    },
    drop: () => fs.promises.rm(data, { recursive: true, force: true }),
  };
}

/**
 * @param {string} project
 * @param {string} data
 * @returns {Promise<Store>}
 */
async function teamStore(project, data) {
  const name = `hydra_test_${randomBytes(6).toString('hex')}`;
  const url = new URL(`/${name}`, DATABASE_URL);
  /** @type {Record<string, string>} */
  const env = {
    HYDRA_DATA: data,
    HYDRA_DATABASE_URL: url.href,
    HYDRA_BROKER_URL: BROKER_URL,
    HYDRA_EXCHANGE: name,
    HYDRA_SERVICE_TOKEN: randomBytes(16).toString('hex'),
  };
  const services = ['lexicon', 'query', 'annotation'];
  for (const service of services) {
    env[`HYDRA_${service.toUpperCase()}_ADDRESS`] = `127.0.0.1:${await freePort()}`;
  }
  const gateway = ['--service', 'gateway', '--port', '0', '--grpc-port', '0'];
  return {
    storage: 'mysql',
    ...servers(project, [...services.map((service) => ['--service', service]), gateway], env),
    async save(output) {
      const server = ['-h', url.hostname, '-P', url.port || '3306', '--protocol=tcp'];
      const options = ['-u', decodeURIComponent(url.username), '--hex-blob', '--skip-comments'];
      for (const schema of SCHEMAS) {
        const dump = execFileSync('mysqldump', [...server, ...options, `${name}_${schema}`], {
          env: { ...process.env, MYSQL_PWD: decodeURIComponent(url.password) },
          maxBuffer: Infinity,
        });
        writeGzipped(path.join(output, FILES.mysql, `${schema}.sql`), dump);
      }
    },
    async drop() {
      const database = await createConnection(DATABASE_URL);
      for (const schema of SCHEMAS)
        await database.query(`drop database if exists ${name}_${schema}`);
      await database.end();
      const broker = await connect(BROKER_URL);
      const channel = await broker.createChannel();
      await channel.deleteQueue(`${name}.annotation`);
      await channel.deleteExchange(name);
      await broker.close();
    },
  };
}

module.exports = { embeddedStore, teamStore };
