import { connectDatabase } from '@libs/platform/database/open';
import { schemaOf } from '@libs/platform/database/schema';
import { collect } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { CatalogEntry, Commit } from '@proto/lexicon/v1/commit';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { fixture } from '../formats/testing/round-trip';
import { type TestLexicon, useLexicon } from '../testing/lexicon';
import { prepareReleases } from './prepare-releases';
import type { Tables } from './tables';

const NONE = { version: '', email: '', url: '', citation: '' };

const file = (version: string) => ({
  name: 'pets.xml',
  data: fixture('pets.lmf.xml').replace(/(<Lexicon [^>]*version=")[^"]*/, `$1${version}`),
});

/** Makes the store as it was before wordnets had metadata. */
async function forget(db) {
  for (const { name, record } of await db.selectFrom('catalog').selectAll().execute()) {
    const entry = CatalogEntry.decode(record);
    Object.assign(entry.wordnet ?? {}, NONE);
    const bare = { record: CatalogEntry.encode(entry).finish() };
    await db.updateTable('catalog').set(bare).where('name', '=', name).execute();
  }
  for (const { revision, head } of await db.selectFrom('commits').selectAll().execute()) {
    const commit = Commit.decode(head);
    for (const { before, after } of commit.catalogChanges) {
      for (const entry of [before, after]) Object.assign(entry?.wordnet ?? {}, NONE);
    }
    const bare = { head: Commit.encode(commit).finish() };
    await db.updateTable('commits').set(bare).where('revision', '=', revision).execute();
  }
  await db.deleteFrom('mentions').where('subject', '=', 'catalog').execute();
}

describeEachStorage('the migration for releases', (storage) => {
  let lexicon: TestLexicon;
  useLexicon((started) => (lexicon = started), { storage });

  it('gives the catalog and the log what each file said, also when it is run again', async () => {
    await lexicon.import({ as: 'pets' }, file('7'));
    await lexicon.catalog.updateWordnet({ id: 'pets', label: 'Animals' });
    await lexicon.history.revert(await lexicon.import({ as: 'pets', replace: true }, file('8')));
    await lexicon.catalog.deleteWordnet({ id: 'pets' });
    await lexicon.import({ as: 'pets' }, file('9'));
    async function stored() {
      const catalogs = [];
      for (const revision of [1, 2, 3, 4, 5, 6]) {
        const client = lexicon.services.client(LexiconServiceDefinition);
        catalogs.push((await collect(client.streamSynsets({ revision })))[0].catalog);
      }
      return { catalogs, log: await lexicon.history.listCommits({}) };
    }
    const expected = await stored();
    const versions = expected.catalogs.map(({ wordnets }) => wordnets[0]?.version);
    expect(versions).toEqual(['7', '7', '8', '7', undefined, '9']);

    const database = connectDatabase<Tables>(lexicon.services.settings, 'lexicon');
    try {
      await database.write(forget);
      expect(await stored()).not.toEqual(expected);
      for (let run = 0; run < 2; run++) {
        await database.write(async (tx) => prepareReleases(await schemaOf(tx, storage)));
        expect(await stored()).toEqual(expected);
      }
    } finally {
      await database.close();
    }
  });
});
