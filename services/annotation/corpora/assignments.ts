import { MAX_KEY_LENGTH } from '@libs/platform/database/schema';
import { HydraError } from '@libs/platform/errors';
import { nameKey } from '@libs/text/people';
import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import { compareText, normalise } from '@libs/wordnet/text';
import { ChangeKind } from '@proto/annotation/v1/change';
import type { AssignDocumentsRequest, FinishDocumentRequest } from '@proto/annotation/v1/corpus';
import type { Document } from '@proto/annotation/v1/model';
import { documentsOf, requireCorpus, requireDocument } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import type { Tables } from '../storage/tables';

/** A person's name from a request or a file, as layers and lists keep it. */
export function personName(given: string): string {
  const name = normalise(given.trim());
  if (name && name.length <= MAX_KEY_LENGTH && !/\p{Cc}/u.test(name)) return name;
  const message = `An annotator's name has 1 to ${MAX_KEY_LENGTH} characters, none of them a control character.`;
  throw new HydraError('invalid_argument', message);
}

export function nameList(names: readonly string[] = []): string {
  return JSON.stringify([...new Set(names.map(personName))].sort(compareText));
}

/**
 * Who a document is assigned to, and who has finished it. Files, and servers without accounts, keep
 * a name as it was typed: so `Ana` is read as `ana`, if that is one of the people and `Ana` is not.
 */
export function peopleOf(
  document: Tables['documents'],
  people: readonly string[],
): Pick<Document, 'assignees' | 'finishedBy'> {
  const finishedBy = JSON.parse(document.finished_by) as string[];
  const known = [...people, ...finishedBy];
  const assignees = (JSON.parse(document.assignees) as string[]).map((name) =>
    known.includes(name) ? name : (known.find((each) => nameKey(each) === nameKey(name)) ?? name),
  );
  return { assignees: [...new Set(assignees)].sort(compareText), finishedBy };
}

export async function assignDocuments(
  ledger: Ledger,
  request: AssignDocumentsRequest,
  caller: Caller,
): Promise<void> {
  const { tx } = ledger;
  const corpus = await requireCorpus(tx, request.corpus);
  requireEditor(caller, corpus.wordnet);
  const assignees = nameList(request.assignees);
  for (const id of new Set(request.documentIds)) {
    if (id === 0) throw new HydraError('invalid_argument', 'No document has the id 0.');
    await documentsOf(tx, corpus, id);
    await tx.updateTable('documents').set({ assignees }).where('id', '=', id).execute();
    ledger.announce(corpus.id, ChangeKind.DOCUMENTS).documentIds.push(id);
  }
}

export async function finishDocument(
  ledger: Ledger,
  { documentId, finished }: FinishDocumentRequest,
  { name }: Caller,
): Promise<void> {
  const { document, corpus } = await requireDocument(ledger.tx, documentId);
  const others = (JSON.parse(document.finished_by) as string[]).filter((each) => each !== name);
  const finished_by = nameList(finished ? [...others, name] : others);
  if (finished_by === document.finished_by) return;
  await ledger.tx
    .updateTable('documents')
    .set({ finished_by })
    .where('id', '=', documentId)
    .execute();
  ledger.announce(corpus.id, ChangeKind.DOCUMENTS).documentIds.push(documentId);
}
