// The long part of an import, which runs in a worker: reading the files, and storing their wordnets
// as editions that nobody sees yet. Each transaction is short, so that edits go on.
import { batches } from '@libs/platform/database/bulk';
import { advanceCounter } from '@libs/platform/database/counters';
import { type Database, inSnapshot } from '@libs/platform/database/database';
import type { Progress } from '@proto/files/v1/files';
import { NoteKind, type Synset, Wordnet } from '@proto/lexicon/v1/model';
import { metadataIn } from '../formats/metadata';
import type { ReadWordnet } from '../formats/wordnet-data';
import { claimEditions, reserveIds, stageEdition } from '../storage/editions';
import { insertLookups, lookupRows } from '../storage/lookups';
import { addCrossings, insertSynsets, synsetRow } from '../storage/synsets';
import { COUNTERS, type Tables, type Writer } from '../storage/tables';
import { senseChangesBetween } from '../working-copy/sense-changes';
import type { ImportJob, StagedWordnet, StagedWordnets } from './job';
import { type Matches, matchObjects } from './matching';
import { keepCrossLinks, renumber } from './numbering';
import { type EarlierRelease, readIncoming } from './reading';

const BATCH_ROWS = 4_096;

export async function stageImport(
  database: Database<Tables>,
  job: ImportJob,
  onProgress: (progress: Progress) => void,
): Promise<StagedWordnets> {
  const incoming = await inSnapshot(database, (db) => readIncoming(db, job, onProgress));
  const total = incoming.wordnets.reduce((sum, { synsets }) => sum + synsets.length, 0);
  let stored = 0;
  const onStored = (count: number): void =>
    onProgress({ stage: 'Storing', fraction: (stored += count) / (total || 1) });
  onStored(0);
  const wordnets: StagedWordnet[] = [];
  for (const wordnet of incoming.wordnets) {
    const earlier = incoming.earlier.get(wordnet.id);
    wordnets.push(
      await stageWordnet(database, job.id, wordnet, earlier, onStored, wordnets.length > 0),
    );
  }
  const relations = incoming.wordnets.flatMap((wordnet) => wordnet.relations);
  return { revision: incoming.revision, wordnets, relations, flaws: incoming.flaws };
}

async function stageWordnet(
  database: Database<Tables>,
  job: string,
  wordnet: ReadWordnet,
  release: EarlierRelease | undefined,
  onStored: (count: number) => void,
  followsOthers: boolean,
): Promise<StagedWordnet> {
  const { synsets } = wordnet;
  const earlier = release?.synsets;
  const matches: Matches = earlier ? matchObjects(synsets, earlier) : new Map<number, number>();
  const keptSynsetCount = synsets.filter(({ id }) => matches.has(id)).length;
  const { base, edition } = await database.write(async (tx) => {
    await advanceCounter(tx, COUNTERS.revision, 0);
    // A new edition would hide that the job's earlier ones have been given up.
    if (followsOthers) await claimEditions(tx, job, 'staged');
    return {
      base: await reserveIds(tx, wordnet.objectCount - matches.size),
      edition: await stageEdition(tx, job, wordnet.extra),
    };
  });
  renumber(wordnet, matches, base);
  const crossings = earlier ? keepCrossLinks(earlier, synsets) : [];

  const write = (work: (tx: Writer) => Promise<void>): Promise<void> =>
    database.write(async (tx) => {
      await claimEditions(tx, job, 'staged');
      await work(tx);
    });
  for (const batch of batches(synsets, BATCH_ROWS)) {
    const rows = batch.map((synset) => synsetRow(edition, synset));
    await write((tx) => insertSynsets(tx, rows));
    onStored(batch.length);
  }
  for (const rows of batches(lookupRows(edition, synsets), BATCH_ROWS / 4)) {
    await write((tx) => insertLookups(tx, rows));
  }
  if (crossings.length > 0) await write((tx) => addCrossings(tx, new Set(crossings)));

  const sum = (size: (synset: Synset) => number): number =>
    synsets.reduce((total, synset) => total + size(synset), 0);
  return {
    wordnet: Wordnet.fromPartial({
      ...wordnet,
      ...metadataIn(wordnet.extra),
      synsetCount: synsets.length,
      literalCount: sum(({ literals }) => literals.length),
    }),
    edition,
    definitionCount: sum(({ definitions }) => definitions.length),
    usageCount: sum(({ notes }) => notes.filter(({ kind }) => kind === NoteKind.USAGE).length),
    linkCount: sum(({ links }) => links.length),
    replaced: earlier !== undefined,
    keptSynsetCount,
    removedSynsetCount: (earlier?.length ?? 0) - keptSynsetCount,
    overwrittenEditCount: release?.editCount ?? 0,
    senseChanges: earlier ? senseChangesBetween(earlier, synsets) : [],
    reverseSenseChanges: earlier ? senseChangesBetween(synsets, earlier) : [],
  };
}
