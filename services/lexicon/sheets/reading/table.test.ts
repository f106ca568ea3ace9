import { scratchFiles } from '@libs/platform/files/testing/scratch-files';
import iconv from 'iconv-lite';
import writeXlsxFile from 'write-excel-file/node';
import { entriesOf } from './entries';
import { readTable } from './table';

const { file } = scratchFiles();

async function read(content: string | Uint8Array, options = {}) {
  const defaults = { columns: [], encoding: '', language: 'bg', maxFileBytes: 2 ** 20 };
  const table = await readTable(file(content, 'sheet'), { ...defaults, ...options });
  const { entries } = entriesOf(table);
  const rows = entries.map(({ name, wanted, problem }) => problem?.reason ?? { name, ...wanted });
  return { ...table, rows, numbers: entries.map(({ number }) => number) };
}

const DOG = { name: 'i46360', literals: ['куче', 'пес'], definition: ['лае, хапе'] };
const PLAIN = 'ili;literals;definition\ni46360;куче, пес;лае, хапе\n';

it.each([
  ['commas', 'ili,literals,definition\r\ni46360,куче; пес,"лае, хапе"'],
  ['semicolons', PLAIN],
  ['tabs, in another order and case', ' Definition \tILI\tLemmas\nлае, хапе\ti46360\tкуче; пес\n'],
  ['a declared separator', 'sep=:\nili:literals:definition\ni46360:куче, пес:лае, хапе'],
  ['titles and empty rows', `Думи, март; втора част\n\n;;\n${PLAIN};;\nОбщо: 1;;\n`],
  ['a repeated header', `${PLAIN}ili;literals;definition\n`],
  ['UTF-16', iconv.encode(PLAIN, 'utf-16le', { addBOM: true })],
  ['the code page of the language', iconv.encode(PLAIN, 'windows-1251')],
])('reads a sheet with %s', async (_, content) => {
  expect((await read(content)).rows).toEqual([DOG]);
});

it('says which encoding it assumed, and assumes none for damaged UTF-8', async () => {
  expect((await read(iconv.encode(PLAIN, 'windows-1251'))).assumedEncoding).toBe('windows-1251');
  expect((await read(iconv.encode(PLAIN, 'koi8-r'), { encoding: 'koi8-r' })).rows).toEqual([DOG]);
  const damaged = Buffer.concat([Buffer.from(PLAIN), Buffer.from([0xd0, 0x0a])]);
  await expect(read(damaged)).rejects.toMatchObject({ reason: 'encoding_wrong' });
});

it('numbers rows as a spreadsheet does, whatever their line breaks', async () => {
  const { rows, numbers } = await read('Title\n\nili,examples\ni1,"one\r\ntwo"\ni2,three\n');
  expect(rows).toEqual([
    { name: 'i1', examples: ['one', 'two'] },
    { name: 'i2', examples: ['three'] },
  ]);
  expect(numbers).toEqual([4, 5]);
});

it('reads a table with a type in each row, as a spreadsheet saves it', async () => {
  const lines = [
    '# Sample\tfra\thttp://example.org\tCC BY',
    '2084071-N\tlemma\tchien\t',
    '2084071-N\tfra:def\t0\t"animal qui aboie\nami de tous"',
    '2084071-N\tfra:exe\t0\t"il a dit ""ouaf""; puis rien"',
  ];
  expect((await read(lines.join('\r\n'))).rows).toEqual([
    { name: '2084071-N', literals: ['chien'] },
    { name: '2084071-N', definition: ['animal qui aboie\nami de tous'] },
    { name: '2084071-N', examples: ['il a dit "ouaf"; puis rien'] },
  ]);
});

it('asks for the columns that it does not know, and takes the answer', async () => {
  const content = 'Понятие,Думи\ni1,word\ni2,definition\n';
  const columns = [
    { header: 'Понятие', field: 'ili' },
    { header: 'Думи', field: '' },
  ];
  await expect(read(content)).rejects.toMatchObject({
    reason: 'columns_missing',
    details: { columns },
  });
  const mapped = await read(content, { columns: [{ header: 'думи', field: 'literals' }] });
  expect(mapped.rows).toHaveLength(2);
  const headless = await read('i1,word\n', {
    columns: [{ header: 'Column B', field: 'literals' }],
  });
  expect(headless.rows).toEqual([{ name: 'i1', literals: ['word'] }]);
});

it('finds what a spreadsheet or a slip has done to a row', async () => {
  const rows = ['i1,n,a,b', 'i2,n,#N/A', ',n,a', 'i3,thing,a', '1740,v,a', 'i4,n,'];
  expect((await read(['ili,pos,literals', ...rows].join('\n'))).rows).toEqual([
    'cells_shifted',
    'cell_failed',
    'name_missing',
    'pos_unknown',
    { name: '1740-v', pos: ['v'], literals: ['a'] },
  ]);
});

it.each(['ili,literals\ni1,a\ni2,"b\ni3,c\n', 'ili,literals\ni1,a\ni2,"b\ni3,c"\n'])(
  'refuses a quotation mark that is left open in %j',
  (content) => expect(read(content)).rejects.toThrow('sheet:3: A quotation mark opens a cell'),
);

describe('a workbook', () => {
  const date = { value: new Date('2020-09-11'), format: 'dd.mm.yyyy' };
  const workbook = () =>
    writeXlsxFile([
      { sheet: 'Notes', data: [['Read me', 'first']] },
      {
        sheet: 'Words',
        data: [['Title'], [], ['Offset', 'POS', 'Words'], [1740, 'v', 12], [1740, 'n', date]],
      },
    ]).toBuffer();

  it('is read from the worksheet that has the columns', async () => {
    expect(await read(await workbook())).toMatchObject({
      worksheet: 'Words',
      numbers: [4, 5],
      rows: [{ name: '1740-v', literals: ['12'] }, 'cell_is_date'],
    });
  });

  it('is refused if it unpacks to too much, or is cut short', async () => {
    const bytes = await workbook();
    await expect(read(bytes, { maxFileBytes: 1_000 })).rejects.toThrow('1,000 bytes once unpacked');
    await expect(read(bytes.subarray(0, 500))).rejects.toThrow(
      'cannot be read as an xlsx workbook',
    );
    const far = [...Array.from({ length: 5_000 }, () => []), [...Array(3_000).fill(null), 'x']];
    await expect(read(await writeXlsxFile(far).toBuffer())).rejects.toThrow(
      'cells, counting empty',
    );
  });
});
