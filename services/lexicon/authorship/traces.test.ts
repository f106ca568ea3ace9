import { openDatabase } from '@libs/platform/database/open';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { MIGRATIONS } from '../storage/migrations';
import type { Tables } from '../storage/tables';
import { set, startTestLexicon } from '../testing/lexicon';
import { listTraces } from './traces';

describeEachStorage('traces', (storage) => {
  it('tell additions from changes for ids of any length, in pages of whole commits', async () => {
    const lexicon = await startTestLexicon({ storage });
    const database = await openDatabase<Tables>(lexicon.services.settings, 'lexicon', MIGRATIONS);
    try {
      const wordnet = await lexicon.createWordnet();
      const words = Array.from({ length: 80 }, (_, at) => `w${at}`);
      const ids = (await lexicon.nouns(wordnet, ...words)).map(({ id }) => id);
      expect(ids.at(-1)).toBeGreaterThan(127);
      await lexicon.commit(ids.map((id) => set(id, 'bcs', '1')));
      const page = async (after: number, commits: number, changes: number) => {
        const { traces, revision } = await listTraces(database.read, after, { commits, changes });
        expect(revision).toBe(3);
        return traces;
      };

      const all = await page(0, 9, 999);
      expect(all).toMatchObject([
        { revision: 1, author: 'tester', added: [], wordnets: [{ id: wordnet, lastSynset: 0 }] },
        { revision: 2, added: ids, changed: [], wordnets: [] },
        { revision: 3, added: [], changed: ids },
      ]);
      expect(await page(0, 9, 10)).toEqual(all.slice(0, 2));
      expect(await page(1, 1, 999)).toEqual([all[1]]);
      expect(await page(2, 9, 10)).toEqual([all[2]]);
      expect(await page(7, 9, 10)).toEqual([]);
    } finally {
      await database.close();
      await lexicon.close();
    }
  });
});
