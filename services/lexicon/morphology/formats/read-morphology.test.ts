import { mkdirSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { scratchFiles } from '@libs/platform/files/testing/scratch-files';
import { readSettings } from '@libs/platform/settings';
import { Hunspell } from '@libs/text/hunspell/hunspell';
import { MorphologyKind } from '@proto/lexicon/v1/model';
import { ReadMorphologyResponse } from '@proto/lexicon/v1/morphology';
import iconv from 'iconv-lite';
import { ZipFile } from 'yazl';
import { readMorphology } from './read-morphology';
import { posOfTag } from './tags';

type Files = Record<string, string | Buffer>;

const scratch = scratchFiles();

async function read(given: Files | string, { encoding = undefined, ...limits } = {}) {
  const files = Object.entries(typeof given === 'string' ? { 'forms.txt': given } : given);
  const folder = scratch.newPath();
  mkdirSync(folder);
  const content = await readMorphology(
    files.map(([name, data]) => scratch.file(data, name)),
    { encoding, scratch: folder, limits: readSettings(limits, {}) },
  );
  const parts = content.pieces.map((piece) => ReadMorphologyResponse.decode(piece));
  const [affixes, stems] = ['affixes', 'stems'].map((field) => parts.map((p) => p[field]).join(''));
  return {
    ...content,
    affixes,
    stems,
    forms: parts
      .flatMap(({ forms }) => forms)
      .map(({ form, lemma, pos, count }) => `${form}>${lemma} ${pos} ${count || ''}`.trim()),
    flaws: content.flaws.map(({ code, examples }) => `${code} ${examples.join('; ')}`),
  };
}

function zip(files: Files) {
  const archive = new ZipFile();
  for (const [name, data] of Object.entries(files)) archive.addBuffer(Buffer.from(data), name);
  archive.end();
  return buffer(archive.outputStream);
}

describe('a form list', () => {
  it.each([
    ['tabs', 'cats\tcat\tn\nwent\tgo\tv\n'],
    ['semicolons', 'cats;cat;N;PL\r\n;;\r\nwent;go;V;PST\r\n'],
    ['commas and quotes', '"cats", "cat", "NOUN"\n"went","go","VERB"'],
    ['spaces', '# a comment\n cats   cat Ncnp\nwent go  Vmis \n'],
    ['a header in another order', 'POS,Lemma,Note,Word form\nnoun,cat,pet,cats\nverb,go,,went\n'],
    ['a header as a comment', '# lemma\tform\ttag\ncat\tcats\tn\ngo\twent\tv\n'],
    ['spaces and features', 'cats cat N;PL\nwent go V;PST\n'],
    ['its tags in the middle', 'cats\tNNS\tcat\nwent\tVBD\tgo\n'],
    ['numbered rows', '1,cats,cat,n\n2,went,go,v\n'],
    [
      'repeated rows and headers',
      'form;lemma;pos\ncats;cat;n\nform;lemma;pos\ncats;cat;NOUN\nwent;go;v',
    ],
  ])('is read with %s', async (_, text) => {
    expect(await read(text)).toMatchObject({
      kind: MorphologyKind.FORM_LIST,
      entryCount: 2,
      forms: ['cats>cat n', 'went>go v'],
      flaws: [],
    });
  });

  it('keeps spaces, separators and quotes that belong to a word', async () => {
    const commas = 'ice creams,ice cream\n"1,000s","1,000"\n"""a""s","""a"""\ncafe\u0301s,=';
    expect((await read(commas)).forms).toEqual([
      'ice creams>ice cream',
      '1,000s>1,000',
      '"a"s>"a"',
      'cafés>cafés',
    ]);
    expect((await read('cats\tcat\n"\t"\tPUNCT')).forms).toEqual(['cats>cat', '">" x']);
  });

  it('has its lemmas first where they repeat, and says so', async () => {
    expect(await read('go\tgoes\ngo\twent\ngo\tgoing\ncat\tcats\n')).toMatchObject({
      forms: ['goes>go', 'went>go', 'going>go', 'cats>cat'],
      flaws: ['lemma-first forms.txt:1: the form goes, of the lemma go'],
    });
    expect((await read('go\twent\tV;PST\ncat\tcats\tN;PL')).forms).toEqual([
      'went>go v',
      'cats>cat n',
    ]);
  });

  it('has its forms first where the evidence is not clear', async () => {
    expect(await read('saw see\nsaw saw\nleft leave\nleft left\n')).toMatchObject({
      forms: ['saw>see', 'saw>saw', 'left>leave', 'left>left'],
      flaws: [],
    });
    expect(await read('cat cats\ndog dogs\n')).toMatchObject({
      forms: ['cat>cats', 'dog>dogs'],
      flaws: ['doubtful-order forms.txt:1: the form cat, of the lemma cats'],
    });
  });

  it('reports the rows and tags that it cannot read', async () => {
    const text = 'My words\nform lemma pos\ncats cat animal\ndogs\nice creams ice cream\n';
    expect(await read(text)).toMatchObject({
      forms: ['cats>cat'],
      flaws: [
        'faulty-row forms.txt:1: My words; forms.txt:4: dogs; forms.txt:5: ice creams ice cream',
        'unknown-tag forms.txt:3: animal',
      ],
    });
  });

  it('leaves out a cell that a line break has torn', async () => {
    expect(await read('form,lemma\n"ice\ncreams",ice cream\ncats,cat\n')).toMatchObject({
      forms: ['cats>cat'],
      flaws: ['faulty-row forms.txt:2: "ice; forms.txt:3: creams",ice cream'],
    });
  });

  it.each([
    ['NOUN PROPN n Ncmsh N;PL PL;N noun NNS', 'n'],
    ['VERB v Vmip3s V;PST V.PTCP;PST', 'v'],
    ['ADJ a s Afpms A-pd', 'a'],
    ['ADV r b Rgp', 'b'],
    ['ADP p Sps S', 'p'],
    ['PRON PRO Pp3msn', 'pron'],
    ['AUX DET NUM PUNCT Mc---d', 'x'],
    ['Ivan Noah 12 ?', undefined],
  ])('takes the tags %s for %s', (tags, pos) => {
    expect(new Set(tags.split(' ').map(posOfTag))).toEqual(new Set([pos]));
  });

  it('tells BulTreeBank’s letters from those of MULTEXT', async () => {
    expect((await read('бързо бързо Dm\nвъв в R\n')).forms).toEqual(['бързо>бързо b', 'във>в p']);
  });

  it('is read in a named encoding, and refused without it', async () => {
    const files = { 'bg.csv.gz': gzipSync(iconv.encode('котки;котка\n', 'windows-1251')) };
    await expect(read(files)).rejects.toThrow(/^bg.csv:1: .*--encoding/);
    expect(await read(files, { encoding: 'windows-1251' })).toMatchObject({
      name: 'bg.csv',
      forms: ['котки>котка'],
    });
  });

  it('is cut into pieces of at most 64 kB, up to the limit on entries', async () => {
    const text = Array.from({ length: 40_000 }, (_, at) => `дума${at}та\tдума${at}\tn\n`).join('');
    const { pieces, forms } = await read(text);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(64_000);
    expect([forms.length, forms.at(-1)]).toEqual([40_000, 'дума39999та>дума39999 n']);
    await expect(read(text, { maxMorphologyEntries: 39_999 })).rejects.toThrow(
      'forms.txt has too many entries; the limit is 39,999 (HYDRA_MAX_MORPHOLOGY_ENTRIES).',
    );
  });
});

describe('a treebank', () => {
  const rows = (...each: string[]) =>
    each.map((row) => `${row} _ _ 0 dep _ _\n`.replaceAll(' ', '\t')).join('');
  const first = rows(
    '1 The the DET',
    '2-3 cats’ _ _',
    '2 cats cat NOUN',
    '3 ’ _ _',
    '3.1 is be AUX',
  );

  it('counts its words, without ranges and empty nodes', async () => {
    const files = {
      'ud/a.conllu': `# text = The cats’\n${first}\n`,
      'ud/b.conllu': rows('1 cats cat NOUN', '2 # # SYM'),
      'ud/README.md': 'Words.',
      'ud/stats.xml': '<treebank/>',
    };
    expect(await read(files)).toMatchObject({
      name: 'ud',
      kind: MorphologyKind.TREEBANK,
      forms: ['The>the x 1', 'cats>cat n 2', '’>  1', '#># x 1'],
      flaws: ['skipped-file ud/stats.xml: skipped'],
    });
  });

  it('has the columns that it declares', async () => {
    const text = '# global.columns = ID UPOS FORM LEMMA PARSEME:MWE\n1\tVERB\twent\tgo\t*\n';
    expect((await read(text)).forms).toEqual(['went>go v 1']);
  });

  it('is refused where it is cut short', async () => {
    await expect(read({ 'a.conllu': `${first}4\tsl` })).rejects.toThrow(
      'a.conllu:6: A row has 10 columns between tabs, but this one has 2.',
    );
  });
});

describe('a Hunspell dictionary', () => {
  const rules = 'SFX A Y 1\nSFX A а и а\n';
  const aff = `SET UTF-8\n${rules}`;
  const dic = '2\n\ta comment\nкотка/A\nкуче\n';

  it('is decoded as its .aff says, and found among the files of an extension', async () => {
    const files = {
      'dict/bg.aff': iconv.encode(`SET microsoft-cp1251\r\n${rules}`, 'windows-1251'),
      'dict/bg.dic': iconv.encode(dic, 'windows-1251'),
      'dict/hyph_bg.dic': 'UTF-8\n1ba\n',
    };
    expect(await read({ 'bg.oxt': await zip(files) }, { encoding: 'koi8-r' })).toMatchObject({
      name: 'bg.dic',
      kind: MorphologyKind.HUNSPELL,
      entryCount: 2,
      affixes: `SET microsoft-cp1251\n${rules}`,
      stems: 'котка/A\nкуче\n',
      flaws: ['skipped-file bg.oxt/dict/hyph_bg.dic: skipped'],
    });
  });

  it('may have bytes for flags amid UTF-8', async () => {
    const bytes = (text: string) => Buffer.from(text, 'latin1');
    const { affixes, stems } = await read({
      'hu.aff': bytes('# L\xe1szl\xf3\nSET UTF-8\nSFX \xcb Y 1\nSFX \xcb 0 \xc3\xa9 .\n'),
      'hu.dic': bytes('1\nh\xc3\xa1z/\xcb\xaf\n'),
    });
    const hunspell = new Hunspell(affixes);
    hunspell.addStems(stems);
    expect(hunspell.stemsOf('házé')).toEqual(['ház']);
  });

  it('is reported if it has far fewer stems than it says', async () => {
    const { flaws } = await read({ 'bg.aff': aff, 'bg.dic': dic.replace('2', '900') });
    expect(flaws).toEqual(['cut-short bg.dic:1: 2 of 900']);
  });

  it.each([
    [{ 'bg.dic': dic }, /^bg.dic:1: .* its .aff file is missing/],
    [{ 'bg.aff': aff }, /^bg.aff:1: .* its .dic file is missing/],
    [{ 'bg.aff': aff, 'bg.dic': '0\n' }, 'bg.dic:1: The dictionary has no stems.'],
    [{ 'bg.aff': `#\nSET RUNES\n${rules}`, 'bg.dic': dic }, 'bg.aff:2: The encoding "RUNES"'],
    [{ 'bg.aff': aff, 'bg.dic': iconv.encode(dic, 'windows-1251') }, 'bg.dic:3: This is not UTF-8'],
    [{ 'a.aff': aff, 'a.dic': dic, 'b.aff': aff, 'b.dic': dic }, '2 dictionaries: a.dic, b.dic.'],
  ])('is refused with the cause (%#)', (files, message) =>
    expect(read(files)).rejects.toThrow(message),
  );
});

it.each([
  ['nothing', '', 'forms.txt:1: The file is empty.'],
  ['only a header', 'form,lemma\n', 'No row has a form and its lemma.'],
  ['a sentence', 'Hello, world.\n', 'This is not a form list'],
  ['a few words', 'this is prose\n', 'This is not a form list'],
  ['prose', 'A word has a lemma and a tag.\nWell, so it seems to me at least,\n', 'This is not a'],
  ['bare words', 'cat\ndog\n', 'This is not a form list'],
  ['words with their counts', 'cat\t12\ndog\t7\n', 'This is not a form list'],
  ['words with their tags', 'cat\tNOUN\ngo\tVERB\nice cream\tNOUN\n', 'This is not a form list'],
  ['a wordnet', '02121620-n\tlemma\tcat\n'.repeat(10), 'This is not a form list'],
  ['binary data', '\x01\0\x02,\x03\x04', 'is not text'],
])('refuses a file of %s', (_, text, message) => expect(read(text)).rejects.toThrow(message));

it('says what to do with a spreadsheet', async () => {
  const files = { 'forms.xlsx': await zip({ 'xl/workbook.xml': '<workbook/>' }) };
  await expect(read(files)).rejects.toThrow('forms.xlsx is an office document. Save its table as');
});
