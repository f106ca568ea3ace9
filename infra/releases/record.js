// `node infra/releases/record.js COMMIT` builds that commit, plays the scenario to it on SQLite and
// as a team server, and keeps its stores and answers for tests/system/releases.test.ts.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { gzipSync } = require('node:zlib');
const { root } = require('../build/prepare');
const { readDescriptors, writeDescriptors } = require('./descriptors');
const { FILES, RELEASES } = require('./layout');
const { Player } = require('./player');
const { fill } = require('./scenario/fill');
const { read } = require('./scenario/read');
const { write } = require('./scenario/write');
const { embeddedStore, teamStore } = require('./stores');
const { Transcriber } = require('./transcriber');

/** How long after the last write its events have surely come. */
const EVENTS_MS = 2_000;

/**
 * Builds the commit's server with this checkout's packages.
 * @param {string} commit
 * @param {string} project An empty folder.
 * @returns {void}
 */
function build(commit, project) {
  const archive = execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', project], { input: archive });
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(project, 'node_modules'));
  execFileSync(process.execPath, ['infra/build/prepare.js', 'protos', 'server'], { cwd: project });
}

/**
 * @param {string} project
 * @param {import('./stores').Store} store
 * @param {string} output
 * @returns {Promise<void>}
 */
async function record(project, store, output) {
  const descriptors = readDescriptors(path.join(output, FILES.descriptors));
  // A command prints the same whatever the storage.
  const commands = store.storage === 'sqlite';
  try {
    const filling = new Player(project, await store.start());
    await filling.settle();
    const contents = await fill(new Transcriber(filling, descriptors, { commands }));
    await store.stop();
    await store.save(output);

    const { token } = contents;
    const player = new Player(project, await store.start());
    await player.settle();
    const [reads, writes] = [0, 1].map(
      () => new Transcriber(player, descriptors, { token, commands }),
    );
    await read(reads, contents);
    const { events, stop } = await player.listen(token);
    await write(writes, contents);
    await sleep(EVENTS_MS);
    await stop();

    /** @type {import('./transcriber').Transcript} */
    const transcript = {
      token,
      reads: reads.exchanges,
      writes: writes.exchanges,
      events: player.repeatable(events),
    };
    const file = path.join(output, FILES.transcript(store.storage));
    fs.writeFileSync(file, gzipSync(JSON.stringify(transcript), { level: 9 }));
  } finally {
    await store.stop();
    await store.drop();
  }
}

/**
 * @param {string | undefined} commit
 * @returns {Promise<void>}
 */
async function main(commit) {
  if (!commit) throw new Error('Usage: node infra/releases/record.js COMMIT');
  const target = path.join(root, RELEASES, commit);
  if (fs.existsSync(target)) throw new Error(`${commit} is recorded already, in ${target}.`);
  const scratch = fs.mkdtempSync(path.join(tmpdir(), 'hydra-release-'));
  try {
    const [project, output, data] = ['project', 'output', 'data'].map((name) =>
      path.join(scratch, name),
    );
    for (const folder of [project, output]) fs.mkdirSync(folder);
    build(commit, project);
    writeDescriptors(project, path.join(output, FILES.descriptors));
    await record(project, embeddedStore(project, data), output);
    await record(project, await teamStore(project, data), output);
    fs.cpSync(output, target, { recursive: true });
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

main(process.argv[2]).catch((/** @type {Error} */ error) => {
  console.error(error.message);
  process.exitCode = 1;
});
