import type { Span } from './formula';

export type TokenKind =
  /** `$s`, and whatever else starts with `$`. */
  | 'sort'
  | 'constant'
  | 'number'
  | 'field'
  | 'relation'
  | 'text'
  | 'regex'
  /** `! & | => <=>`, `~ + * |` around a relation, and a comparison. */
  | 'operator'
  /** Brackets, `,` and `:`. */
  | 'punctuation'
  /** Quoted text that never ends. */
  | 'unclosed'
  | 'invalid';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** The token as written; for text and regular expressions, without `#` and quotes. */
  readonly value: string;
}

/** What the next token is part of: `<` and a bare word mean different things in each. */
export type Context = 'formula' | 'relation' | 'argument';

type Rule = readonly [kind: TokenKind, pattern: RegExp];

const RULES: Readonly<Record<Context, readonly Rule[]>> = {
  formula: [
    ['operator', /<=>|=>|[!&|]/y],
    ['punctuation', /[()<[]/y],
    ['sort', /\$\w*/y],
    ['constant', /(?:true|false)(?![\p{L}\p{N}_])|[⊤⊥]/uy],
    ['number', /\d+(?![\p{L}\p{N}_])/uy],
    ['field', /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy],
  ],
  relation: [
    ['operator', /[~+*|]/y],
    ['punctuation', /[>\],:()]/y],
    ['number', /\d+(?![\p{L}\p{N}_])/uy],
    ['relation', /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*/uy],
  ],
  argument: [
    ['operator', /[<>]=?/y],
    ['punctuation', /[()]/y],
    ['regex', /#[^\s()]*/y],
    ['text', /[^\s()]+/y],
  ],
};

/** Each opening quote with those that may close it. */
const QUOTES: ReadonlyMap<string, string> = new Map([
  ["'", "'"],
  ['"', '"'],
  ['‘', '’'],
  ['’', '’'],
  ['‚', '‘’'],
  ['“', '”'],
  ['”', '”'],
  ['„', '“”'],
  ['«', '»'],
]);

const SPACE = /\s*/y;

function readQuoted(source: string, start: number): Token | undefined {
  const regex = source[start] === '#';
  const opening = regex ? start + 1 : start;
  const closers = QUOTES.get(source[opening]);
  if (!closers) return undefined;
  let value = '';
  for (let at = opening + 1; at < source.length; at++) {
    const character = source[at];
    if (closers.includes(character)) {
      if (source[at + 1] !== character) {
        return { kind: regex ? 'regex' : 'text', value, start, end: at + 1 };
      }
      at++;
    }
    value += character;
  }
  return { kind: 'unclosed', value, start, end: source.length };
}

function readToken(source: string, start: number, context: Context): Token {
  const quoted = readQuoted(source, start);
  if (quoted) return quoted;
  for (const [kind, pattern] of RULES[context]) {
    pattern.lastIndex = start;
    if (!pattern.test(source)) continue;
    const end = pattern.lastIndex;
    return { kind, value: source.slice(kind === 'regex' ? start + 1 : start, end), start, end };
  }
  const value = String.fromCodePoint(source.codePointAt(start) ?? 0);
  return { kind: 'invalid', value, start, end: start + value.length };
}

function nextContext(context: Context, token: Token, previous: Token | undefined): Context {
  if (token.kind !== 'punctuation') return context;
  if (token.value === '<' || token.value === '[') return 'relation';
  if (token.value === '(') return previous?.kind === 'field' ? 'argument' : context;
  if (context === 'relation' && token.value === ')') return context;
  return token.value === ',' || token.value === ':' ? context : 'formula';
}

/** Splits any text into tokens, faulty or unfinished as it may be, and says what would come next. */
export function scan(
  source: string,
  context: Context = 'formula',
): { tokens: Token[]; context: Context } {
  const tokens: Token[] = [];
  for (let at = 0; ;) {
    SPACE.lastIndex = at;
    SPACE.test(source);
    if (SPACE.lastIndex === source.length) return { tokens, context };
    const token = readToken(source, SPACE.lastIndex, context);
    context = nextContext(context, token, tokens.at(-1));
    tokens.push(token);
    at = token.end;
  }
}

/** The tokens of any text, for colouring. It never throws. */
export function tokenize(source: string): Token[] {
  return scan(source).tokens;
}
