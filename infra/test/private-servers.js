// MariaDB and RabbitMQ for one test run, in a scratch folder and on free loopback ports.
const { execFile, spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');

/**
 * @typedef {object} PrivateServer
 * @property {string} url
 * @property {() => string} log What it has printed so far.
 * @property {() => Promise<void>} stop
 */

/**
 * Looks in the named folders, then on the PATH.
 * @param {string[]} names
 * @param {string[]} [folders]
 * @returns {string | undefined}
 */
function findProgram(names, folders = []) {
  const all = [...folders, ...(process.env['PATH'] ?? '').split(path.delimiter), '/usr/sbin'];
  return names
    .flatMap((name) => all.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}

/** @returns {Promise<number>} */
async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {net.AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

/**
 * @param {string} url
 * @param {string} folder Removed once the programs have ended.
 * @param {[program: string, ...args: string[]][]} commands
 * @param {Record<string, string>} [env]
 * @returns {PrivateServer}
 */
function launch(url, folder, commands, env = {}) {
  const logFile = path.join(folder, 'output.log');
  const log = fs.openSync(logFile, 'a');
  const children = commands.map(([program, ...args]) =>
    // In a group of its own, so that stopping it also stops what its start script has started.
    spawn(program, args, {
      env: { ...process.env, ...env },
      stdio: ['ignore', log, log],
      detached: true,
    }),
  );
  return {
    url,
    log: () => fs.readFileSync(logFile, 'utf8'),
    async stop() {
      for (const child of children) {
        if (!child.pid || child.exitCode !== null || child.signalCode !== null) continue;
        process.kill(-child.pid, 'SIGKILL');
        await once(child, 'exit');
      }
      fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/**
 * @param {string[]} [options] The server's, as on its command line.
 * @returns {Promise<PrivateServer | undefined>} Undefined if it is not installed.
 */
async function startMariadb(options = []) {
  const [server, install] = [findProgram(['mariadbd']), findProgram(['mariadb-install-db'])];
  if (!server || !install) return undefined;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hydra-mariadb-'));
  const port = await freePort();
  const common = ['--no-defaults', `--datadir=${folder}/data`, `--user=${os.userInfo().username}`];
  spawnSync(install, [...common, '--auth-root-authentication-method=normal']);
  const listen = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${folder}/socket`];
  return launch(`mysql://root@127.0.0.1:${port}`, folder, [
    [server, ...common, ...listen, ...options],
  ]);
}

/**
 * @param {string} [config] The text of its `rabbitmq.conf`.
 * @returns {Promise<(PrivateServer & { control: (...args: string[]) => Promise<unknown> }) | undefined>}
 * Undefined if it is not installed. `control` runs `rabbitmqctl` on this broker alone.
 */
async function startRabbitmq(config = '') {
  // Debian's script on the PATH runs only as the system's own broker.
  const server = findProgram(['rabbitmq-server'], ['/usr/lib/rabbitmq/bin']);
  const portMapper = findProgram(['epmd']);
  if (!server || !portMapper) return undefined;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hydra-rabbitmq-'));
  const [port, nodePort, mapperPort] = [await freePort(), await freePort(), await freePort()];
  fs.writeFileSync(`${folder}/plugins`, '[].');
  fs.writeFileSync(`${folder}/config.conf`, config);
  const node = `hydra${port}@localhost`;
  const env = {
    HOME: folder,
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_EPMD_PORT: `${mapperPort}`,
    RABBITMQ_NODENAME: node,
    RABBITMQ_NODE_IP_ADDRESS: '127.0.0.1',
    RABBITMQ_NODE_PORT: `${port}`,
    RABBITMQ_DIST_PORT: `${nodePort}`,
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS:
      '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
    RABBITMQ_CONF_ENV_FILE: `${folder}/env`,
    RABBITMQ_CONFIG_FILE: `${folder}/config`,
    RABBITMQ_ENABLED_PLUGINS_FILE: `${folder}/plugins`,
    RABBITMQ_MNESIA_BASE: `${folder}/data`,
    RABBITMQ_LOG_BASE: `${folder}/log`,
  };
  const controller = path.join(path.dirname(server), 'rabbitmqctl');
  return {
    ...launch(`amqp://guest:guest@127.0.0.1:${port}`, folder, [[portMapper], [server]], env),
    control: (...args) =>
      promisify(execFile)(controller, ['-n', node, ...args], { env: { ...process.env, ...env } }),
  };
}

module.exports = { findProgram, freePort, startMariadb, startRabbitmq };
