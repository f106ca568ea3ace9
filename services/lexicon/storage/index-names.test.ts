import { openDatabase } from '@libs/platform/database/open';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { scratchStore } from '@libs/platform/testing/scratch';
import { readSettings } from '@libs/platform/settings';
import { Synset } from '@proto/lexicon/v1/model';
import { KEYS } from './lookup-keys';
import { insertLookups, NewLookups, Lookups } from './lookups';
import { MIGRATIONS } from './migrations';
import { insertSynsets, SynsetRows } from './synsets';
import type { Tables } from './tables';

describeEachStorage('a store from before sense keys and source ids were indexed', (storage) => {
  it('finds its synsets by those, and still by their words', async () => {
    const store = scratchStore(storage);
    const settings = readSettings(store.settings, {});
    const ids = Array.from({ length: 2_500 }, (_, at) => 1 + 2 * at);
    const synsets = (keyed: boolean) =>
      ids.map((id) =>
        Synset.fromPartial({
          id,
          sourceId: keyed ? `s${id}` : '',
          literals: [{ id: id + 1, word: `w${id}`, key: keyed ? `k${id}` : '' }],
        }),
      );
    const earlier = Object.entries(MIGRATIONS).filter(([name]) => name < '004');
    let database = await openDatabase<Tables>(settings, 'lexicon', Object.fromEntries(earlier));
    try {
      await database.write(async (tx) => {
        const edition = { id: 1, state: 'published', job: '', heartbeat: 0, extra: '' } as const;
        await tx.insertInto('editions').values(edition).execute();
        const [rows, lookups] = [new SynsetRows(1), new NewLookups()];
        for (const each of synsets(true)) rows.add(each);
        for (const each of synsets(false)) lookups.add(each);
        await insertSynsets(tx, rows.take());
        await insertLookups(tx, lookups.rows(1));
      });
      await database.close();
      database = await openDatabase<Tables>(settings, 'lexicon', MIGRATIONS);
      const lookups = new Lookups(database.read);
      for (const id of [...ids.slice(0, 100), ...ids.slice(-100)]) {
        for (const key of [KEYS.senseKey(`k${id}`), KEYS.sourceId(`s${id}`), KEYS.word(`w${id}`)]) {
          expect(await lookups.find([1], key)).toContain(id);
        }
      }
    } finally {
      await database.close();
      await store.drop();
    }
  });
});
