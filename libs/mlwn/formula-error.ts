import { distance } from 'fastest-levenshtein';
import type { Span } from './formula';

/** A fault in a formula, with its place. */
export class FormulaError extends Error implements Span {
  override readonly name: string = 'FormulaError';
  readonly start: number;
  readonly end: number;
  /** The line, counted from 1. */
  readonly line: number;
  /** The column, in characters counted from 1. */
  readonly column: number;

  /**
   * @param reason What is wrong or was expected, as a sentence without the place.
   * @param suggestion Text to put in place of the span.
   */
  constructor(
    source: string,
    { start, end }: Span,
    readonly reason: string,
    readonly suggestion?: string,
  ) {
    const lines = source.slice(0, start).split('\n');
    const column = [...lines[lines.length - 1]].length + 1;
    const place = source.includes('\n') ? `Line ${lines.length}, column` : 'Column';
    super(`${place} ${column}: ${reason}${suggestion ? ` Did you mean ${suggestion}?` : ''}`);
    this.start = start;
    this.end = end;
    this.line = lines.length;
    this.column = column;
  }
}

/** A formula that nests deeper than the parser was told to allow. */
export class FormulaDepthError extends FormulaError {
  override readonly name = 'FormulaDepthError';
}

/** The name that was probably meant: a near spelling, else the first that contains the text. */
export function nearestName(text: string, names: Iterable<string>): string | undefined {
  const lower = text.toLowerCase();
  let nearest: string | undefined;
  let containing: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(lower.length / 3))) + 1;
  for (const name of names) {
    const edits = distance(lower, name);
    if (edits < least) [nearest, least] = [name, edits];
    if (lower.length >= 3 && (name.includes(lower) || lower.startsWith(name))) containing ??= name;
  }
  return nearest ?? containing;
}
