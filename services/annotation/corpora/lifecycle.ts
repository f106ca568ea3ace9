import { HydraError } from '@libs/platform/errors';
import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import { ChangeKind } from '@proto/annotation/v1/change';
import type {
  DeleteCorpusRequest,
  ImportCorpusOptions,
  UpdateCorpusRequest,
} from '@proto/annotation/v1/corpus';
import { carryJudgements } from '../following/follower';
import { SenseChanges } from '../following/sense-changes';
import type { StoredCorpus } from '../model/layers';
import { annotatorsOf, findCorpus, requireCorpus } from '../storage/corpora';
import { discardRows, renewLease } from '../storage/hidden-corpora';
import type { Ledger } from '../storage/ledger';
import type { Db } from '../storage/tables';
import { appendRows } from './appending';
import { handOverGuidelines } from './guidelines';
import { judgementsIn, requireAgreedLoss } from './losses';

/** The corpus that an import replaces or adds to, if there is one. Throws if it may not. */
export async function existingCorpus(
  db: Db,
  { id, wordnet, replace, append, edition, maxJudgements }: ImportCorpusOptions,
  caller: Caller,
): Promise<StoredCorpus | undefined> {
  const existing = await (append || edition ? requireCorpus(db, id, edition) : findCorpus(db, id));
  if (!existing) return undefined;
  if (!replace && !append) {
    throw HydraError.explained(
      'already_exists',
      {
        message: `There is a corpus "${id}" already. Choose another id, add to it (--append), or replace it and its judgements (--replace).`,
        reason: 'corpus_exists',
        values: { corpus: id },
      },
      { corpus: id },
    );
  }
  if (append && existing.wordnet !== wordnet) {
    const message = `The corpus "${id}" is annotated with the wordnet "${existing.wordnet}", not "${wordnet}".`;
    throw new HydraError('invalid_argument', message);
  }
  requireEditor(caller, existing.wordnet);
  if (replace) requireAgreedLoss(await judgementsIn(db, existing), maxJudgements);
  return existing;
}

async function removeCorpus(ledger: Ledger, corpus: StoredCorpus): Promise<void> {
  await ledger.tx.deleteFrom('corpora').where('id', '=', corpus.id).execute();
  await discardRows(ledger.tx, corpus.number);
  await ledger.announceCorpusChange(corpus);
}

export async function deleteCorpus(
  ledger: Ledger,
  request: DeleteCorpusRequest,
  caller: Caller,
): Promise<void> {
  const corpus = await requireCorpus(ledger.tx, request.corpus, request.edition);
  requireEditor(caller, corpus.wordnet);
  requireAgreedLoss(await judgementsIn(ledger.tx, corpus), request.maxJudgements);
  await removeCorpus(ledger, corpus);
}

export async function updateCorpus(
  ledger: Ledger,
  { corpus: id, independent, edition }: UpdateCorpusRequest,
  caller: Caller,
): Promise<void> {
  const { tx } = ledger;
  const corpus = await requireCorpus(tx, id, edition);
  requireEditor(caller, corpus.wordnet);
  if (corpus.independent === independent) return;
  const annotators = await annotatorsOf(tx, corpus);
  if (annotators.length > 0) {
    const message = `The corpus "${id}" has private layers (${annotators.join(', ')}), which a shared corpus cannot hold. Export its gold layer, and import that as a shared corpus.`;
    throw new HydraError('failed_precondition', message);
  }
  const flag = { independent: Number(independent) };
  await tx.updateTable('corpora').set(flag).where('id', '=', id).execute();
  await ledger.announceCorpusChange(corpus);
}

async function insertCorpus(ledger: Ledger, corpus: StoredCorpus): Promise<void> {
  const { tx } = ledger;
  const { number, independent, ...rest } = corpus;
  await tx.deleteFrom('hidden_corpora').where('corpus_number', '=', number).execute();
  await tx
    .insertInto('corpora')
    .values({ ...rest, corpus_number: number, independent: Number(independent) })
    .execute();
  await ledger.announceCorpusChange(corpus);
}

/** Makes an import's rows visible. `revision` is the lexicon's when the import began. */
export async function publishCorpus(
  ledger: Ledger,
  imported: StoredCorpus,
  options: ImportCorpusOptions,
  revision: number,
  caller: Caller,
): Promise<StoredCorpus> {
  const { tx } = ledger;
  await renewLease(tx, imported.number);
  const existing = await existingCorpus(tx, options, caller);
  const corpus = existing && options.append ? existing : imported;
  if (corpus === imported) {
    if (existing) {
      await handOverGuidelines(tx, existing, corpus);
      await removeCorpus(ledger, existing);
    }
    await insertCorpus(ledger, corpus);
  } else {
    await appendRows(tx, corpus, imported.number);
    await ledger.announceCorpusChange(corpus, ChangeKind.DOCUMENTS);
  }
  // The follower passes over rows that are hidden.
  const missed = await tx
    .selectFrom('sense_changes')
    .selectAll()
    .where('revision', '>', revision)
    .execute();
  await carryJudgements(ledger, new SenseChanges(missed), new Map([[corpus.number, corpus]]));
  return corpus;
}
