import { inSnapshot } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { ChangeKind } from '@proto/annotation/v1/change';
import type {
  RemoveDocumentsRequest,
  RemoveDocumentsResponse,
  RenameDocumentRequest,
  RenameDocumentResponse,
} from '@proto/annotation/v1/corpus';
import type { StoredCorpus } from '../model/layers';
import { documentsOf, requireCorpus, requireDocument } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import { purgeDocuments, withdrawDocuments } from '../storage/removed-documents';
import type { Db, Tables } from '../storage/tables';
import type { Dependencies } from '../dependencies';
import { givenText, type TextLimit } from './given-text';
import { judgementsIn, requireAgreedLoss } from './losses';

/** A removal that takes longer is answered all the same, and the sweeper finishes it. */
const PURGE_WAIT_MS = 5_000;

export async function renameDocument(
  ledger: Ledger,
  request: RenameDocumentRequest,
  caller: Caller,
  limits: TextLimit,
): Promise<RenameDocumentResponse> {
  const { tx } = ledger;
  const { document, corpus } = await requireDocument(tx, request.documentId);
  requireEditor(caller, corpus.wordnet);
  const name = givenText(request.name, 'The name', limits);
  if (!/^[^\t\n]+$/.test(name)) {
    throw new HydraError('invalid_argument', "A document's name is one line of text, with no tab.");
  }
  if (name === document.name) return { name };
  if ((await documentsOf(tx, corpus)).some((other) => other.name === name)) {
    const message = `The corpus "${corpus.id}" has a document "${name}" already.`;
    throw new HydraError('already_exists', message);
  }
  await tx.updateTable('documents').set({ name }).where('id', '=', document.id).execute();
  ledger.announce(corpus.id, ChangeKind.DOCUMENTS).documentIds.push(document.id);
  return { name };
}

interface ChosenDocuments {
  readonly corpus: StoredCorpus;
  readonly documents: readonly Tables['documents'][];
}

async function chosenDocuments(
  db: Db,
  request: RemoveDocumentsRequest,
  caller: Caller,
): Promise<ChosenDocuments> {
  const corpus = await requireCorpus(db, request.corpus);
  requireEditor(caller, corpus.wordnet);
  if (request.documentIds.length === 0) {
    throw new HydraError('invalid_argument', 'Name at least one document to remove.');
  }
  const byId = new Map((await documentsOf(db, corpus)).map((each) => [each.id, each]));
  const documents = [...new Set(request.documentIds)].map((id) => {
    const document = byId.get(id);
    if (document) return document;
    throw new HydraError('not_found', `The corpus "${corpus.id}" has no document ${id}.`);
  });
  return { corpus, documents };
}

async function costOf(
  db: Db,
  { corpus, documents }: ChosenDocuments,
): Promise<RemoveDocumentsResponse> {
  return {
    sentences: documents.reduce((total, each) => total + each.sentence_count, 0),
    ...(await judgementsIn(db, corpus, documents)),
  };
}

export async function removeDocuments(
  deps: Dependencies,
  request: RemoveDocumentsRequest,
  { caller, signal }: Call,
): Promise<RemoveDocumentsResponse> {
  const { store } = deps;
  if (request.dryRun) {
    return inSnapshot(store, async (db) => costOf(db, await chosenDocuments(db, request, caller)));
  }
  const origin = { author: caller.name };
  const cost = await deps.write(origin, async (ledger) => {
    const chosen = await chosenDocuments(ledger.tx, request, caller);
    const lost = await costOf(ledger.tx, chosen);
    requireAgreedLoss(lost, request.maxJudgements);
    await withdrawDocuments(ledger, chosen.corpus, chosen.documents);
    return lost;
  });
  await purgeDocuments(
    store.read,
    (work) => deps.write(origin, work),
    signal,
    Date.now() + PURGE_WAIT_MS,
  );
  return cost;
}
