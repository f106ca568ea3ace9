// The server gets a small disk of its own, in a mount namespace, which binds root as it does any user.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { httpClient } from '@libs/platform/http/client';
import { packageFile } from '@libs/platform/package-files';
import { collect } from '@libs/platform/testing/eventually';
import { scratchStore } from '@libs/platform/testing/scratch';
import { describeIf } from '@libs/platform/testing/servers';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { addUsage, createNouns, tabFile } from '../support/small-store';

const NAMESPACE = ['--map-root-user', '--mount'];
const canMount =
  spawnSync('unshare', [...NAMESPACE, 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

describeIf(canMount)('a data folder on a disk of its own', () => {
  let store, disk, data, keeper, inside;
  const servers = [];
  const run = (...command) => execFileSync('nsenter', [...inside, ...command]);
  const onDisk = (name) => `/proc/${keeper.pid}/root${disk}/${name}`;
  const filler = () => onDisk('filler');
  const fill = () => expect(() => writeFileSync(filler(), Buffer.alloc(2 ** 24))).toThrow(/ENOSPC/);

  /** Without its capabilities, root is bound by permissions too. */
  function serve(log: 'pipe' | number = 'pipe', env = {}) {
    const command = [process.execPath, packageFile('cli', 'hydra-wn.js'), 'serve', '--empty'];
    const child = spawn(
      'nsenter',
      [...inside, 'setpriv', '--bounding-set=-all', ...command, '--port', '0', '--data', data],
      { env: { PATH: process.env['PATH'], TMPDIR: disk, ...env }, stdio: ['ignore', 'pipe', log] },
    );
    let stderr = '';
    child.stderr?.on('data', (text) => (stderr += text));
    const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
    const ready = once(child.stdout, 'data').then(([text]) => ({ url: `${text}`.trim() }));
    servers.push({ stop: (signal) => (child.kill(signal), ended) });
    return Promise.race([ended, ready]);
  }
  const stop = (signal = 'SIGTERM') => servers.pop().stop(signal);
  const refusal = (cause) => ({
    status: 2,
    stderr: expect.stringMatching(`^error: Cannot use ${data} as the data folder: .*${cause}.*\n$`),
  });
  const clientsOf = (url) => ({
    client: (service) => httpClient(service, { url, headers: () => ({}) }),
    health: async () => (await fetch(`${url}/healthz`)).json(),
  });
  const down = (reason) => ({
    status: 'down',
    problems: expect.arrayContaining([expect.objectContaining({ service: 'lexicon', reason })]),
  });

  beforeEach(async () => {
    store = scratchStore();
    disk = store.settings.data;
    data = `${disk}/data`;
    const script = 'mount -t tmpfs -o size=8m none "$0" && echo && exec cat';
    keeper = spawn('unshare', [...NAMESPACE, 'sh', '-c', script, disk]);
    await once(keeper.stdout, 'data');
    inside = ['--target', `${keeper.pid}`, '--user', '--mount', '--preserve-credentials'];
  });
  afterEach(async () => {
    while (servers.length > 0) await stop('SIGKILL');
    keeper.stdin.end();
    await once(keeper, 'close');
    await store.drop();
  });

  it('says that it is full, in health and refusals, and recovers by itself', async () => {
    const workbench = clientsOf((await serve()).url);
    const [cat] = await createNouns(workbench, ['cat']);
    const lexicon = workbench.client(LexiconServiceDefinition);
    const request = { key: randomUUID(), operations: [addUsage(cat.id, 'kept')] };
    fill();
    expect(await workbench.health()).toMatchObject(down('disk_full'));
    const full = {
      code: 'unavailable',
      reason: 'disk_full',
      message: expect.stringMatching(/disk is full/),
    };
    await expect(lexicon.commit(request)).rejects.toMatchObject(full);
    const upload = { options: { as: 'fi' }, files: [tabFile(10)] };
    const importing = workbench.client(TransferServiceDefinition).importWordnet(upload);
    await expect(collect(importing)).rejects.toMatchObject(full);
    expect((await lexicon.getSynsets({ ids: [cat.id] })).synsets).toEqual([cat]);
    expect(await workbench.health()).toMatchObject(down('disk_full'));

    rmSync(filler());
    expect(await workbench.health()).toMatchObject({ status: 'ok', problems: [] });
    expect(await lexicon.commit(request)).toMatchObject({ revision: 3 });
    expect(await stop()).toEqual({ status: 0, stderr: expect.stringContaining('disk is full') });

    fill();
    expect(await serve()).toEqual(refusal('the disk is full'));
  });

  it('goes on serving when its log is on the full disk too, and writes the lines later', async () => {
    const log = openSync(onDisk('log'), 'a');
    const workbench = clientsOf((await serve(log, { HYDRA_LOG_LEVEL: 'info' })).url);
    closeSync(log);
    fill();
    // More lines than the log's last block has room for.
    for (let n = 0; n < 20; n++) expect(await workbench.health()).toMatchObject(down('disk_full'));
    rmSync(filler());
    expect(await workbench.health()).toMatchObject({ status: 'ok' });
    expect(readFileSync(onDisk('log'), 'utf8').match(/GetStatus/g).length).toBeGreaterThan(60);
  });

  it('says that it is read-only, by its permissions or by its mount', async () => {
    const workbench = clientsOf((await serve()).url);
    run('chmod', '-R', 'a-w', data);
    expect(await workbench.health()).toMatchObject(down('read_only'));
    run('chmod', '-R', 'u+w', data);
    expect(await workbench.health()).toMatchObject({ status: 'ok' });
    run('chmod', '-R', 'a-w', data);
    expect(await stop()).toMatchObject({ status: 0 });
    expect(await serve()).toEqual(refusal('read-only'));

    run('chmod', '-R', 'u+w', data);
    run('mount', '-o', 'remount,bind,ro', disk);
    expect(await serve()).toEqual(refusal('read-only'));
  });
});
