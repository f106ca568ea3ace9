import fc from 'fast-check';
import { complete } from './completion';
import { quote } from './formula';
import { FormulaDepthError, FormulaError } from './formula-error';
import { parse } from './parser';
import { tokenize } from './tokens';

function faultOf(source: string): FormulaError {
  try {
    parse(source);
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
  throw new Error(`${source} was accepted`);
}

describe('parse', () => {
  it.each([
    ['1 | 2 & 3', '1 | (2 & 3)'],
    ['!1 & <hypernym>2 & [ili]3', '(!1) & (<hypernym>2) & ([ili]3)'],
    ['1 | 2 => 3 <=> 4', '((1 | 2) => 3) <=> 4'],
    ['⊤&⊥', 'true & false'],
    ['word(cat)', "word('cat')"],
    ['word("o\'clock")', "word('o''clock')"],
    ['word(‘o’’clock’) & word(“a”) & word(„b“)', 'word("o’clock") & word(a) & word(b)'],
    ['key(cat%1:05:00::)', "key('cat%1:05:00::')"],
    ['<hypernym|ili+>$s', '<(hypernym | ili)+>$s'],
    ['[~(hypernym|~ili)*]$s | $l', '([~hypernym|ili*]$s) | $l'],
    ['<(hypernym),1>($s)', '<hypernym,1>$s'],
    ['< ~ hypernym + >\n$s', '<~hypernym+>$s'],
  ])('reads %s as %s', (source, explicit) => {
    expect(parse(source)).toEqual(parse(explicit));
  });

  it('reads counts, ranges and regular expressions', () => {
    expect(parse("<~literal,1:2>(frequency(<=3) | word(#'\\w'))")).toMatchObject({
      kind: 'more',
      path: { relation: 'literal', inverted: true, steps: '1' },
      count: 1,
      outOf: 2,
      operand: {
        kind: 'or',
        operands: [{ test: { comparison: '<=', bound: 3 } }, { test: { pattern: '\\w' } }],
      },
    });
  });

  it.each([
    ['<hypernim>true', 2, 'no relation', 'hypernym'],
    ["wrod('a')", 1, 'no field', undefined],
    ["def('a')", 1, 'no field', 'definition'],
    ['constructor(a)', 1, 'no field', undefined],
    ['cat', 1, 'no field', "<literal>word('cat')"],
    ['hypernym(a)', 1, 'is a relation', '<hypernym>'],
    ['word(ice cream)', 6, 'needs quotes', "'ice cream'"],
    ['$s and $l', 4, 'expected &', '&'],
    ['$synset', 1, 'expected $s', '$s'],
    ["word('😄') & word('cat", 18, 'never closed', undefined],
    ['<hypernym+,2>$s', 11, 'takes no count', undefined],
    ['[hypernym,2]$s', 10, 'takes a count', undefined],
    ['<hypernym,1:0>$s', 13, 'out of 0', undefined],
    ['<hypernym+|ili>$s', 10, 'of a whole union', undefined],
    ['<hypernym|hyponim>$s', 11, 'no relation', 'hyponym'],
    ['<(hypernym>$s', 11, 'expected | or )', undefined],
    ['frequency(>x)', 12, 'a number', undefined],
    ['($s', 4, 'formula ends', undefined],
    ['', 1, 'expected a formula', undefined],
  ])('places the fault in %s', (source, column, reason, suggestion) => {
    const fault = faultOf(source);
    expect(fault.column).toBe(column);
    expect(fault.message).toContain(reason);
    if (suggestion) expect(fault.suggestion).toBe(suggestion);
  });

  it('names the line where there are several', () => {
    expect(faultOf('$s &\n  <x>true').message).toMatch(/^Line 2, column 4: /);
  });

  it('limits nesting but not the length of a chain', () => {
    expect(parse(`${'!('.repeat(200)}true${')'.repeat(200)}`).kind).toBe('not');
    expect(faultOf(`${'!'.repeat(201)}true`)).toBeInstanceOf(FormulaDepthError);
    expect(faultOf('('.repeat(100_000))).toBeInstanceOf(FormulaDepthError);
    expect(parse(Array(3000).fill('1').join('=>')).kind).toBe('implies');
  });

  it('reads back any quoted text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        expect(parse(`note(${quote(text)})`)).toMatchObject({ test: { text } });
      }),
    );
  });

  it('answers any text with a formula or a fault inside it, and tokens that cover it', () => {
    const pieces = fc.constantFrom(...'<>[]()!&|=~+*,:#\'"$ 1😄', 'word', 'ili', 'true', '$s');
    fc.assert(
      fc.property(fc.string({ unit: pieces, maxLength: 12 }), (source) => {
        const covered = tokenize(source).map(({ start, end }) => source.slice(start, end));
        expect(covered.join('').replaceAll(' ', '')).toBe(source.replaceAll(' ', ''));
        try {
          parse(source);
        } catch (error) {
          expect(error).toBeInstanceOf(FormulaError);
          expect((error as FormulaError).end).toBeLessThanOrEqual(source.length);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe('complete', () => {
  it.each([
    ['$s & <~hyp', 7, 'hypernym'],
    ['<(hypernym|inst', 11, 'instance_hypernym'],
    ['<literal>wo', 9, 'word'],
    ['', 0, '$s'],
    ["pos('", 5, 'n'],
    ["word('ca", 5, undefined],
    ['$s & cha', 5, 'changed_by'],
    ['<literal,', 9, undefined],
    ['$s ', 3, undefined],
  ])('after %s', (source, start, label) => {
    const completions = complete(source, source.length);
    const labels = completions.options.map((option) => option.label);
    expect(completions.start).toBe(start);
    expect(labels).toEqual(label ? expect.arrayContaining([label]) : []);
  });
});
