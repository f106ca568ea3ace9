import { HydraError } from '@libs/platform/errors';
import { canonicalIli } from './ili';

/** A line from its first cell that is not empty. */
const LINE = /[^\s,;][^\r\n]*/g;
/** A cell that is CILI's number, or an offset, perhaps behind a language and a version. */
const ILI = /(?<![^\s,;"])(?:i[1-9]\d*|(?:[a-z]{2,3}-?\d{2,3}-)?\d{8}-[a-z])(?![^\s,;"])/i;
const SHOWN_LENGTH = 40;

/**
 * The ILIs of a list of concepts, in order and with any repeats. A line's ILI is the first of its
 * cells that looks like one. Empty lines, comments and one line of headers are passed over.
 */
export function* readConceptList(text: string, file: string): Generator<string> {
  let [first, any] = [true, false];
  for (const { 0: cells, index } of text.matchAll(LINE)) {
    if (cells.startsWith('#')) continue;
    const ili = ILI.exec(cells)?.[0];
    if (ili) {
      any = true;
      // As in the Open Multilingual Wordnet's files, a bare offset is one of WordNet 3.0.
      yield canonicalIli(/^\d/.test(ili) ? `eng-30-${ili}` : ili);
    } else if (!first) {
      const line = text.slice(0, index).split(/\r\n?|\n/).length;
      const found = cells
        .slice(0, SHOWN_LENGTH)
        .replace(/\p{Cc}/gu, ' ')
        .trim();
      const message = `${file}:${line}: Expected an ILI such as i35562, but found "${found}".`;
      throw new HydraError('invalid_argument', message, { details: { file, line } });
    }
    first = false;
  }
  if (any) return;
  const advice = 'A concept list has one on each line, such as i35562 or eng-30-00007846-n.';
  throw new HydraError('invalid_argument', `${file} has no ILI. ${advice}`);
}
