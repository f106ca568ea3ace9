import fc from 'fast-check';
import { Pacer } from '../../pacer';
import { TextTable } from './text-table';

const texts = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'aab \0\u0001\nяж€😄\ufeff'), minLength, maxLength });

it('agrees with an array of strings, while it grows past several blocks', async () => {
  const [table, model] = [new TextTable(), new Map<string, number>()];
  const rounds = fc.tuple(
    fc.array(texts(0, 9), { minLength: 150, maxLength: 150 }),
    fc.array(texts(1, 5), { minLength: 1, maxLength: 3 }),
  );
  for (const [added, needles] of fc.sample(fc.noBias(rounds), { seed: 1, numRuns: 60 })) {
    for (const text of added) {
      expect(table.find(text)).toBe(model.get(text) ?? -1);
      if (!model.has(text)) model.set(text, model.size);
      expect(table.at(table.add(text))).toBe(text);
    }
    const found = (await table.containing(needles, new Pacer())).view().sort();
    const expected = [...model].filter(([text]) => needles.some((each) => text.includes(each)));
    expect(found.join()).toBe(expected.map(([, code]) => code).join());
  }
  expect(table.length).toBeGreaterThan(4096);
});

it('takes ASCII bytes in lower case, and no others', () => {
  const table = new TextTable();
  const add = (text: string) => table.addLowerAscii(Buffer.from(text), 0, Buffer.byteLength(text));
  expect([add('@AZ[`'), add('aÉ'), table.add('@az[`'), table.length]).toEqual([0, -1, 0, 1]);
});
