import { Synset } from '@proto/lexicon/v1/model';
import { synsetRows } from './rows';

const [cat, puss, tom] = ['cat', 'puss', 'tom'].map((word, at) => ({
  id: 2 + at,
  word,
  sense: '1',
}));

function differences(before: object, after: object) {
  const [was, is] = [before, after].map((fields) => Synset.fromPartial({ id: 1, ...fields }));
  return synsetRows({ id: 1, before: was, after: is }, (id) => `#${id}`).map(Object.values);
}

it('pairs literals by id, and tells a new order from a removal', () => {
  expect(
    differences({ literals: [cat, puss, tom] }, { literals: [{ ...puss, word: 'pussy' }, tom] }),
  ).toEqual([
    ['Literal', 'cat:1', ''],
    ['Literal', 'puss:1', 'pussy:1'],
  ]);
  expect(differences({ literals: [cat, puss] }, { literals: [puss, cat] })).toEqual([
    ['Order', 'cat · puss', 'puss · cat'],
  ]);
});

it('names both ends of a literal’s link, and a target that the file lacked', () => {
  const before = {
    literals: [cat],
    danglingLinks: [{ source: 1, relation: 'hypernym', target: 'x' }],
  };
  const after = { literals: [cat], links: [{ source: cat.id, relation: 'antonym', target: 9 }] };
  expect(differences(before, after)).toEqual([
    ['hypernym', 'x (missing)', ''],
    ['antonym', '', 'cat → #9'],
  ]);
});

it('shows all of a new or deleted synset, and nothing of what only a file says', () => {
  const synset = Synset.create({
    ...{ id: 1, pos: 'a', satellite: true, sourceId: 'x', definitions: [{ text: 'feline' }] },
    literals: [{ ...cat, notes: [{ id: 9, text: 'rare' }] }],
  });
  const shown = [
    ['Definition', 'feline'],
    ['Literal', 'cat:1'],
    ['Note on cat', 'rare'],
    ['Part of speech', 'adjective, satellite'],
  ];
  const rows = (before?: Synset, after?: Synset) =>
    synsetRows({ id: 1, before, after }, String).map(Object.values);
  expect(rows(undefined, synset)).toEqual(shown.map(([field, text]) => [field, '', text]));
  expect(rows(synset, undefined)).toEqual(shown.map(([field, text]) => [field, text, '']));
  expect(rows(synset, { ...synset, extra: '{}' })).toEqual([]);
});
