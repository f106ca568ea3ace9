// What takes a MariaDB with settings of its own: TLS, a small packet, and turning read-only.
import { randomUUID } from 'node:crypto';
import { insertRows } from '@libs/platform/database/bulk';
import { advanceCounter } from '@libs/platform/database/counters';
import { reachMysql } from '@libs/platform/database/mysql';
import { openDatabase } from '@libs/platform/database/open';
import { makeCertificate } from '@libs/platform/testing/certificates';
import { eventually } from '@libs/platform/testing/eventually';
import { describeIf } from '@libs/platform/testing/servers';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { sql } from 'kysely';
import { createConnection } from 'mysql2/promise';
import { findProgram, startMariadb } from '../../infra/test/private-servers';
import { addUsage, createNouns } from '../support/small-store';
import { startWorkbench } from '../support/workbench';

const MIGRATIONS = {
  async '001'(schema) {
    await schema.counters('revision');
    await schema.table('things').addColumn('body', schema.bytes).execute();
  },
};

describeIf(Boolean(findProgram(['mariadbd'])))('a private MariaDB', () => {
  let server, admin, certificate, stranger;
  const opened = [];
  const settingsOf = (query = '', more = {}, host = '127.0.0.1') => ({
    data: '',
    databaseUrl: `mysql://hydra:secret@${host}:${new URL(server.url).port}/hydra${query}`,
    ...more,
  });
  async function open(...args) {
    opened.push(await openDatabase(settingsOf(...args), 'test', MIGRATIONS));
    return opened.at(-1);
  }
  async function isEncrypted(...args) {
    const { read } = await open(...args);
    return (await sql`show status like 'Ssl_cipher'`.execute(read)).rows[0].Value !== '';
  }

  beforeAll(async () => {
    [certificate, stranger] = [makeCertificate('IP:127.0.0.1'), makeCertificate('IP:127.0.0.1')];
    server = await startMariadb([
      `--ssl-cert=${certificate.cert}`,
      `--ssl-key=${certificate.key}`,
      '--max-allowed-packet=1M',
      '--bind-address=127.0.0.1,127.0.0.2',
    ]);
    admin = await eventually(() => createConnection(server.url));
    await admin.query("delete from mysql.global_priv where user = ''");
    await admin.query('flush privileges');
    await admin.query("create user hydra identified by 'secret'");
    await admin.query('grant all on `hydra\\_%`.* to hydra');
  });
  afterAll(async () => {
    await Promise.all(opened.map((database) => database.close()));
    await admin?.end();
    await server?.stop();
    for (const each of [certificate, stranger]) each.remove();
  });

  it('is reached over TLS, however that is asked for, once its authority is named', async () => {
    const trusting = { databaseCa: certificate.cert };
    for (const query of ['?ssl=true', '?ssl-mode=REQUIRED', '?ssl-mode=VERIFY_IDENTITY']) {
      await expect(open(query)).rejects.toThrow(/self.signed certificate/);
      expect(await isEncrypted(query, trusting)).toBe(true);
    }
    expect([await isEncrypted('', trusting), await isEncrypted('')]).toEqual([true, false]);
    await expect(open('', { databaseCa: stranger.cert })).rejects.toThrow(/certificate/);
  });

  it("is refused with another host's certificate, unless the URL says not to look", async () => {
    const trusting = { databaseCa: certificate.cert };
    for (const host of ['127.0.0.2', 'localhost'])
      await expect(open('?ssl=true', trusting, host)).rejects.toThrow(/does not match certificate/);
    expect(await isEncrypted('?ssl-mode=VERIFY_CA', trusting, '127.0.0.2')).toBe(true);
  });

  it('is not called at all with TLS settings that cannot be followed', async () => {
    for (const [query, more, cause] of [
      ['?sslmode=require', {}, /"sslmode".* is not known. For TLS write \?ssl=true/],
      ['?ssl=1', {}, /"ssl", or its value, is not known/],
      ['?ssl=false', { databaseCa: certificate.cert }, /turns TLS off, but HYDRA_DATABASE_CA/],
      ['', { databaseCa: certificate.key }, /HYDRA_DATABASE_CA: cannot read a PEM certificate/],
    ]) {
      await expect(reachMysql(settingsOf(query, more), 'test')).rejects.toMatchObject({
        code: 'invalid_argument',
        message: expect.stringMatching(cause),
      });
    }
  });

  it('takes batches of any size, and refuses a row over max_allowed_packet by name', async () => {
    const database = await open();
    const insert = (...sizes) =>
      database.write((tx) =>
        insertRows(
          tx,
          'things',
          ['body'],
          sizes.map((size) => [Buffer.alloc(size)]),
        ),
      );
    await insert(400_000, 10, 500_000, 400_000, 1, 2, 3);
    await expect(insert(10, 600_000)).rejects.toMatchObject({
      code: 'failed_precondition',
      reason: 'row_too_large',
      message: expect.stringContaining('max_allowed_packet is 1,048,576'),
    });
    const rows = await database.read.selectFrom('things').selectAll().execute();
    expect(rows.map(({ body }) => body.length)).toEqual([400_000, 10, 500_000, 400_000, 1, 2, 3]);
  });

  it('stores a commit larger than max_allowed_packet, and warns of an unknown URL parameter', async () => {
    const env = { HYDRA_DATABASE_URL: settingsOf('?charset=utf8').databaseUrl };
    const workbench = await startWorkbench({ env });
    try {
      const synsets = await createNouns(workbench, Array(100).fill('cat'));
      const operations = synsets.map(({ id }) => addUsage(id, 'long '.repeat(3_000).trim()));
      const lexicon = workbench.client(LexiconServiceDefinition);
      expect(await lexicon.commit({ key: randomUUID(), operations })).toMatchObject({
        revision: 3,
      });
      expect(workbench.servers.all[0].output.stderr).toMatch(/charset.*has no effect/);
    } finally {
      await workbench.close();
    }
  });

  it('says when it has been made read-only, and writes again afterwards', async () => {
    const database = await open();
    const advance = () => database.write((tx) => advanceCounter(tx, 'revision'));
    await admin.query('set global read_only = 1');
    await expect(advance()).rejects.toMatchObject({ code: 'unavailable', reason: 'read_only' });
    expect(database.writeProblem()).toBe('read_only');
    await admin.query('set global read_only = 0');
    expect([await advance(), database.writeProblem()]).toEqual([1, undefined]);
  });
});
