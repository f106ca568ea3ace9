import type { Flaws } from '@libs/platform/files/flaws';
import type { InputFile } from '@libs/platform/files/input-file';
import type { XmlOptions } from '@libs/platform/files/xml-reader';
import type { CorpusHeader, FileAssignments, FileDocument, FileJudgement } from '../corpus-file';

export type ReadDocument = FileDocument & FileAssignments;

/** What a reader is given with a file. */
export interface ReadContext extends XmlOptions {
  readonly language: string;
  /** For a document that has no name but its file's. */
  readonly documentName: string;
  readonly flaws: Flaws;
  readonly keyFiles: readonly InputFile[];
  /** The corpus's header, which a reader fills in before its first document. */
  readonly header: CorpusHeader;
}

export interface CorpusReader {
  /** `head` is the start of the file's text. */
  recognises(head: string): boolean;
  read(file: InputFile, context: ReadContext): AsyncIterable<ReadDocument>;
}

/** Runs a parser a piece of its file at a time, and hands on the documents that it puts in `done`. */
export async function* completedDocuments(
  pieces: AsyncIterator<void>,
  done: ReadDocument[],
): AsyncGenerator<ReadDocument> {
  try {
    while (!(await pieces.next()).done) yield* done.splice(0);
  } finally {
    await pieces.return?.();
  }
}

/** A unit's judgement, where a file gives it senses. */
export function judgementOf(names: readonly string[]): FileJudgement | undefined {
  const senses = [...new Set(names.map((name) => name.trim()))].filter((name) => name !== '');
  return senses.length > 0 ? { senses } : undefined;
}
