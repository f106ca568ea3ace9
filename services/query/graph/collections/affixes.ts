// Finds texts by how they start and end, in their bytes. Most are ruled out by their outermost two.
import type { IntList } from './int-list';

export interface Affixes {
  readonly all: readonly Uint8Array[];
  /** By byte: whether a text that has it at that end may fit. */
  readonly outermost: Uint8Array;
}

/** `place` is 0 for starts and -1 for ends. The empty affix fits every text. */
export function affixesOf(texts: readonly string[], place: 0 | -1): Affixes {
  const all = texts.map((text) => Buffer.from(text));
  const outermost = new Uint8Array(256).fill(Number(texts.includes('')));
  for (const bytes of all) outermost[bytes.at(place) ?? 0] = 1;
  return { all, outermost };
}

function hasAffix(
  bytes: Uint8Array,
  start: number,
  end: number,
  { all }: Affixes,
  atEnd: boolean,
): boolean {
  for (const affix of all) {
    if (affix.length > end - start) continue;
    const from = atEnd ? end - affix.length : start;
    let same = 0;
    while (same < affix.length && bytes[from + same] === affix[same]) same++;
    if (same === affix.length) return true;
  }
  return false;
}

/** `offsets` has where each text starts and where the last ends, and `first` is the first one's code. */
export function scanAffixes(
  bytes: Uint8Array,
  offsets: Int32Array,
  first: number,
  heads: Affixes,
  tails: Affixes,
  codes: IntList,
): void {
  const [mayStart, mayEnd] = [heads.outermost, tails.outermost];
  for (let at = 0; at < offsets.length - 1; at++) {
    const start = offsets[at];
    const end = offsets[at + 1];
    if (start === end || (mayStart[bytes[start]] & mayEnd[bytes[end - 1]]) === 0) continue;
    if (hasAffix(bytes, start, end, heads, false) && hasAffix(bytes, start, end, tails, true)) {
      codes.push(first + at);
    }
  }
}
