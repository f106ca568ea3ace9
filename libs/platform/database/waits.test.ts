import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { eventually } from '../testing/eventually';
import { startProxy } from '../testing/proxy';
import { MYSQL_URL, scratchStore } from '../testing/scratch';
import { describeEachStorage, describeIf, hasMysql } from '../testing/servers';
import { advanceCounter, readCounter } from './counters';
import { inSnapshot } from './database';
import { deadlinesOf } from './deadlines';
import { connectDatabase, openDatabase } from './open';
import { sqliteBinding } from './sqlite-binding';

const MIGRATIONS = { '001': (schema) => schema.counters('revision') };
/** The server ends a silent writer after this long, and a writer waits 5/3 of it for its turn. */
const TIMEOUT_MS = 3_000;

const advance = (database) => database.write((tx) => advanceCounter(tx, 'revision'));
const failure = (promise) => promise.then(() => 'succeeded').catch((error) => error.toJSON());
const busy = { code: 'unavailable', reason: 'database_busy' };

/** Begins a write that holds the writers' lock until it is let go. */
async function holdLock(database) {
  let letGo, done;
  await new Promise<void>((locked) => {
    done = database.write(async (tx) => {
      const revision = await advanceCounter(tx, 'revision');
      locked();
      await new Promise((resolve) => (letGo = resolve));
      return revision;
    });
  });
  return () => (letGo(), done);
}

function blockThread(ms: number) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

let store, settings, database, opened;
function connect(changes = {}, options = {}) {
  opened.push(connectDatabase({ ...settings, ...changes }, 'test', options));
  return opened.at(-1);
}
function withStore(storage) {
  beforeEach(async () => {
    store = scratchStore(storage);
    settings = { ...store.settings, databaseTimeoutMs: TIMEOUT_MS };
    opened = [(database = await openDatabase(settings, 'test', MIGRATIONS))];
  });
  afterEach(async () => {
    await Promise.all(opened.map((each) => each.close()));
    await store.drop();
  });
}

describeEachStorage('waiting', (storage) => {
  withStore(storage);

  it('lets a long write finish, and refuses those behind it with the cause', async () => {
    const finish = await holdLock(database);
    const other = connect();
    // More writers than there are connections for, and one of another process.
    const behind = [...Array(6).fill(database), other].map((each) => failure(advance(each)));
    await eventually(() => expect(other.writeProblem()).toBe('database_busy'));
    expect(await readCounter(database.read, 'revision')).toBe(0);
    expect(await Promise.all(behind)).toMatchObject(Array(7).fill(busy));
    expect(await finish()).toBe(1);
    expect([await advance(other), await advance(database)]).toEqual([2, 3]);
    expect([other.writeProblem(), database.writeProblem()]).toEqual([undefined, undefined]);
  });

  it('keeps the snapshot of a thread that is busy for long, and then gives it a link that works', async () => {
    await advance(database);
    await inSnapshot(database, async (db) => {
      blockThread(TIMEOUT_MS + 1_500);
      expect(await advance(database)).toBe(2);
      expect(await readCounter(db, 'revision')).toBe(1);
    });
  });
});

describe('waiting on SQLite', () => {
  withStore('sqlite');

  it('names the cause when a stranger has locked the whole file', async () => {
    const stranger = new (sqliteBinding())(path.join(settings.data, 'test.sqlite'));
    stranger.exec('pragma locking_mode = exclusive; begin exclusive');
    expect(await failure(readCounter(database.read, 'revision'))).toMatchObject(busy);
    stranger.close();
    expect(await advance(database)).toBe(1);
  });
});

describeIf(hasMysql)('waiting on MySQL', () => {
  withStore('mysql');
  let proxy;
  beforeEach(async () => void (proxy = await startProxy(MYSQL_URL)));
  afterEach(() => proxy.close());
  const connectFar = () => connect({ databaseUrl: proxy.through(settings.databaseUrl) });
  const silent = { code: 'unavailable', reason: 'database_silent' };

  it('fails a write whose link goes silent at its commit, and frees its lock', async () => {
    const far = connectFar();
    await advance(far);
    void proxy.silenceAt('commit');
    expect(await failure(advance(far))).toMatchObject(silent);
    expect(far.writeProblem()).toBe('database_silent');
    expect(await advance(far)).toBe(2);
    expect(far.writeProblem()).toBeUndefined();
  });

  it('does not hand the lock from one lost writer to the next', async () => {
    const far = connectFar();
    const finish = await holdLock(far);
    const lost = Array.from({ length: 3 }, () => failure(advance(far)));
    await eventually(async () => {
      const { rows } = await sql`select 1 from information_schema.processlist
        where db = database() and info like 'update counters%'`.execute(database.read);
      expect(rows).toHaveLength(3);
    });
    proxy.silence();
    // One writer's patience outlasts one orphan, and not two.
    expect(await advance(database)).toBe(1);
    expect(await Promise.all([...lost, failure(finish())])).toMatchObject(Array(4).fill(silent));
  });

  it('gives up connecting to a server that says nothing, and closes without its word', async () => {
    const far = connectFar();
    await advance(far);
    proxy.silence();
    const away = { code: 'unavailable', reason: 'database_away' };
    expect(await failure(far.snapshot())).toMatchObject(away);
    const databaseUrl = proxy.through(settings.databaseUrl);
    const opening = openDatabase({ ...settings, databaseUrl }, 'test', MIGRATIONS);
    expect(await failure(opening)).toMatchObject(away);
    await far.close();
  });

  it('waits for a statement that the server is working on, up to a limit', async () => {
    const slow = sql`select sleep(${TIMEOUT_MS / 1000 + 1}) as slept`;
    const hasty = connect({}, { deadlines: { ...deadlinesOf(settings), statement: 1_000 } });
    const [whole, cutOff] = await Promise.all([
      database.write((tx) => slow.execute(tx)),
      failure(slow.execute(hasty.read)),
    ]);
    expect([whole.rows, cutOff]).toMatchObject([[{ slept: 0 }], busy]);
  });

  it("makes a replica wait for another's long migration, which runs once", async () => {
    let runs = 0;
    const slow = async () => void (runs++, await sleep(2 * TIMEOUT_MS));
    const open = () => openDatabase(settings, 'test', { ...MIGRATIONS, '002': slow });
    opened.push(...(await Promise.all([open(), open()])));
    expect(runs).toBe(1);
  });

  it('keeps links for writes and single reads, however many snapshots are held', async () => {
    const asked = Array.from({ length: 20 }, () => database.snapshot());
    const outcomes = Promise.allSettled(asked);
    expect(await advance(database)).toBe(1);
    expect(await readCounter(database.read, 'revision')).toBe(1);
    const held = (await outcomes).flatMap(({ value }) => value ?? []);
    expect(held).toHaveLength(8);
    expect(await failure(asked[19])).toMatchObject(busy);
    await Promise.all(held.map((snapshot) => snapshot.close()));
    expect(await inSnapshot(database, (db) => readCounter(db, 'revision'))).toBe(1);
  });
});
