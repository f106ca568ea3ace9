import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { batches } from '@libs/platform/database/bulk';
import { inSnapshot } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { excerpt, type InputFile } from '@libs/platform/files/input-file';
import { mayEdit } from '@libs/platform/rpc/caller';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { receiveUpload, type UploadedFile, withScratchFolder } from '@libs/platform/rpc/transfer';
import { runWorker } from '@libs/platform/workers';
import {
  type ImportSheetResponse,
  type SheetOptions,
  SheetReport,
  SheetServiceDefinition,
} from '@proto/lexicon/v1/sheet';
import type { Dependencies } from '../dependencies';
import { checkSize, edit } from '../editing/edit';
import { storeProposal, type Tried, triedOf } from '../proposals/proposing';
import { onTrial } from '../proposals/trial';
import { StoredCatalog } from '../storage/catalog';
import { counted } from '../wording/labels';
import { invalid } from '../wording/refusals';
import { type Plan, planSheet } from './plan';
import type { WorkingCopy } from '../working-copy/working-copy';
import type { Entry } from './reading/entries';
import type { ReadOptions } from './reading/table';

export interface ReadJob {
  readonly file: InputFile;
  readonly options: ReadOptions;
}

export interface ReadReport {
  readonly entries: Entry[];
  /** Set in the last. */
  readonly found?: Partial<SheetReport>;
}

async function readSheet(
  { database, settings }: Dependencies,
  { name, path }: UploadedFile,
  { wordnet, columns, encoding, propose }: SheetOptions,
  { caller, signal }: Call,
): Promise<ReadReport> {
  const catalog = await inSnapshot(database, (db) => StoredCatalog.read(db));
  const { language } = catalog.wordnet(wordnet);
  if (!propose && !mayEdit(caller, wordnet)) {
    throw HydraError.explained('permission_denied', {
      message: `You are not an editor of the wordnet "${wordnet}". With --propose, the sheet goes to its editors.`,
      reason: 'editor_needed',
      values: { wordnet },
    });
  }
  const job: ReadJob = {
    file: { name: excerpt(name), path, size: (await stat(path)).size },
    options: { columns, encoding, language, maxFileBytes: settings.maxFileBytes },
  };
  const entries: Entry[] = [];
  let found: ReadReport['found'];
  for await (const report of runWorker<ReadJob, ReadReport>('read-sheet', job, signal)) {
    entries.push(...report.entries);
    found = report.found;
  }
  return { entries, found };
}

function digestOf({ operations }: Plan): string {
  const hash = createHash('sha256');
  for (const batch of batches(operations)) hash.update(JSON.stringify(batch));
  return hash.digest('base64url').slice(0, 22);
}

/** How many stored synsets hanging has moved, and no row has changed. */
function countMoved(copy: WorkingCopy, { changed }: Plan): number {
  const hung = copy.operations.addedLinks.flatMap(({ source, derived }) => (derived ? source : []));
  return new Set(hung.filter((id) => !copy.isNew(id) && !changed.has(id))).size;
}

/** The sheet is planned inside its commit's transaction, so nothing can come between the two. */
async function* importSheet(
  deps: Dependencies,
  { options, files }: { options: SheetOptions; files: UploadedFile[] },
  call: Call,
): AsyncGenerator<Partial<ImportSheetResponse>> {
  if (files.length !== 1) throw invalid(`A sheet is one file, not ${files.length}.`);
  const { committer, settings } = deps;
  const { caller, signal } = call;
  const { wordnet, dryRun, expectedDigest, propose } = options;
  const { entries, found } = await readSheet(deps, files[0], options, call);
  yield { progress: { stage: dryRun ? 'Comparing' : 'Storing', fraction: 0 } };

  let plan: Plan = { rows: [], operations: [], changed: new Set() };
  let digest = '';
  let movedCount = 0;
  let tried: Tried | undefined;
  const { commit, warnings } = await committer.commit(
    { author: caller.name, dryRun: dryRun || propose },
    async (copy) => {
      copy.catalog.wordnet(wordnet);
      plan = await planSheet(copy, entries, wordnet, settings);
      digest = digestOf(plan);
      if (expectedDigest && expectedDigest !== digest) {
        const message = `The wordnet ${wordnet} has changed since the preview, so nothing was stored. Preview the sheet again.`;
        throw new HydraError('aborted', message, { reason: 'preview_outdated' });
      }
      const { rows, operations } = plan;
      if (operations.length > 0) checkSize(operations, settings);
      const applied = counted(rows.filter(({ changes }) => changes.length > 0).length, 'row');
      // A proposal may yet lose some of its rows.
      const message = `Applied ${propose ? 'rows' : applied} of ${excerpt(files[0].name)} to ${wordnet}`;
      const request = { operations, message };
      const report = await edit(copy, request, propose ? onTrial(caller) : caller, settings);
      movedCount = countMoved(copy, plan);
      if (propose && !dryRun) tried = await triedOf(copy, request, report);
      signal.throwIfAborted();
      return report;
    },
  );

  const proposal = tried && (await storeProposal(deps, tried, caller.name));
  const rows = plan.rows.filter(({ changes, problem }) => problem ?? changes.length > 0);
  for (const batch of batches(rows)) yield { rows: batch };
  const createdCount = rows.filter(({ creates }) => creates).length;
  yield {
    report: SheetReport.fromPartial({
      ...found,
      revision: commit?.revision,
      proposal: proposal?.id,
      createdCount,
      changedCount: (commit?.changeCount ?? 0) - createdCount - movedCount,
      movedCount: movedCount || undefined,
      unchangedCount: (found?.unchangedCount ?? 0) + plan.rows.length - rows.length,
      problemCount: rows.filter(({ problem }) => problem).length,
      warnings,
      removedLiterals: plan.operations.flatMap(({ action }) =>
        action?.$case === 'removeLiteral' ? action.value.id : [],
      ),
      digest,
    }),
  };
}

export function sheetBinding(deps: Dependencies): Binding {
  return bind(SheetServiceDefinition, {
    importSheet: (requests, call) =>
      withScratchFolder(async function* (folder) {
        yield* importSheet(
          deps,
          await receiveUpload(requests, folder, deps.settings, call.signal),
          call,
        );
      }),
  });
}
