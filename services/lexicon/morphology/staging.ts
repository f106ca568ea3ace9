// The long part of adding a morphology, which runs in a worker: reading the files, and storing their
// content where nobody sees it yet.
import { createHash } from 'node:crypto';
import { insertRows } from '@libs/platform/database/bulk';
import type { Database } from '@libs/platform/database/database';
import type { UploadedFile } from '@libs/platform/rpc/transfer';
import type { Settings } from '@libs/platform/settings';
import type { Flaw, Progress } from '@proto/files/v1/files';
import type { Morphology } from '@proto/lexicon/v1/model';
import { claimEditions, stageEdition } from '../storage/editions';
import { findContent, PIECES_AT_ONCE } from '../storage/morphologies';
import type { Tables } from '../storage/tables';
import { readMorphology } from './formats/read-morphology';

export interface MorphologyJob {
  readonly id: string;
  readonly settings: Settings;
  readonly encoding: string;
  readonly files: readonly UploadedFile[];
  readonly scratch: string;
}

export interface StagedMorphology {
  readonly morphology: Morphology;
  readonly flaws: Flaw[];
  /** False if the store had that content already, so that nothing was staged. */
  readonly isNew: boolean;
}

export async function stageMorphology(
  database: Database<Tables>,
  { id, settings, encoding, files, scratch }: MorphologyJob,
  onProgress: (progress: Progress) => void,
): Promise<StagedMorphology> {
  const options = { encoding: encoding || undefined, scratch, limits: settings, onProgress };
  const { pieces, flaws, ...head } = await readMorphology(files, options);
  const hash = createHash('sha256').update(`${head.kind}\n`);
  for (const piece of pieces) hash.update(piece);
  const digest = hash.digest('hex');

  const isNew = (await findContent(database.read, digest)) === undefined;
  if (isNew) await storePieces(database, id, digest, pieces, onProgress);
  return { morphology: { ...head, digest }, flaws, isNew };
}

async function storePieces(
  database: Database<Tables>,
  job: string,
  digest: string,
  pieces: readonly Uint8Array[],
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const edition = await database.write((tx) => stageEdition(tx, job, ''));
  const rows = pieces.map((bytes, piece) => [digest, edition, piece, bytes]);
  for (let from = 0; from < rows.length; from += PIECES_AT_ONCE) {
    onProgress({ stage: 'Storing', fraction: from / rows.length });
    const batch = rows.slice(from, from + PIECES_AT_ONCE);
    await database.write(async (tx) => {
      await claimEditions(tx, job, 'staged');
      await insertRows<Tables, 'morphology_pieces'>(
        tx,
        'morphology_pieces',
        ['digest', 'edition', 'piece', 'bytes'],
        batch,
      );
    });
  }
}
