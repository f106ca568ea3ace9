// The long part of an import, which runs in a worker: reading the files, and storing their wordnets
// as editions that nobody sees yet. Each transaction is short, so that edits go on.
import { batches } from '@libs/platform/database/bulk';
import { advanceCounter } from '@libs/platform/database/counters';
import { type Database, inSnapshot } from '@libs/platform/database/database';
import { collectGarbage } from '@libs/platform/heap';
import type { Progress } from '@proto/files/v1/files';
import { NoteKind, type Synset, Wordnet } from '@proto/lexicon/v1/model';
import { metadataIn } from '../formats/metadata';
import { type PackedWordnet, unpacked } from '../formats/wordnet-data';
import { claimEditions, reserveIds, stageEdition } from '../storage/editions';
import { insertLookups, NewLookups } from '../storage/lookups';
import { addCrossings, insertSynsets, type SynsetRow, SynsetRows } from '../storage/synsets';
import { COUNTERS, type Tables, type Writer } from '../storage/tables';
import { senseChangesBetween } from '../working-copy/sense-changes';
import type { ImportJob, StagedWordnet, StagedWordnets } from './job';
import { type Matches, matchObjects } from './matching';
import { keepCrossLinks, renumbered } from './numbering';
import { type EarlierRelease, readIncoming } from './reading';

const BATCH_ROWS = 4_096;
const MANY_SYNSETS = 20_000;

export async function stageImport(
  database: Database<Tables>,
  job: ImportJob,
  onProgress: (progress: Progress) => void,
): Promise<StagedWordnets> {
  const incoming = await inSnapshot(database, (db) => readIncoming(db, job, onProgress));
  const total = incoming.wordnets.reduce((sum, { synsets }) => sum + synsets.length, 0);
  if (total >= MANY_SYNSETS) collectGarbage();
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
  packed: PackedWordnet,
  release: EarlierRelease | undefined,
  onStored: (count: number) => void,
  followsOthers: boolean,
): Promise<StagedWordnet> {
  const earlier = release?.synsets;
  // A next release is compared with the earlier one as a whole.
  const whole = earlier && unpacked(packed);
  const wordnet = whole ?? packed;
  const next = whole?.synsets ?? [];
  const matches: Matches = earlier ? matchObjects(next, earlier) : new Map<number, number>();
  const keptSynsetCount = next.filter(({ id }) => matches.has(id)).length;
  const { base, edition } = await database.write(async (tx) => {
    await advanceCounter(tx, COUNTERS.revision, 0);
    // A new edition would hide that the job's earlier ones have been given up.
    if (followsOthers) await claimEditions(tx, job, 'staged');
    return {
      base: await reserveIds(tx, wordnet.objectCount - matches.size),
      edition: await stageEdition(tx, job, wordnet.extra),
    };
  });
  let synsets: Iterable<Synset> = renumbered(wordnet, matches, base);
  if (earlier) synsets = [...synsets];
  const crossings = earlier ? keepCrossLinks(earlier, next) : [];

  const write = (work: (tx: Writer) => Promise<void>): Promise<void> =>
    database.write(async (tx) => {
      await claimEditions(tx, job, 'staged');
      await work(tx);
    });
  async function store(rows: readonly SynsetRow[]): Promise<void> {
    if (rows.length === 0) return;
    await write((tx) => insertSynsets(tx, rows));
    onStored(rows.length);
  }
  const lookups = new NewLookups();
  const counts = { literalCount: 0, definitionCount: 0, usageCount: 0, linkCount: 0 };
  const rows = new SynsetRows(edition);
  for (const synset of synsets) {
    lookups.add(synset);
    counts.literalCount += synset.literals.length;
    counts.definitionCount += synset.definitions.length;
    counts.linkCount += synset.links.length;
    for (const { kind } of synset.notes) if (kind === NoteKind.USAGE) counts.usageCount++;
    if (rows.add(synset) === BATCH_ROWS) await store(rows.take());
  }
  await store(rows.take());
  for (const batch of batches(lookups.rows(edition), BATCH_ROWS / 4)) {
    await write((tx) => insertLookups(tx, batch));
  }
  if (crossings.length > 0) await write((tx) => addCrossings(tx, new Set(crossings)));

  const { literalCount, ...otherCounts } = counts;
  return {
    wordnet: Wordnet.fromPartial({
      ...wordnet,
      ...metadataIn(wordnet.extra),
      synsetCount: wordnet.synsets.length,
      literalCount,
    }),
    edition,
    ...otherCounts,
    replaced: earlier !== undefined,
    keptSynsetCount,
    removedSynsetCount: (earlier?.length ?? 0) - keptSynsetCount,
    overwrittenEditCount: release?.editCount ?? 0,
    senseChanges: earlier ? senseChangesBetween(earlier, next) : [],
    reverseSenseChanges: earlier ? senseChangesBetween(next, earlier) : [],
  };
}
