import { Hunspell } from './hunspell';

/** Lines are separated by `|`. Gives each word's stems, joined by spaces. */
function stems(affixes: string, entries: string, words: string) {
  const hunspell = new Hunspell(affixes.replaceAll('|', '\n'));
  for (const line of entries.split('|')) hunspell.addStems(`${line}\n`);
  return words.split(', ').map((word) => hunspell.stemsOf(word).join(' '));
}

const PLURAL = 'SFX S Y 3|SFX S y ies [^aeiou]y|SFX S 0 s [aeiou]y|SFX S 0 s [^y]';

it('takes off a suffix where the stem has its flag and meets its condition', () => {
  expect(stems(PLURAL, 'fly/S|day/S|sheep', 'flies, days, flys, daies, sheeps, sheep')).toEqual([
    'fly',
    'day',
    '',
    '',
    '',
    'sheep',
  ]);
});

it('lists each stem once, and the word itself first', () => {
  expect(stems(PLURAL, 'new/S|news|new/S', 'news')).toEqual(['news new']);
});

it('combines a prefix with a suffix only if both cross', () => {
  const affixes = `${PLURAL}|PFX R Y 1|PFX R 0 re [^r]|PFX U N 1|PFX U 0 un .`;
  const words = 'reties, untie, unties, reruns, relocks';
  expect(stems(affixes, 'tie/RSU|run/RS|lock/S', words)).toEqual(['tie', 'tie', '', '', '']);
});

it('follows the flags of an affix to a second suffix, or to the other end', () => {
  const affixes = `${PLURAL}|SFX A Y 1|SFX A 0 able/SU .|PFX U Y 1|PFX U 0 un .|PFX O Y 1|PFX O 0 out/S`;
  const words = 'drinkables, undrinkables, undrink, drinks, outruns, runs';
  expect(stems(affixes, 'drink/A|run/O', words)).toEqual(['drink', 'drink', '', '', 'run', '']);
});

it.each([
  ['long', 'Aa', 'Ab', 'ZzAa'],
  ['num', '1', '11', '300,01'],
  ['UTF-8', 'ж', 'з', 'яж'],
])('reads flags written as %s', (notation, own, other, flags) => {
  const rule = (flag: string, add: string) => `SFX ${flag} Y 1|SFX ${flag} 0 ${add} .`;
  const affixes = `${rule(own, 's')}|${rule(other, 'ed')}|FLAG ${notation}`;
  expect(stems(affixes, `cat/${flags}`, 'cats, cated')).toEqual(['cat', '']);
});

it('reads numbers that stand for flags and for fields', () => {
  const aliases = 'AF 2|AF A # 1|AF S # 2|AM 2|AM po:noun|AM po:noun st:mouse';
  const affixes = `${aliases}|${PLURAL}|SFX A Y 1|SFX A 0 er/2 . 1`;
  expect(stems(affixes, 'sing/1\t1|mice\t2', 'singers, sings, mice')).toEqual([
    'sing',
    '',
    'mouse',
  ]);
});

it('gives the stem that an entry names', () => {
  const entries = 'feet st:foot|oxen/S\tpo:noun st:ox|ad hoc po:adj';
  expect(stems(PLURAL, entries, 'feet, oxens, ad hoc')).toEqual(['foot', 'ox', 'ad hoc']);
});

it('takes no stem or affix that needs an affix for a word', () => {
  const affixes = `NEEDAFFIX !|${PLURAL}|SFX I Y 1|SFX I 0 ing/S! .`;
  const words = 'scissor, scissors, belonging, belongings';
  expect(stems(affixes, 'scissor/S!|belong/I', words)).toEqual(['', 'scissor', '', 'belong']);
});

it('knows no forbidden word, in the case in which it is forbidden', () => {
  const entries = 'foot/S|foots/*|Cats/*|cat/S|bad/S*';
  const words = 'foots, cats, bad, bads';
  expect(stems(`FORBIDDENWORD *|${PLURAL}`, entries, words)).toEqual(['', 'cat', '', '']);
});

it('knows nothing that occurs only in compounds', () => {
  const affixes = `ONLYINCOMPOUND c|${PLURAL}|SFX F Y 1|SFX F 0 e/c .`;
  expect(stems(affixes, 'cran/cS|hund/F', 'cran, crans, hunde')).toEqual(['', '', '']);
});

it('takes the halves of a circumfix only together', () => {
  const affixes = 'CIRCUMFIX X|PFX G Y 1|PFX G 0 ge/X .|SFX T Y 2|SFX T en t/GX en|SFX T en e en';
  const words = 'gesagt, sagt, gesagen, gesage, sage';
  expect(stems(affixes, 'sagen/TG', words)).toEqual(['sagen', '', '', '', 'sagen']);
});

it('replaces a whole stem only with FULLSTRIP', () => {
  const affixes = 'SFX W Y 1|SFX W go went go';
  expect(stems(affixes, 'go/W', 'went')).toEqual(['']);
  expect(stems(`FULLSTRIP|${affixes}`, 'go/W', 'went')).toEqual(['go']);
});

it('drops ignored letters, and converts the word first', () => {
  const affixes = `IGNORE ·|ICONV 4|ICONV ’ '|ICONV v w|ICONV vv w|ICONV z_ s|${PLURAL}`;
  const words = 'col·lege, colleges, o’clock, vvord, zooz';
  expect(stems(affixes, "col·lege/S|o'clock|word|zoo/S", words)).toEqual([
    'college',
    'college',
    "o'clock",
    'word',
    'zoo',
  ]);
});

it('ignores the case of the dictionary, but not in its conditions', () => {
  const affixes = 'SFX S Y 2|SFX S 0 s [^A-Z]|SFX S 0 -s [ABC]|SFX G Y 1|SFX G ς υ ς';
  const words = 'danes, abc-s, dane-s, λόγοσ, λόγου, istanbul';
  expect(stems(affixes, 'Dane/S|ABC/S|λόγος/G|İstanbul', words)).toEqual([
    'Dane',
    'ABC',
    '',
    'λόγος',
    'λόγος',
    'İstanbul',
  ]);
});

it('tells an accented letter from a plain one', () => {
  const affixes = 'SFX S Y 1|SFX S 0 s [^é]|PFX A Y 1|PFX A e a .';
  const words = 'cafés, cafe, áta';
  expect(stems(affixes, 'café/S|éta/A', words)).toEqual(['', '', '']);
});

it('reads a dictionary of decomposed letters', () => {
  const affixes = `SFX P Y 1|SFX P ${'다'.normalize('NFD')} \u11ab${'다'.normalize('NFD')} .`;
  expect(stems(affixes, `${'가다'.normalize('NFD')}/P`, '간다')).toEqual(['가다']);
});

it('reads escaped slashes, comments and any line ends', () => {
  const affixes = '\ufeff# SFX S Y 1\r|SFX S Y 1 # plural\r|SFX S 0 s . # always\r|SFX|SFX S';
  const entries = '\ta comment|# another|km\\/h/S\r|cat/S # a pet|dog # another';
  const words = 'km/hs, cats, dog, a comment, # another';
  expect(stems(affixes, entries, words)).toEqual(['km/h', 'cat', 'dog', '', '']);
});

it('takes a condition for letters, never for a regular expression', () => {
  const affixes = 'SFX S Y 2|SFX S 0 s (a+)+|SFX S 0 x [a-c';
  const words = 'aaaaas, (a+)+s, bx, a-x';
  expect(stems(affixes, 'aaaaa/S|(a+)+/S|b/S|a-/S', words)).toEqual(['', '(a+)+', '', 'a-']);
});

it('ends its search in a dictionary whose rules all fit', () => {
  const rules = (kind: string) => `${kind} A Y 3000${`|${kind} A 0 0/A .`.repeat(3000)}`;
  expect(stems(`${rules('PFX')}|${rules('SFX')}`, 'cat/A', 'cat')).toEqual(['cat']);
});
