import { languageTag } from './language-tag';

it.each([
  ['Danish', 'da'],
  [' dansk ', 'da'],
  ['Български', 'bg'],
  ['Hebrew', 'he'],
  ['Indonesian', 'id'],
  ['pt-BR', 'pt-BR'],
  ['pt_BR', 'pt_BR'],
  ['hsb', 'hsb'],
  ['', ''],
])('takes "%s" for "%s"', (typed, tag) => {
  expect(languageTag(typed)).toBe(tag);
});

it('refuses a name that only has the shape of a tag', () => {
  expect(() => languageTag('Dannish')).toThrow('No language is known as “Dannish”');
});
