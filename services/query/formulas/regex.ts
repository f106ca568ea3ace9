import { RE2JS, RE2JSException, RE2JSSyntaxException } from 're2js';
import { type Branches, frameCharacters, type Piece, readRegex, RegexError } from './regex-syntax';

/** A regular expression that matches in linear time. */
export interface Regex {
  /** Texts of which a match must contain one; none where that is not known. */
  readonly needles: readonly string[];
  /** Whether containing a needle is all that it asks for. */
  readonly plain: boolean;
  /** Texts of which a matching one starts with one, and those of which it ends with one, if it is anchored. */
  readonly affixes?: readonly [starts: readonly string[], ends: readonly string[]];
  /** Whether it matches somewhere in a folded text. */
  test(text: string): boolean;
}

/** Neither compiling nor matching one text can be paused, so both are kept short. */
const MAX_INSTRUCTIONS = 3_000;
const MAX_UNICODE_CLASSES = 300;
/** Ignoring case in a range takes a step for each character in it. */
const MAX_WIDE_RANGES = 16;
const MAX_NEEDLES = 64;
const ANY = '(?s:.)';

export function shortest(needles: readonly string[]): number {
  return needles.length === 0 ? 0 : Math.min(...needles.map(({ length }) => length));
}

function needlesOfPiece(piece: Piece): string[] {
  if (piece.kind === 'text') return [piece.text];
  if (piece.kind === 'group') return needlesOf(piece.branches);
  return piece.kind === 'repeat' && !piece.optional ? needlesOfPiece(piece.piece) : [];
}

function needlesOfBranch(pieces: readonly Piece[]): string[] {
  let best: string[] = [];
  let run = '';
  for (const piece of pieces) {
    run = piece.kind === 'text' ? run + piece.text : '';
    const needles = run ? [run] : needlesOfPiece(piece);
    if (shortest(needles) > shortest(best)) best = needles;
  }
  return best;
}

function needlesOf(branches: Branches): string[] {
  const each = branches.map(needlesOfBranch);
  const needles = [...new Set(each.flat())];
  return each.some(({ length }) => length === 0) || needles.length > MAX_NEEDLES ? [] : needles;
}

/** Texts of which every matching text starts, or ends, with one. */
function affixesOf(branches: Branches, side: 'start' | 'end'): string[] {
  const atStart = side === 'start';
  const [anchor, ...pieces] = atStart ? branches[0] : branches[0].toReversed();
  if (branches.length > 1 || !anchor || anchor.kind !== 'anchor') return [''];
  if (anchor.source !== (atStart ? '^' : '$')) return [''];
  let affixes = [''];
  for (const piece of pieces) {
    const texts = textsOf(piece);
    if (texts.length === 0 || affixes.length * texts.length > MAX_NEEDLES) break;
    affixes = affixes.flatMap((affix) =>
      texts.map((text) => (atStart ? affix + text : text + affix)),
    );
  }
  return affixes;
}

/** All that a piece matches, if it is a character or a choice of plain texts. */
function textsOf(piece: Piece): string[] {
  if (piece.kind === 'text') return [piece.text];
  if (piece.kind !== 'group' || piece.branches.flat().some(({ kind }) => kind !== 'text'))
    return [];
  return piece.branches.map((pieces) => pieces.flatMap(textsOf).join(''));
}

function hasEdge(piece: Piece): boolean {
  if (piece.kind === 'group') return piece.branches.flat().some(hasEdge);
  return piece.kind === 'repeat' ? hasEdge(piece.piece) : piece.kind === 'edge';
}

/** `frame` stands on both sides of whatever takes a character. */
function write(piece: Piece, frame: string): string {
  switch (piece.kind) {
    case 'text':
      return [...piece.text].map((each) => frame + RE2JS.quote(each) + frame).join('');
    case 'class':
      return frame + piece.source + frame;
    case 'anchor':
    case 'edge':
      return piece.source;
    case 'repeat':
      return `(?:${write(piece.piece, frame)})${piece.source}`;
    case 'group': {
      const branches = piece.branches.map((pieces) => pieces.map((each) => write(each, frame)));
      return `(?:${branches.map((sources) => sources.join('')).join('|')})`;
    }
  }
}

function compileSource(source: string): RE2JS {
  try {
    const classes = source.match(/\\[pP]/g)?.length ?? 0;
    const wideRanges = source.match(/-\\?[\u0800-\uffff]|-\\x\{/g)?.length ?? 0;
    const modest = classes <= MAX_UNICODE_CLASSES && wideRanges <= MAX_WIDE_RANGES;
    const compiled = modest ? RE2JS.compile(source) : undefined;
    if (compiled && compiled.programSize() <= MAX_INSTRUCTIONS) return compiled;
  } catch (error) {
    if (error instanceof RE2JSSyntaxException) throw new RegexError(error.getDescription());
    if (!(error instanceof RE2JSException)) throw error;
  }
  throw new RegexError('it is too large');
}

/** Throws a `RegexError` if the pattern is faulty. */
export function compileRegex(pattern: string): Regex {
  const branches = readRegex(pattern);
  const needles = needlesOf(branches);
  if (needles.length > 0 && branches.flat().every(({ kind }) => kind === 'text')) {
    return { needles, plain: true, test: (text) => needles.some((each) => text.includes(each)) };
  }
  const whole: Piece = { kind: 'group', branches };
  const framed = hasEdge(whole);
  const [starts, ends] = [affixesOf(branches, 'start'), affixesOf(branches, 'end')];
  const affixes = starts[0] || ends[0] ? ([starts, ends] as const) : undefined;
  const fits = (text: string): boolean =>
    starts.some((start) => text.startsWith(start)) && ends.some((end) => text.endsWith(end));
  // One anchor and plain text, as in `^cat`, ask for nothing more.
  const others = branches.flat().filter(({ kind }) => kind !== 'text');
  if (others.length === 1 && affixes) return { needles, plain: false, affixes, test: fits };
  const compiled = compileSource(framed ? `^(?:${ANY}{3})*${write(whole, ANY)}` : write(whole, ''));
  const test = (text: string): boolean =>
    fits(text) && compiled.test(framed ? frameCharacters(text) : text);
  return { needles, plain: false, affixes, test };
}
