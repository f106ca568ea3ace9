import { readFileSync } from 'node:fs';
import path from 'node:path';
import { collect } from '@libs/platform/testing/eventually';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Synset } from '@proto/lexicon/v1/model';
import { SheetServiceDefinition } from '@proto/lexicon/v1/sheet';
import { QueryServiceDefinition, SearchMode } from '@proto/query/v1/query';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { importAwkwardEnglish, scratchFile } from '../support/sheets';
import { describeEachTopology, startWorkbench, type Workbench } from '../support/workbench';

type Rows = Record<string, string>[];

describeEachTopology('sheets and public names', (topology) => {
  let workbench: Workbench;
  let count = 0;
  /** A new, empty wordnet for each test. */
  let into: string;

  beforeAll(async () => {
    workbench = await startWorkbench({ topology });
    await importAwkwardEnglish(workbench);
  });
  afterAll(() => workbench.close());
  beforeEach(async () => {
    into = `bg${++count}`;
    await workbench.client(CatalogServiceDefinition).createWordnet({ id: into, language: 'bg' });
  });

  async function synsetsOf(wordnet: string) {
    const pages = await collect(
      workbench.client(LexiconServiceDefinition).streamSynsets({ wordnets: [wordnet] }),
    );
    return pages.flatMap(({ synsets }) => synsets.map((bytes) => Synset.decode(bytes)));
  }
  const contents = async () =>
    (await synsetsOf(into)).map(({ literals, definitions, notes }) =>
      [
        literals.map(({ word }) => word),
        ...[definitions, notes].map((list) => list.map(({ text }) => text)),
      ].join(' / '),
    );
  const latest = async () =>
    (await workbench.client(LexiconServiceDefinition).getSynsets({})).revision;

  async function exported(wordnet: string, options = {}): Promise<Rows> {
    const request = {
      text: 'pos(n)',
      mode: SearchMode.FORMULA,
      wordnet,
      minRevision: await latest(),
    };
    const { response } = await workbench
      .client(QueryServiceDefinition)
      .exportSheet({ ...request, ...options });
    return parse(await response.text(), { bom: true, columns: true });
  }
  async function apply(sheet: Rows | string, options = {}) {
    const text = typeof sheet === 'string' ? sheet : stringify(sheet, { header: true });
    const files = [{ name: 'sheet.csv', content: new Blob([text]) }];
    const responses = await collect(
      workbench
        .client(SheetServiceDefinition)
        .importSheet({ options: { wordnet: into, ...options }, files }),
    );
    const rows = responses.flatMap((each) => each.rows);
    return {
      ...responses.at(-1).report,
      rows,
      reasons: rows.map(({ problem }) => problem?.reason ?? ''),
    };
  }
  async function commit(...operations: object[]) {
    const response = await fetch(`${workbench.url}/api/hydra.lexicon.v1.LexiconService/Commit`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'hydra-user': 'other' },
      body: JSON.stringify({ operations, wordnet: into }),
    });
    const answer = await response.json();
    if (!response.ok) throw new Error(answer.message);
  }
  const TWO =
    'ili,literals,definition,examples\ni46360,куче; пес,лае,едно|три\ni46593,котка,мърка,\n';

  it.each(['csv', 'xlsx'])(
    'changes nothing by an exported %s, with its stamps or without',
    async (format) => {
      const file = path.join(workbench.data, `all.${format}`);
      const written = await workbench.cli([
        'sheet',
        'export',
        'true',
        '--wordnet',
        'en',
        '-o',
        file,
      ]);
      expect(written).toMatchObject({ status: 0 });
      if (format === 'csv') expect(readFileSync(file, 'utf8')).toContain(",'-what there is,");
      for (const flags of [[], ['--column', 'exported=']]) {
        expect(
          await workbench.cli(['sheet', 'import', file, '--into', 'en', ...flags]),
        ).toMatchObject({
          status: 0,
          stdout: 'Nothing changes. 4 rows with no change.\n',
          stderr: expect.not.stringContaining('warning'),
        });
      }
    },
  );

  it('previews a sheet, applies what it can as one commit, and lets that be undone', async () => {
    const file = scratchFile(
      workbench,
      'words.csv',
      `Concept;Думи;Definition
2084071-N;куче;лае
dog%1:05:00::;пес;
en:dog.n.01;псе;хапе
en-cat;котка;
en-widget;джаджа;нещо
i99999999;нищо;нищо
1740-v;дишам;поемам въздух`,
    );
    const command = ['sheet', 'import', file, '--into', into, '--column', 'думи=literals'];
    const before = await latest();
    const preview = await workbench.cli([...command, '--dry-run', '--json']);
    expect(JSON.parse(preview.stdout).rows.map(({ problem }) => problem?.reason ?? '')).toEqual([
      ...['', '', 'rows_differ', 'incomplete', 'no_ili', 'name_unknown', ''],
    ]);
    expect(await latest()).toBe(before);

    const { status, stdout } = await workbench.cli(command);
    expect(status).toBe(1);
    expect(stdout).toContain(
      'Row 5: en-cat {cat:1; =SUM(A1):1} cannot be applied. A new synset needs its definition.',
    );
    expect(stdout).toContain(
      `revision ${before + 1}: added 2 synsets and changed 0 synsets. 4 rows left out.`,
    );
    expect(await contents()).toEqual(['куче,пес / лае / ', 'дишам / поемам въздух / ']);
    expect(await synsetsOf(into)).toMatchObject([
      { ili: 'i46360', pos: 'n' },
      { ili: 'eng-30-00001740-v', pos: 'v' },
    ]);
    await workbench.client(HistoryServiceDefinition).revert({ revision: before + 1 });
    expect(await contents()).toEqual([]);
  });

  it('removes only what was in the exported row, and otherwise only adds', async () => {
    await apply(TWO);
    await apply('ili,literals,definition,examples\ni46360,псе,,четири\n');
    expect(await contents()).toEqual(['куче,пес,псе / лае / едно,три,четири', 'котка / мърка / ']);

    const [dog, cat] = await exported(into);
    const [{ literals }] = await synsetsOf(into);
    const edited = [
      { ...dog, literals: 'Псе, куче', definition: '', examples: 'едно\nдве\nтри' },
      cat,
      { ...cat, literals: 'маца' },
    ];
    expect(await apply(edited)).toMatchObject({
      changedCount: 2,
      removedLiterals: [literals[1].id],
    });
    expect(await contents()).toEqual(['Псе,куче / лае / едно,две,три', 'котка,маца / мърка / ']);
    expect((await synsetsOf(into))[0].literals[0].id).toBe(literals[2].id);
    expect(await apply(edited.slice(0, 1))).toMatchObject({ revision: 0, rows: [] });
  });

  it('keeps what others did since the export, and clashes where both changed a field', async () => {
    await apply(`${TWO}i35545,същност,каквото има,\n`);
    const [dog, cat, entity] = await exported(into);
    await commit(
      { setField: { id: 'i46360', field: 'definition', value: 'тяхно' } },
      { addLiteral: { synset: 'котка.n.01', literal: { word: 'писана' } } },
      { deleteSynset: { id: '1740-n' } },
    );
    const { reasons } = await apply([
      { ...dog, literals: 'куче' },
      { ...cat, literals: 'маца', definition: 'мое' },
      { ...entity, definition: 'мое' },
    ]);
    expect(reasons).toEqual(['', 'clash', 'gone']);
    expect(await contents()).toEqual(['куче / тяхно / едно,три', 'котка,писана / мърка / ']);
  });

  it('translates a sheet of English synsets, and takes none of its English', async () => {
    const [dog, cat, entity, widget] = await exported('en');
    await apply('ili,literals,definition\ni35545,същност,тяхно\n');
    const { reasons } = await apply([
      { ...dog, literals: 'куче', definition: 'лае' },
      { ...cat, literals: 'котка' },
      { ...entity, definition: 'мое' },
      widget,
    ]);
    expect(reasons).toEqual(['', 'untranslated', 'clash']);
    expect(await contents()).toEqual(['същност / тяхно / ', 'куче / лае / ']);
  });

  it('writes a sheet for translating, with what the wordnet has already', async () => {
    await apply('ili,literals,definition\ni46360,куче,лае\n');
    const rows = await exported('en', { into });
    expect(rows).toMatchObject([
      { 'source definition': 'it barks', literals: 'куче', definition: 'лае' },
      { literals: '' },
      { 'source literals': 'entity', pos: 'n', literals: '' },
    ]);
    rows[0].literals = 'пес';
    Object.assign(rows[1], { gap: 'yes', definition: 'мърка' });
    Object.assign(rows[2], { literals: 'entity', definition: 'каквото има' });
    expect(await apply(rows)).toMatchObject({ createdCount: 2, changedCount: 1, problemCount: 0 });
    expect(await contents()).toEqual(['пес / лае / ', ' / мърка / ', 'entity / каквото има / ']);
  });

  it('stores nothing if the effect is no longer the previewed one', async () => {
    const { digest: expectedDigest } = await apply(TWO, { dryRun: true });
    await apply('ili,literals,definition\ni46360,псе,тяхно\n');
    await expect(apply(TWO, { expectedDigest })).rejects.toMatchObject({
      reason: 'preview_outdated',
    });
    expect(await contents()).toEqual(['псе / тяхно / ']);
  });

  it('does not guess whose numbered sense a row means', async () => {
    await apply('ili,literals,definition\ni46593,dog,мърка\n');
    expect((await apply('ili,literals\ndog.n.01,куче\n')).reasons).toEqual(['name_ambiguous']);
  });

  it('takes each public name in a batch to the same synset', async () => {
    const [dog] = await synsetsOf('en');
    const names = [
      ...['i46360', 'ENG30-02084071-n', 'eng-30-2084071-n', '02084071-n', '2084071-N'],
      ...['Dog%1:05:00::', 'en-dog', 's0', 'dog.n.01', `hydra-${dog.id}`],
    ];
    const operations = names.map((synset, at) => ({
      addLiteral: { synset, literal: { word: `w${at}` } },
    }));
    const edit = ['edit', '-', '--dry-run', '--json', '--wordnet', 'en'];
    const { changes } = JSON.parse(
      (await workbench.cli(edit, JSON.stringify(operations))).stdout,
    ).commit;
    expect(changes.map(({ id, after }) => [id, after.literals.length])).toEqual([
      [dog.id, 2 + names.length],
    ]);
  });

  it('follows names to literals and retired ILIs, and refuses those that are unclear', async () => {
    await apply(TWO);
    await commit(
      { setField: { id: 'пес.n.01', field: 'word', value: 'псе' } },
      { mergeSynsets: { from: 'i46593', into: 'i46360' } },
    );
    await commit(
      { removeLiteral: { id: 'куче.n.1' } },
      { addNote: { owner: 'i46593', note: { text: 'пет' } } },
    );
    expect(await contents()).toEqual(['псе,котка / лае,мърка / едно,три,пет']);
    await expect(commit({ deleteSynset: { id: 'dog.n.01' } })).rejects.toThrow(
      `Nothing in ${into} is named`,
    );
    const { status, stderr } = await workbench.cli(
      ['edit', '-'],
      '[{"deleteSynset": {"id": "i46360"}}]',
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining('as in en:i46360')]);
  });
});
