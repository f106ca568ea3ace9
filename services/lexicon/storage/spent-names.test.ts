import { connectDatabase } from '@libs/platform/database/open';
import { schemaOf } from '@libs/platform/database/schema';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { KEYED } from '../testing/keyed-lmf';
import { type TestLexicon, useLexicon } from '../testing/lexicon';
import { StoredCatalog } from './catalog';
import { insertLookups, NewLookups } from './lookups';
import { indexSpentNames, isUnnamed } from './spent-names';
import type { Tables } from './tables';

describeEachStorage('a store whose index forgot the names that went out of use', (storage) => {
  let lexicon: TestLexicon;
  useLexicon((started) => (lexicon = started), { storage });

  it.each([
    ['gives a removed sense’s key again', 'before', 'house-cat%1:05:00::'],
    ['no longer does once it is migrated', 'after', 'house-cat%1:05:01::'],
  ])('%s', async (_title, id, key) => {
    await lexicon.import({ as: id, lang: 'en' }, KEYED);
    const [cat] = (await lexicon.dump(id)).synsets;
    const { commit } = await lexicon.commit([{ removeLiteral: { id: cat.literals[1].id } }]);
    const { synsets } = await lexicon.dump(id);
    const database = connectDatabase<Tables>(lexicon.services.settings, 'lexicon');
    try {
      await database.write(async (tx) => {
        const edition = (await StoredCatalog.read(tx)).editionOf(id);
        await tx.deleteFrom('lookups').where('edition', '=', edition).execute();
        const lookups = new NewLookups();
        for (const each of synsets) lookups.add(each);
        await insertLookups(tx, lookups.rows(edition));
        if (id === 'after') await indexSpentNames(await schemaOf(tx, storage));
      });
      expect(await isUnnamed(database.read, commit.revision)).toBe(id === 'after');
    } finally {
      await database.close();
    }
    await lexicon.commit([{ addLiteral: { synset: cat.id, literal: { word: 'house-cat' } } }]);
    expect((await lexicon.get(cat.id)).literals.at(-1).key).toBe(key);
  });
});
