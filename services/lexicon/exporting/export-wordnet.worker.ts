import { inSnapshot } from '@libs/platform/database/database';
import { connectDatabase } from '@libs/platform/database/open';
import type { Download } from '@libs/platform/rpc/transfer';
import { defineWorker, reportProgress } from '@libs/platform/workers';
import { idsOf } from '@libs/wordnet/synset/parts';
import type { WordnetData } from '../formats/wordnet-data';
import { writeWordnet } from '../formats/write-wordnet';
import { readExtra } from '../storage/editions';
import { readCrossings, readEdition } from '../storage/synsets';
import type { Reader, Tables } from '../storage/tables';
import { counted } from '../wording/labels';
import { WorkingCopy } from '../working-copy/working-copy';
import type { ExportJob } from './export';

async function readWordnet(db: Reader, id: string): Promise<WordnetData & { incoming: number }> {
  const copy = await WorkingCopy.open(db);
  const { language, label, licence } = copy.catalog.wordnet(id);
  const edition = copy.catalog.editionOf(id);
  const synsets = await readEdition(db, edition);
  const crossings = await readCrossings(db);
  const own = new Set(crossings.length > 0 ? synsets.flatMap(idsOf) : []);
  let incoming = 0;
  for (const crossing of crossings.filter((synset) => !own.has(synset))) {
    const links = (await copy.findSynset(crossing))?.links ?? [];
    incoming += links.filter(({ target }) => own.has(target)).length;
  }
  const { relations } = copy.catalog.contents;
  const extra = await readExtra(db, edition);
  return { id, language, label, licence, extra, relations, synsets, incoming };
}

defineWorker<ExportJob, Download>(async ({ settings, wordnet, format, path }, report) => {
  reportProgress('Reading');
  const database = connectDatabase<Tables>(settings, 'lexicon');
  const { incoming, ...data } = await inSnapshot(database, (db) =>
    readWordnet(db, wordnet),
  ).finally(() => database.close());
  reportProgress('Writing');
  const written = await writeWordnet(data, format, path);
  const left = incoming ? [`Left out: ${counted(incoming, 'link')} from other wordnets.`] : [];
  report({ ...written, warnings: [...written.warnings, ...left] });
});
