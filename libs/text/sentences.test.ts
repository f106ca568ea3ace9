import fc from 'fast-check';
import { segment, type TextSentence } from './sentences';

const textOf = (sentences: TextSentence[]) =>
  sentences
    .map(
      ({ spaceBefore = '', tokens }) =>
        spaceBefore + tokens.map((t) => t.form + t.spaceAfter).join(''),
    )
    .join('');

const split = (text: string, language = 'en') =>
  segment(text, language).map(({ tokens }) => tokens.map(({ form }) => form).join('|'));

test.each([
  [
    'Dr. Lee met J. R. Jones. So did I. Fine.',
    'en',
    ['Dr.|Lee|met|J.|R.|Jones|.', 'So|did|I|.', 'Fine|.'],
  ],
  ['Видя проф. Иванов. Тръгна.', 'bg', ['Видя|проф.|Иванов|.', 'Тръгна|.']],
  ['See the Dr.\n\nThen rest.', 'en', ['See|the|Dr.', 'Then|rest|.']],
  ['😄 cat\u00a0nap', 'en', ['😄|cat|nap']],
  ['(كتاب) שלום abc', 'ar', ['(|كتاب|)|שלום|abc']],
  ['我喜欢音乐。你呢？', 'zh', ['我|喜欢|音乐|。', '你|呢|？']],
  [
    'The U.S. Army left at 5 p.m. on Monday. Prof. Vale met J. R. Stone, e.g. in St. Louis. See Fig. 2 and No. 5.',
    'en',
    [
      'The|U.S.|Army|left|at|5|p.m.|on|Monday|.',
      'Prof.|Vale|met|J.|R.|Stone|,|e.g.|in|St.|Louis|.',
      'See|Fig.|2|and|No.|5|.',
    ],
  ],
  [
    'Write to ann@example.org by 06/01/2019 or call 555-010-0199. See https://example.org/a.b?c=1 now.',
    'en',
    [
      'Write|to|ann@example.org|by|06/01/2019|or|call|555-010-0199|.',
      'See|https://example.org/a.b?c=1|now|.',
    ],
  ],
  [
    '(See www.example.org/a_(b).) It was 3.5%.',
    'en',
    ['(|See|www.example.org/a_(b)|.|)', 'It|was|3.5|%|.'],
  ],
  ['He left the U.S. The end.No space.', 'en', ['He|left|the|U.S.', 'The|end|.', 'No|space|.']],
  ["The bank's men’s o'clock don't", 'en', ["The|bank|'s|men|’s|o'clock|don't"]],
  ['a long-term plan -- his mother-in-law', 'en', ['a|long-term|plan|--|his|mother-in-law']],
  [
    '"Go!" he said. "Now." Wait... Yes',
    'en',
    ['"|Go|!|"|he|said|.', '"|Now|.|"', 'Wait|...', 'Yes'],
  ],
  ["it 's -LRB- here -RRB- . we do n't .", 'en', ["it|'s|-LRB-|here|-RRB-|.", "we|do|n't|."]],
  ['One.\r\nTwo\r\n\r\nthree', 'en', ['One|.', 'Two', 'three']],
  [
    'Най-голямата е от 2001 г. Тя струва 5 лв. на ден.',
    'bg',
    ['Най-голямата|е|от|2001|г.', 'Тя|струва|5|лв.|на|ден|.'],
  ],
  ['Den 3. maj kom bl.a. EU-landene.', 'da', ['Den|3|.|maj|kom|bl.a.|EU-landene|.']],
  ['Am 3. Mai kam er.', 'de', ['Am|3.|Mai|kam|er|.']],
  ["L'homme aujourd'hui", 'fr', ["L'|homme|aujourd'hui"]],
  ['a 👨‍👩‍👧 👍🏽🇧🇬', 'xx', ['a|👨‍👩‍👧|👍🏽|🇧🇬']],
  ['A heading\nThe line goes\non here.', 'en', ['A|heading', 'The|line|goes|on|here|.']],
])('%j is split into sentences and tokens', (text, language, expected) => {
  expect(split(text, language)).toEqual(expected);
  expect(textOf(segment(text, language))).toBe(text);
});

test('a long line that wraps before a name does not end its sentence', () => {
  expect(split(`${'word '.repeat(12)}in\nParis. Next.`)).toHaveLength(2);
});

test('empty lines start paragraphs, or in a text with none, line ends do', () => {
  const starts = (text: string) => segment(text, 'en').map((each) => each.startsParagraph);
  expect(starts('One.\nTwo.\n\nThree.')).toEqual([true, false, true]);
  expect(starts('One. Two.\nThree.\n\n')).toEqual([true, false, true]);
});

test('a long text is cut only between sentences, and one with no full stop between words', () => {
  expect(new Set(split('The cat sat on the mat. '.repeat(500)))).toEqual(
    new Set(['The|cat|sat|on|the|mat|.']),
  );
  expect(new Set(split('meow '.repeat(2000)).flatMap((each) => each.split('|')))).toEqual(
    new Set(['meow']),
  );
  expect(new Set(split(`a${'😄'.repeat(3000)}`).flatMap((each) => each.split('|')))).toEqual(
    new Set(['a', '😄']),
  );
});

test('tokens and their spacing give back any text exactly', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom(
      ' ',
      '\n',
      '\u00a0',
      '\u0301',
      'Dr.',
      '. A',
      '\u202f',
      "'s",
      '-',
      'www.a',
      '@',
      '字',
      '\r',
    ),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = `${pieces.join('')}x`;
      const sentences = segment(text, 'en');
      expect(textOf(sentences)).toBe(text);
      for (const { form, spaceAfter } of sentences.flatMap(({ tokens }) => tokens)) {
        expect([form, spaceAfter.trim()]).toEqual([form.trim() || 'a form', '']);
      }
    }),
    { numRuns: 500 },
  );
});
