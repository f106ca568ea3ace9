import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { inSnapshot } from '@libs/platform/database/database';
import { connectDatabase } from '@libs/platform/database/open';
import { defineWorker, reportProgress } from '@libs/platform/workers';
import { keepPublicPart, publicIds } from '@libs/wordnet/public-part';
import { Synset } from '@proto/lexicon/v1/model';
import { wordnetText } from '../formats/write-wordnet';
import { PastStore } from '../past/past-store';
import { isUnnamed } from '../storage/spent-names';
import type { Reader, Tables, Writer } from '../storage/tables';
import type { DownloadJob } from './download-job';
import { publicHead } from './public-head';
import { publicationChanged, lockPublication, readPublication } from './publication';

/** Well within MySQL's smallest usual packet. */
const PIECE_BYTES = 2 ** 18;

async function textOf(
  db: Reader,
  { publication, revision, format }: DownloadJob,
): Promise<Iterable<string>> {
  const { wordnet, remarks } = publication;
  const store = await PastStore.open(db, revision);
  const synsets: Synset[] = [];
  for await (const page of store.wordnet(wordnet).recordPages()) {
    for (const record of page) synsets.push(Synset.decode(record));
  }
  const ids = new Set(synsets.flatMap((synset) => publicIds(synset, remarks)));
  for (const synset of synsets) keepPublicPart(synset, remarks, (id) => ids.has(id));
  const { metadata, ...head } = await publicHead(db, store, publication);
  const unnamed = await isUnnamed(db, revision);
  return wordnetText({ ...head, synsets, unnamed }, format, metadata);
}

/** Compressing each small piece by itself would take longer than writing it. */
function* joined(pieces: Iterable<string>): Generator<string> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < PIECE_BYTES) continue;
    yield pending;
    pending = '';
  }
  yield pending;
}

/** Another replica may have made the same file meanwhile. The first one stays. */
async function store(tx: Writer, job: DownloadJob, file: Buffer): Promise<void> {
  const { revision, format, publication } = job;
  await lockPublication(tx);
  if ((await readPublication(tx))?.stamp !== publication.stamp) {
    throw publicationChanged();
  }
  const made = tx.selectFrom('downloads').select('piece').limit(1);
  const own = made.where('revision', '=', revision).where('format', '=', format);
  if (await own.executeTakeFirst()) return;
  for (let piece = 0; piece * PIECE_BYTES < file.length; piece++) {
    const bytes = file.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES);
    const row = { revision, format, piece, size: file.length, bytes };
    await tx.insertInto('downloads').values(row).execute();
  }
}

defineWorker<DownloadJob, never>(async (job) => {
  const database = connectDatabase<Tables>(job.settings, 'lexicon');
  try {
    reportProgress('Reading');
    const text = await inSnapshot(database, (db) => textOf(db, job));
    reportProgress('Writing');
    const file = await pipeline(joined(text), createGzip(), buffer);
    await database.write((tx) => store(tx, job, file));
  } finally {
    await database.close();
  }
});
