import { readFileSync } from 'node:fs';
import { wordedWarning } from './warning-wording';

const GUIDE = readFileSync('docs/editing-api.md', 'utf8');
const TABLE = GUIDE.slice(GUIDE.indexOf('## Warnings'), GUIDE.indexOf('## Retired ILIs'));
const ROWS = [...TABLE.matchAll(/^\| `(\w+)` +\|([^|]*)\|/gm)];

it('has its own words for each documented warning, from its values alone', () => {
  expect(ROWS.length).toBeGreaterThan(10);
  let names: string[] = [];
  for (const [, reason, cell] of ROWS) {
    names = [...(cell.includes('the same') ? names : []), ...cell.match(/(?<=`)\w+(?=`)/g)];
    const values = Object.fromEntries(names.map((name) => [name, name]));
    expect(wordedWarning({ message: 'unworded', reason, values })).not.toMatch(
      /unworded|undefined/,
    );
  }
});

it('keeps the service’s sentence for a reason that it does not know', () => {
  expect(wordedWarning({ message: 'As sent.', reason: 'of_a_later_release' })).toBe('As sent.');
});
