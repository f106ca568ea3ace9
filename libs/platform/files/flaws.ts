import type { Flaw } from '@proto/files/v1/files';
import type { Explanation } from '../errors';
import { excerpt, type Place } from './input-file';

export type FlawKind = Explanation & Pick<Flaw, 'code'>;

const EXAMPLES = 5;

/** Counts what is wrong with the files of one import, and keeps the first places of each kind. */
export class Flaws {
  private readonly byMessage = new Map<string, Flaw>();

  /** `place` is a file's name where the flaw has no line. */
  add(kind: FlawKind, place: Place | string, detail: string): void {
    const { message } = kind;
    let flaw = this.byMessage.get(message);
    if (!flaw)
      this.byMessage.set(message, (flaw = { values: {}, ...kind, count: 0, examples: [] }));
    if (flaw.count++ >= EXAMPLES) return;
    const where = typeof place === 'string' ? place : `${place.file}:${place.line}`;
    flaw.examples.push(`${where}: ${excerpt(detail)}`);
  }

  /** The flaws, in order of code. */
  list(): Flaw[] {
    return [...this.byMessage.values()].sort((a, b) => (a.code < b.code ? -1 : 1));
  }
}
