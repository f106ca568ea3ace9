import { inSnapshot } from '@libs/platform/database/database';
import { connectDatabase } from '@libs/platform/database/open';
import type { Download } from '@libs/platform/rpc/transfer';
import { defineWorker, reportProgress } from '@libs/platform/workers';
import type { Metadata } from '@libs/wordnet/metadata';
import { idsOf } from '@libs/wordnet/synset/parts';
import { Synset } from '@proto/lexicon/v1/model';
import type { WordnetData } from '../formats/wordnet-data';
import { writeWordnet } from '../formats/write-wordnet';
import { deletedIds } from '../history/deletions';
import { PastStore } from '../past/past-store';
import { revisionAt } from '../past/when';
import { readExtra } from '../storage/editions';
import { isUnnamed } from '../storage/spent-names';
import { readCrossings } from '../storage/synsets';
import type { Reader, Tables } from '../storage/tables';
import { counted } from '../wording/labels';
import type { ExportJob } from './export';

/** How many links lead to a wordnet's synsets from the other wordnets. */
async function linksInto(db: Reader, store: PastStore, synsets: Synset[]): Promise<number> {
  const crossings = await readCrossings(db);
  const own = new Set(crossings.length > 0 ? synsets.flatMap(idsOf) : []);
  let incoming = 0;
  for (const crossing of crossings.filter((synset) => !own.has(synset))) {
    for (const wordnet of store.wordnets) {
      const source = await wordnet.findSynset(crossing);
      if (!source) continue;
      incoming += source.links.filter(({ target }) => own.has(target)).length;
      break;
    }
  }
  return incoming;
}

async function readWordnet(
  db: Reader,
  id: string,
  at: string,
): Promise<WordnetData & { incoming: number; metadata: Metadata }> {
  const store = await PastStore.open(db, await revisionAt(db, id, at));
  const wordnet = store.wordnet(id);
  const { language, label, licence, ...metadata } = wordnet.settings;
  const synsets: Synset[] = [];
  for await (const page of wordnet.recordPages()) {
    for (const record of page) synsets.push(Synset.decode(record));
  }
  const incoming = await linksInto(db, store, synsets);
  const extra = await readExtra(db, wordnet.edition);
  const { relations } = store;
  const { edition, revision } = wordnet;
  const unnamed = at !== '' && (await isUnnamed(db, revision));
  const deleted = await deletedIds(db, { id, edition, revision }, synsets);
  const head = { id, language, label, licence, extra };
  return { ...head, relations, synsets, deleted, unnamed, incoming, metadata };
}

defineWorker<ExportJob, Download>(async (job, report) => {
  const { settings, wordnet, at, format, path, address } = job;
  reportProgress('Reading');
  const database = connectDatabase<Tables>(settings, 'lexicon');
  const { incoming, metadata, ...data } = await inSnapshot(database, (db) =>
    readWordnet(db, wordnet, at),
  ).finally(() => database.close());
  reportProgress('Writing');
  const stem = at && `${wordnet}-${at}`;
  const written = await writeWordnet({ ...data, server: address }, format, path, {
    stem,
    metadata,
  });
  const left = incoming ? [`Left out: ${counted(incoming, 'link')} from other wordnets.`] : [];
  report({ ...written, warnings: [...written.warnings, ...left] });
});
