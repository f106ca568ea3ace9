import { isDate, nearestDate } from './dates';
import {
  type Comparison,
  type Connective,
  FIELDS,
  type Formula,
  isDateField,
  isField,
  type Path,
  quote,
  type SortName,
  type Span,
  type Step,
  type Test,
} from './formula';
import { FormulaDepthError, FormulaError, nearestName } from './formula-error';
import { BUILT_IN_NAMES } from './relation-names';
import { scan, type Token, tokenize } from './tokens';

export interface ParseOptions {
  /** The relations' names, from `relationNames`. By default, those that are built in. */
  readonly relations?: ReadonlySet<string>;
  /** How deep operators and parentheses may nest. */
  readonly maxDepth?: number;
}

/** Parses a formula, or throws a `FormulaError`. Regular expressions are not looked into. */
export function parse(source: string, options: ParseOptions = {}): Formula {
  const { relations = BUILT_IN_NAMES, maxDepth = 200 } = options;
  return new Parser(source, tokenize(source), relations, maxDepth).parse();
}

/** Parses what may stand between the brackets of `[R]`, or throws a `FormulaError`. */
export function parsePath(source: string, relations = BUILT_IN_NAMES): Path {
  return new Parser(source, scan(source, 'relation').tokens, relations, 0).parsePath();
}

/** The loosest first. */
const CONNECTIVES: readonly (readonly [symbol: string, kind: Connective])[] = [
  ['<=>', 'equivalent'],
  ['=>', 'implies'],
  ['|', 'or'],
  ['&', 'and'],
];

const SORTS: ReadonlyMap<string, SortName> = new Map([
  ['$s', 'synset'],
  ['$l', 'literal'],
  ['$n', 'note'],
]);

/** What people bring from other languages. */
const FOREIGN_OPERATORS: ReadonlyMap<string, string> = new Map([
  ['and', '&'],
  ['∧', '&'],
  ['or', '|'],
  ['∨', '|'],
  ['not', '!'],
  ['¬', '!'],
  ['~', '!'],
  ['→', '=>'],
  ['↔', '<=>'],
]);

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;

class Parser {
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly tokens: readonly Token[],
    private readonly relations: ReadonlySet<string>,
    private readonly maxDepth: number,
  ) {}

  parse(): Formula {
    const formula = this.connected(0, 0);
    if (this.next) throw this.unexpected('&, |, =>, <=> or the end');
    return formula;
  }

  parsePath(): Path {
    const path = this.path();
    if (this.next) throw this.unexpected('|, +, * or the end');
    return path;
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private sees(symbol: string): boolean {
    const token = this.next;
    return token?.value === symbol && (token.kind === 'operator' || token.kind === 'punctuation');
  }

  private accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.at++;
    return seen;
  }

  private expect(symbol: string, expected = symbol): void {
    if (!this.accept(symbol)) throw this.unexpected(expected);
  }

  private connected(level: number, depth: number): Formula {
    if (level === CONNECTIVES.length) return this.prefixed(depth);
    const [symbol, kind] = CONNECTIVES[level];
    const operands = [this.connected(level + 1, depth)];
    while (this.accept(symbol)) operands.push(this.connected(level + 1, depth));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private prefixed(depth: number): Formula {
    if (depth > this.maxDepth) {
      const reason = `the formula is more than ${this.maxDepth} levels deep.`;
      throw new FormulaDepthError(this.source, this.tokens[this.at - 1], reason);
    }
    if (this.accept('!')) return { kind: 'not', operand: this.operand(depth) };
    if (this.accept('<')) return this.diamond(depth);
    if (this.accept('[')) {
      const path = this.path();
      this.expect(']', this.sees(',') ? '], as only <R> takes a count' : ']');
      return { kind: 'every', path, operand: this.operand(depth) };
    }
    if (!this.accept('(')) return this.atom();
    const formula = this.connected(0, depth + 1);
    this.expect(')', '&, |, =>, <=> or )');
    return formula;
  }

  /** An operator and the parentheses around its operand make one level together. */
  private operand(depth: number): Formula {
    return this.prefixed(this.sees('(') ? depth : depth + 1);
  }

  private diamond(depth: number): Formula {
    const path = this.path();
    if (this.accept('>')) return { kind: 'some', path, operand: this.operand(depth) };
    if (path.steps !== '1') {
      throw this.unexpected(this.sees(',') ? `>, as ${path.steps} takes no count` : '>');
    }
    this.expect(',', '>');
    const count = this.count();
    const outOf = this.accept(':') ? this.count() : undefined;
    if (outOf === 0) throw this.fault(this.tokens[this.at - 1], 'a fraction cannot be out of 0.');
    this.expect('>');
    return { kind: 'more', path, count, outOf, operand: this.operand(depth) };
  }

  private count(): number {
    const token = this.next;
    if (token?.kind !== 'number') throw this.unexpected('a whole number');
    if (token.value.length > 9) throw this.fault(token, 'the count is too large.');
    this.at++;
    return Number(token.value);
  }

  /** A `+` or `*` is of the whole union, in parentheses or not. */
  private path(): Path {
    const backwards = this.tokens[this.at + 1]?.value === '(' && this.accept('~');
    const enclosed = this.accept('(');
    const first = this.step(backwards);
    const alternatives: Step[] = [];
    while (this.accept('|')) alternatives.push(this.step(backwards));
    if (enclosed) this.expect(')', '| or )');
    const steps = this.accept('+') ? '+' : this.accept('*') ? '*' : '1';
    if (steps !== '1' && this.sees('|')) {
      const reason = `${steps} is of a whole union, so it comes last, as in (a|b)${steps}.`;
      throw this.fault(this.tokens[this.at - 1], reason);
    }
    return { ...first, ...(alternatives.length > 0 && { alternatives }), steps };
  }

  private step(backwards: boolean): Step {
    const inverted = this.accept('~') !== backwards;
    const token = this.next;
    if (token?.kind !== 'relation') throw this.unexpected('a relation');
    if (!this.relations.has(token.value)) {
      const reason = `there is no relation "${token.value}".`;
      throw this.fault(token, reason, nearestName(token.value, this.relations));
    }
    this.at++;
    return { relation: token.value, inverted };
  }

  private atom(): Formula {
    const token = this.next;
    switch (token?.kind) {
      case 'constant':
        this.at++;
        return { kind: 'constant', value: token.value === 'true' || token.value === '⊤' };
      case 'number':
        this.at++;
        return { kind: 'id', id: Number(token.value) };
      case 'sort': {
        const sort = SORTS.get(token.value);
        const meant = token.value.slice(0, 2).toLowerCase();
        if (!sort) throw this.unexpected('$s, $l or $n', SORTS.has(meant) ? meant : undefined);
        this.at++;
        return { kind: 'sort', sort };
      }
      case 'field':
        return this.field(token);
      case 'text':
        throw this.unexpected('a formula', `<literal>word(${quote(token.value)})`);
      default:
        throw this.unexpected('a formula');
    }
  }

  private field(token: Token): Formula {
    const name = token.value;
    if (FOREIGN_OPERATORS.has(name.toLowerCase())) throw this.unexpected('a formula');
    this.at++;
    if (isField(name)) {
      this.expect('(', `( after ${name}`);
      const test = isDateField(name) && this.next?.kind !== 'regex' ? this.date() : this.test();
      this.expect(')');
      return { kind: 'field', field: name, test };
    }
    if (this.relations.has(name)) {
      throw this.fault(token, `"${name}" is a relation, not a field.`, `<${name}>`);
    }
    const suggestion = this.sees('(')
      ? nearestName(name, Object.keys(FIELDS))
      : (nearestName(name, ['true', 'false']) ?? `<literal>word(${quote(name)})`);
    throw this.fault(token, `there is no field "${name}".`, suggestion);
  }

  private date(): Test {
    const comparison =
      this.next?.kind === 'operator' ? (this.tokens[this.at++].value as Comparison) : undefined;
    const token = this.next;
    if (token?.kind !== 'text' || !isDate(token.value)) {
      const meant = token?.kind === 'text' ? nearestDate(token.value) : undefined;
      throw this.unexpected('a date such as 2026, 2026-12 or 2026-12-25', meant);
    }
    this.at++;
    return { kind: 'date', comparison, date: token.value };
  }

  private test(): Test {
    const token = this.next;
    if (token?.kind === 'operator') {
      this.at++;
      const bound = this.next;
      if (bound?.kind !== 'text' || !NUMBER.test(bound.value)) throw this.unexpected('a number');
      this.at++;
      return { kind: 'range', comparison: token.value as Comparison, bound: Number(bound.value) };
    }
    if (token?.kind !== 'text' && token?.kind !== 'regex') {
      throw this.unexpected("'text', #'regex' or a comparison such as >3");
    }
    this.at++;
    const { value, start, end } = token;
    if (end - start <= value.length + 1) this.refuseUnquotedPhrase(token);
    return token.kind === 'text'
      ? { kind: 'text', text: value }
      : { kind: 'regex', pattern: value, span: { start, end } };
  }

  private refuseUnquotedPhrase({ kind, start, value }: Token): void {
    if (kind === 'regex' && (this.sees('(') || !value)) {
      throw this.unexpected("a regular expression in quotes, as in #'(a|b)'");
    }
    let last = this.at;
    while (this.tokens[last]?.kind === 'text') last++;
    if (last === this.at || this.tokens[last]?.value !== ')') return;
    const span = { start: kind === 'regex' ? start + 1 : start, end: this.tokens[last - 1].end };
    const quoted = quote(this.source.slice(span.start, span.end));
    throw this.fault(span, 'text with spaces needs quotes.', quoted);
  }

  private unexpected(expected: string, suggestion?: string): FormulaError {
    const token = this.next;
    const end = this.source.length;
    if (!token)
      return this.fault({ start: end, end }, `expected ${expected}, but the formula ends.`);
    if (token.kind === 'unclosed') return this.fault(token, 'the quote is never closed.');
    const written = this.source.slice(token.start, Math.min(token.end, token.start + 40));
    const foreign = token.kind === 'field' || token.kind === 'invalid';
    if (foreign) suggestion ??= FOREIGN_OPERATORS.get(written.toLowerCase());
    return this.fault(token, `expected ${expected}, but found "${written}".`, suggestion);
  }

  private fault(span: Span, reason: string, suggestion?: string): FormulaError {
    return new FormulaError(this.source, span, reason, suggestion);
  }
}
