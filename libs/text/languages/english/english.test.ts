import { ENGLISH } from './english';

test.each([
  ['I have a dog', 'have', 'v'],
  ['I have never seen it', 'have', 'auxiliary'],
  ['She is happy', 'is', 'copula'],
  ['She is running', 'is', 'auxiliary'],
  ['Do you know ?', 'Do', 'auxiliary'],
  ['They did their work', 'did', 'v'],
  ['We went there .', 'there', 'b'],
  ['There is a dog', 'There', 'pron'],
  ['The bank ’s long-term plan', 'long-term', 'a'],
  ['We can’t , at 5:30 , see https://a.org/x ; dogs bark', 'dogs', 'n'],
])('in %j, %s is tagged %s', (sentence, form, expected) => {
  const forms = sentence.split(' ');
  const tags = ENGLISH.tag(forms);
  expect([tags.length, tags[forms.indexOf(form)]]).toEqual([forms.length, expected]);
});

test('the tagger goes on after more words than it keeps', () => {
  const word = (number: number) =>
    number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)]);
  for (let from = 0; from < 210_000; from += 1_000)
    ENGLISH.tag(Array.from({ length: 1_000 }, (_, at) => `zq${word(from + at)}`));
  expect(ENGLISH.tag(['The', 'dog', 'barked'])).toEqual(['determiner', 'n', 'v']);
});

test.each([
  ['vloggers', 'n', 'vlogger'],
  ['selfies', 'a', 'selfies'],
  ['glamboxes', '', 'glambox'],
  ['zorpus', 'n', 'zorpus'],
  ['vlogging', 'v', 'vlog'],
  ['vaping', 'v', 'vape'],
  ['gamified', 'v', 'gamify'],
  ['retweeted', 'v', 'retweet'],
])('the unlisted %s as %j has the lemma %s', (form, pos, lemma) => {
  expect(ENGLISH.inflection.lemmaOf(form, pos)).toBe(lemma);
});
