import { Literal, Synset } from '@proto/lexicon/v1/model';
import { blankSynset, draftOf, present, withStep } from '../drafts/draft';
import { problemsOf } from './problems';

const definitions = [{ text: 'the fifth month', extra: '' }];
const words = (...list: string[]) => list.map((word, at) => Literal.create({ id: 2 + at, word }));

function problems(base: Synset, typed: Partial<Synset> = {}) {
  const draft = draftOf(base, 1);
  const step = { ...present(draft), synset: { ...present(draft).synset, ...typed } };
  return problemsOf(withStep(draft, step)).map(({ field, message }) => `${field}: ${message}`);
}

it('asks a new synset for all that it lacks', () => {
  expect(problems(blankSynset('bg'))).toEqual([
    '-1.pos: Choose a part of speech.',
    '-1.definition0: A synset needs a definition.',
    '-2.word: A literal needs a word. Type one, or remove the literal.',
  ]);
  expect(problems(blankSynset('bg', 'n'), { definitions, literals: [] })).toEqual([
    '-1.literals: A synset needs a literal, unless it is a lexical gap.',
  ]);
  expect(problems(blankSynset('bg', 'n'), { definitions, literals: [], gap: true })).toEqual([]);
});

it('finds a word twice as it would be stored, and marks the one that was typed', () => {
  const base = Synset.create({ id: 1, pos: 'n', definitions, literals: words('май') });
  expect(problems(base, { literals: words('май', 'май ') })).toEqual([
    '3.word: “май” is in this synset twice.',
  ]);
  expect(problems(base, { literals: words('май', 'маи') })).toEqual([]);
});

it('lets an imported synset keep its faults, but not gain one', () => {
  const faulty = Synset.create({ id: 1, literals: words('x', 'x') });
  expect(problems(faulty, { bcs: '1' })).toEqual([]);
  expect(problems({ ...faulty, definitions }, { definitions: [{ text: ' ', extra: '' }] })).toEqual(
    ['1.definition0: A synset needs a definition.'],
  );
  expect(problems({ ...faulty, literals: [], gap: true }, { gap: false })).toEqual([
    '1.literals: A synset needs a literal, unless it is a lexical gap.',
  ]);
});
