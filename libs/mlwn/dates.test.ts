import { complete } from './completion';
import { parse } from './parser';

it.each([
  ['changed(2026)', { kind: 'date', date: '2026' }],
  ["created(>= '2026-12')", { kind: 'date', comparison: '>=', date: '2026-12' }],
  ['changed(<2028-02-29)', { kind: 'date', comparison: '<', date: '2028-02-29' }],
  ['changed(#-12-)', { kind: 'regex', pattern: '-12-' }],
  ['changed_by(2026-13)', { kind: 'text', text: '2026-13' }],
  ['frequency(>2026)', { kind: 'range', bound: 2026 }],
])('reads %s', (source, test) => {
  expect(parse(source)).toMatchObject({ test });
});

it.each([
  ['changed(2026-13)', 9, undefined],
  ['changed(2026-02-29)', 9, undefined],
  ['changed(ana)', 9, undefined],
  ['changed(>)', 10, undefined],
  ['changed(>#2026)', 10, undefined],
  ['created(>2026-3)', 10, '2026-03'],
  ['created(2026/3/1)', 9, '2026-03-01'],
  ['created(1.3.2026)', 9, '2026-03-01'],
  ['created(2026-03-01T10:00)', 9, '2026-03-01'],
])('refuses %s', (source, column, suggestion) => {
  const reason = expect.stringContaining('expected a date such as');
  expect(() => parse(source)).toThrow(expect.objectContaining({ column, suggestion, reason }));
});

it('leaves a relation that has the name of a field as it was', () => {
  const formula = parse('<changed>true', { relations: new Set(['changed']) });
  expect(formula).toMatchObject({ kind: 'some', path: { relation: 'changed' } });
});

it.each([
  ['changed(', 8],
  ['$s & created(>=20', 15],
])('offers dates after %s', (source, start) => {
  const offered = complete(source, source.length);
  expect(offered.start).toBe(start);
  expect(offered.options.map(({ label }) => label.replace(/\d/g, '0'))).toEqual([
    '0000-00-00',
    '0000-00',
    '0000',
  ]);
});
