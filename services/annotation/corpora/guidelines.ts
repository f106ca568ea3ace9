// A corpus's general guidelines are kept as the note on the empty lemma.
import { MAX_KEY_LENGTH } from '@libs/platform/database/schema';
import { HydraError } from '@libs/platform/errors';
import { Flaws } from '@libs/platform/files/flaws';
import { excerpt } from '@libs/platform/files/input-file';
import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import { compareText, normaliseWord, wordKey } from '@libs/wordnet/text';
import { ChangeKind } from '@proto/annotation/v1/change';
import {
  type GetGuidelinesResponse,
  Guideline,
  type SetGuidelinesRequest,
  type SetLemmaNoteRequest,
} from '@proto/annotation/v1/corpus';
import type { Flaw } from '@proto/files/v1/files';
import type { FileGuideline } from '../formats/corpus-file';
import type { StoredCorpus } from '../model/layers';
import { requireCorpus } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import { insertAll } from '../storage/rows';
import type { Db, Tables } from '../storage/tables';
import { givenText, type TextLimit } from './given-text';

type Row = Tables['guidelines'];

const OTHER_GUIDELINE = {
  code: 'other-guideline',
  message: "The corpus has another text for the guidelines or for a note. The file's was left out.",
};

function titleOf(lemma: string): string {
  return lemma ? `The note on "${excerpt(lemma)}"` : 'The text of the guidelines';
}

function rowOf(
  corpus: StoredCorpus,
  given: FileGuideline & { time: string },
  limits: TextLimit,
): Row {
  const lemma = givenText(normaliseWord(given.lemma ?? ''), 'The lemma of a note', limits);
  const lemma_key = wordKey(lemma);
  if (lemma_key.length > MAX_KEY_LENGTH) {
    const message = `The lemma "${excerpt(lemma)}" has more than ${MAX_KEY_LENGTH} characters.`;
    throw new HydraError('invalid_argument', message);
  }
  return {
    corpus_number: corpus.number,
    lemma_key,
    lemma,
    text: givenText(given.text, titleOf(lemma), limits),
    author: givenText(given.author ?? '', 'The name of an author', limits),
    time: new Date(given.time).toISOString(),
  };
}

function messageOf({ lemma, text, author, time }: Row): Guideline {
  return { lemma, text, author, time };
}

/** A corpus's notes by lemma, so the general guidelines come first. */
async function rowsOf(db: Db, { number }: StoredCorpus): Promise<Row[]> {
  const rows = db.selectFrom('guidelines').selectAll().where('corpus_number', '=', number);
  return (await rows.execute()).sort((a, b) => compareText(a.lemma_key, b.lemma_key));
}

export async function readGuidelines(db: Db, corpus: StoredCorpus): Promise<GetGuidelinesResponse> {
  const all = (await rowsOf(db, corpus)).map(messageOf);
  return { guidelines: all.find(({ lemma }) => !lemma), notes: all.filter(({ lemma }) => lemma) };
}

function clash({ lemma }: Row, stored: Row | undefined): HydraError {
  const what = stored ? `changed by ${stored.author || 'an import'}` : 'removed';
  return new HydraError('aborted', `${titleOf(lemma)} has been ${what} meanwhile.`, {
    details: { current: stored && Guideline.toJSON(messageOf(stored)) },
  });
}

/** Writing what is there already succeeds and changes nothing, so a retry is harmless. */
async function write(
  ledger: Ledger,
  corpus: StoredCorpus,
  { lemma, text, expectedText }: SetLemmaNoteRequest,
  limits: TextLimit,
): Promise<void> {
  const { tx, origin, time } = ledger;
  const row = rowOf(corpus, { lemma, text, author: origin.author, time }, limits);
  const key = { corpus_number: corpus.number, lemma_key: row.lemma_key };
  const stored = await tx
    .selectFrom('guidelines')
    .selectAll()
    .where((where) => where.and(key))
    .executeTakeFirst();
  if ((stored?.text ?? '') === row.text) return;
  if ((stored?.text ?? '') !== expectedText) throw clash(row, stored);
  await tx
    .deleteFrom('guidelines')
    .where((where) => where.and(key))
    .execute();
  if (row.text) await insertAll(tx, 'guidelines', [row]);
  ledger.announce(corpus.id, ChangeKind.GUIDELINES);
}

export async function setGuidelines(
  ledger: Ledger,
  request: SetGuidelinesRequest,
  caller: Caller,
  limits: TextLimit,
): Promise<void> {
  const corpus = await requireCorpus(ledger.tx, request.corpus);
  requireEditor(caller, corpus.wordnet);
  await write(ledger, corpus, { ...request, lemma: '' }, limits);
}

export async function setLemmaNote(
  ledger: Ledger,
  request: SetLemmaNoteRequest,
  limits: TextLimit,
): Promise<void> {
  if (!wordKey(request.lemma)) throw new HydraError('invalid_argument', 'A note needs a lemma.');
  await write(ledger, await requireCorpus(ledger.tx, request.corpus), request, limits);
}

export async function handOverGuidelines(
  tx: Db,
  from: StoredCorpus,
  to: StoredCorpus,
): Promise<void> {
  await tx
    .updateTable('guidelines')
    .set({ corpus_number: to.number })
    .where('corpus_number', '=', from.number)
    .execute();
}

export async function fileGuidelines(db: Db, corpus: StoredCorpus): Promise<FileGuideline[]> {
  return (await rowsOf(db, corpus)).map(({ lemma, text, author, time }) => ({
    lemma: lemma || undefined,
    text,
    author: author || undefined,
    time,
  }));
}

/** Adds those of an import that the corpus lacks. Its own are never overwritten: the flaw says so. */
export async function adoptGuidelines(
  ledger: Ledger,
  corpus: StoredCorpus,
  guidelines: readonly FileGuideline[],
  limits: TextLimit,
): Promise<Flaw[]> {
  const texts = new Map((await rowsOf(ledger.tx, corpus)).map((row) => [row.lemma_key, row.text]));
  const flaws = new Flaws();
  const added: Row[] = [];
  for (const given of guidelines) {
    const row = rowOf(corpus, { ...given, time: given.time ?? ledger.time }, limits);
    const known = texts.get(row.lemma_key);
    if (!row.text || known === row.text) continue;
    if (known) {
      flaws.add(OTHER_GUIDELINE, titleOf(row.lemma), row.text);
    } else {
      texts.set(row.lemma_key, row.text);
      added.push(row);
    }
  }
  await insertAll(ledger.tx, 'guidelines', added);
  if (added.length > 0) ledger.announce(corpus.id, ChangeKind.GUIDELINES);
  return flaws.list();
}
