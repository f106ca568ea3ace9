// Both services' staging areas keep the same promises to the shared sweeper.
import { openDatabase } from '@libs/platform/database/open';
import { scratchFiles } from '@libs/platform/files/testing/scratch-files';
import { readSettings } from '@libs/platform/settings';
import { abandonOrphans, LEASE_MS, runStagedImport, sweep } from '@libs/platform/staged-import';
import { collect } from '@libs/platform/testing/eventually';
import { scratchStore } from '@libs/platform/testing/scratch';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { ImportOptions } from '@proto/lexicon/v1/transfer';
import {
  hiddenCorpora,
  renewLease,
  reserveCorpusNumber,
} from '../../services/annotation/storage/hidden-corpora';
import * as annotation from '../../services/annotation/storage/migrations';
import { stageImport } from '../../services/lexicon/importing/staging';
import {
  claimEditions,
  stagedEditions,
  stageEdition,
} from '../../services/lexicon/storage/editions';
import * as lexicon from '../../services/lexicon/storage/migrations';

const scratch = scratchFiles();
let jobs = 0;
const SERVICES = [
  {
    service: 'lexicon',
    migrations: lexicon.MIGRATIONS,
    areaOf: stagedEditions,
    async begin(database) {
      const job = `job ${++jobs}`;
      await database.write((tx) => stageEdition(tx, job, ''));
      return job;
    },
    renew: (tx, job) => claimEditions(tx, job, 'staged'),
  },
  {
    service: 'annotation',
    migrations: annotation.MIGRATIONS,
    areaOf: hiddenCorpora,
    begin: reserveCorpusNumber,
    renew: renewLease,
  },
];

describeEachStorage('Staged imports', (storage) => {
  describe.each(SERVICES)(
    'of the $service service',
    ({ service, migrations, areaOf, begin, renew }) => {
      const { signal } = new AbortController();
      let store, database, area;
      const write = (job) => database.write((tx) => renew(tx, job));

      /** An import that last wrote so long ago. */
      async function silentFor(ms) {
        const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() - ms);
        return begin(database).finally(() => clock.mockRestore());
      }

      beforeAll(async () => {
        store = scratchStore(storage);
        database = await openDatabase(store.settings, service, migrations);
        area = areaOf(database);
      });
      afterEach(async () => {
        await area.abandonSilent(Date.now() + 1);
        await sweep(area, signal);
      });
      afterAll(async () => {
        await database.close();
        await store.drop();
      });

      it('sweeps an import whose lease has ended, which can then write no more', async () => {
        const [dead, slow] = [
          await silentFor(LEASE_MS + 60_000),
          await silentFor(LEASE_MS - 60_000),
        ];
        await sweep(area, signal);
        expect(await area.parts()).toHaveLength(1);
        await expect(write(dead)).rejects.toThrow('stalled');
        await write(slow);
      });

      it('spares an import that writes just as the sweeper has found it silent', async () => {
        const job = await silentFor(LEASE_MS + 60_000);
        const abandonSilent = (time) => write(job).then(() => area.abandonSilent(time));
        await sweep({ ...area, abandonSilent }, signal);
        expect(await area.parts()).toMatchObject([{ abandoned: false }]);
      });

      it('gives up imports at the start only where no other process can be running them', async () => {
        await begin(database);
        await abandonOrphans(area);
        expect(await area.parts()).toMatchObject([{ abandoned: storage === 'sqlite' }]);
      });

      it('does not publish a cancelled import, and gives up its rows alone', async () => {
        const [job, other] = [await begin(database), await begin(database)];
        const publish = jest.fn();
        const run = runStagedImport({
          area,
          job,
          reports: [{ staged: {} }],
          signal: AbortSignal.abort(),
          publish,
        });
        await expect(collect(run)).rejects.toMatchObject({ name: 'AbortError' });
        expect(publish).not.toHaveBeenCalled();
        await expect(write(job)).rejects.toThrow('stalled');
        await write(other);
      });
    },
  );
});

it('refuses an import that was given up between two of its wordnets', async () => {
  const store = scratchStore();
  const database = await openDatabase(store.settings, 'lexicon', lexicon.MIGRATIONS);
  const rows = '00001740-n\tbul:lemma\tнещо\n00001740-n\tdan:lemma\tting\n';
  const job = {
    id: 'two wordnets',
    settings: readSettings({}, {}),
    options: ImportOptions.create(),
    files: [{ ...scratch.file(rows, 'two.tab'), purpose: 'file' }],
    scratch: scratch.folder,
  };
  let stalled = false;
  async function write(work) {
    // The lookups are the last of a wordnet's rows.
    if (!stalled && (await database.read.selectFrom('lookups').selectAll().executeTakeFirst())) {
      stalled = true;
      await stagedEditions(database).abandon(job.id);
    }
    return database.write(work);
  }
  try {
    await expect(stageImport({ ...database, write }, job, () => undefined)).rejects.toThrow(
      'stalled',
    );
  } finally {
    await database.close();
    await store.drop();
  }
});
