import { type Explanation, HydraError } from '../errors';

/** A plain file to read. Its name is for messages only, and is never used as a path. */
export interface InputFile {
  readonly name: string;
  readonly path: string;
  readonly size: number;
}

/** Where in which file something stands. Lines count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Whether it is one of the files that come with data, and that nobody expects to be read. */
export function isPaperwork({ name }: InputFile): boolean {
  return /(^|\/)(readme|licen[cs]e|copying|citation|changes|changelog|authors)[^/]*$/i.test(name);
}

/** The refusal of a file that cannot be read at all. `cause` is a sentence, perhaps with a reason. */
export function unreadableAt({ file, line }: Place, cause: string | Explanation): HydraError {
  const { message, reason, values }: Explanation =
    typeof cause === 'string' ? { message: cause } : cause;
  return new HydraError('invalid_argument', `${file}:${line}: ${message}`, {
    details: { file, line },
    ...(reason && { reason, values: { ...values, file, line: String(line) } }),
  });
}

/** The start of a file's text, short enough to quote in a message. */
export function excerpt(text: string): string {
  const start = text.length > 120 ? `${text.slice(0, 120).replace(/\p{Cs}/u, '')}…` : text;
  return start.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
