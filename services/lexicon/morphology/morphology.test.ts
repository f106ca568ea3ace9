import { connectDatabase } from '@libs/platform/database/open';
import { SERVICE_CALLER } from '@libs/platform/rpc/caller';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { person, uploadOf } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { MorphologyKind } from '@proto/lexicon/v1/model';
import { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import { stagedEditions } from '../storage/editions';
import type { Tables } from '../storage/tables';
import { refusal, type TestLexicon, useLexicon, visdic } from '../testing/lexicon';
import { stageMorphology } from './staging';
import { scratchFiles } from '@libs/platform/files/testing/scratch-files';

const scratch = scratchFiles();
const list = (name: string, data = 'cats\tcat\tn\n') => ({ name, data });
const longList = (word: string) =>
  Array.from({ length: 60_000 }, (_, at) => `${word}${at}s\t${word}${at}\n`).join('');

describeEachStorage('morphologies', (storage) => {
  let lexicon: TestLexicon;
  useLexicon((started) => (lexicon = started), { storage });

  const service = () => lexicon.services.client(MorphologyServiceDefinition);
  const add = async (wordnet: string, ...files: ReturnType<typeof list>[]) =>
    (await collect(service().addMorphology(uploadOf({ wordnet }, ...files)))).at(-1).result;
  const read = (digest: string) =>
    collect(service().readMorphology({ digest }, { as: SERVICE_CALLER }));
  const listed = async (id: string) => (await lexicon.dump(id)).wordnets[0].morphologies;
  const names = async (id: string) => (await listed(id)).map(({ name }) => name);
  const revert = ({ revision }: { revision: number }) => lexicon.history.revert({ revision });

  it('stores a long list with progress, and streams it back after a restart', async () => {
    const wordnet = await lexicon.createWordnet();
    const upload = uploadOf({ wordnet }, list('long.tsv', longList('word')));
    const responses = await collect(service().addMorphology(upload));
    const { morphology } = responses.pop().result;
    expect([...new Set(responses.map(({ progress }) => progress.stage))]).toEqual([
      'Reading',
      'Storing',
    ]);
    expect(morphology).toMatchObject({ kind: MorphologyKind.FORM_LIST, entryCount: 60_000 });

    await lexicon.services.restart();
    expect(await listed(wordnet)).toEqual([morphology]);
    const forms = (await read(morphology.digest)).flatMap((part) => part.forms);
    expect(forms.map(({ form, lemma }) => `${form}\t${lemma}\n`).join('')).toBe(longList('word'));
  });

  it('streams a dictionary’s affixes before its stems', async () => {
    const files = [list('en.dic', '1\ncat/S\n'), list('en.aff', 'SFX S Y 1\nSFX S 0 s .')];
    const { morphology } = await add(await lexicon.createWordnet(), ...files);
    expect(await read(morphology.digest)).toEqual([
      { forms: [], affixes: 'SFX S Y 1\nSFX S 0 s .\n', stems: '' },
      { forms: [], affixes: '', stems: 'cat/S\n' },
    ]);
    await expect(read('none')).rejects.toMatchObject(refusal('not_found', 'none'));
  });

  it('replaces one of the same name, and makes no revision for the same file', async () => {
    const wordnet = await lexicon.createWordnet();
    const first = await add(wordnet, list('a.tsv'));
    expect(await add(wordnet, list('a.tsv'))).toEqual(first);
    const second = await add(wordnet, list('a.tsv', 'dogs\tdog\n'));
    expect(await listed(wordnet)).toEqual([second.morphology]);
    await expect(revert(first)).rejects.toMatchObject(refusal('aborted', 'changed since'));
    await revert(second);
    expect(await listed(wordnet)).toEqual([first.morphology]);
    expect((await read(first.morphology.digest))[0].forms).toMatchObject([{ form: 'cats' }]);
  });

  it('reverts one change whatever else has changed in the wordnet', async () => {
    const wordnet = await lexicon.createWordnet();
    const added = await add(wordnet, list('a.tsv'));
    const relabelled = await lexicon.catalog.updateWordnet({ id: wordnet, label: 'Pets' });
    await add(wordnet, list('b.tsv'));
    const removed = await service().removeMorphology({ wordnet, name: 'a.tsv' });
    await add(wordnet, list('c.tsv'));
    const { commits } = await lexicon.history.getHistory({ wordnet, pageSize: 2 });
    expect(commits.map(({ summary }) => summary)).toEqual([
      `Added the morphology “c.tsv” to ${wordnet}, a form list of 1 form`,
      `Removed the morphology “a.tsv” from ${wordnet}`,
    ]);

    await revert(removed);
    expect(await names(wordnet)).toEqual(['a.tsv', 'b.tsv', 'c.tsv']);
    await revert(added);
    expect((await lexicon.dump(wordnet)).wordnets[0].label).toBe('Pets');
    await revert(relabelled);
    expect(await names(wordnet)).toEqual(['b.tsv', 'c.tsv']);
  });

  it('keeps them through a new release, and through a deletion that is reverted', async () => {
    const id = await lexicon.createWordnet();
    const { morphology } = await add(id, list('a.tsv'));
    await lexicon.import({ as: id, replace: true }, visdic('1: cat'));
    expect(await listed(id)).toEqual([morphology]);
    await revert(await lexicon.catalog.deleteWordnet({ id }));
    expect(await listed(id)).toEqual([morphology]);
    expect(await read(morphology.digest)).toHaveLength(1);
  });

  it('takes the same content for two wordnets at once', async () => {
    const ids = [await lexicon.createWordnet(), await lexicon.createWordnet()];
    const [one, other] = await Promise.all(ids.map((id) => add(id, list('a.tsv', 'oxen ox'))));
    expect(one.morphology).toEqual(other.morphology);
    await service().removeMorphology({ wordnet: ids[0], name: 'a.tsv' });
    expect(await read(other.morphology.digest)).toMatchObject([{ forms: [{ lemma: 'ox' }] }]);
  });

  it('changes nothing for a refused request', async () => {
    const wordnet = await lexicon.createWordnet();
    await add(wordnet, list('a.tsv'));
    const before = await lexicon.catalog.getCatalog({});
    const as = person('stranger', Role.EDITOR, ['another']);
    const refused = (call: Promise<unknown>, code: string, message: string) =>
      expect(call).rejects.toMatchObject(refusal(code, message));

    await refused(add(wordnet, list('a.tsv', '')), 'invalid_argument', 'empty');
    await refused(add(wordnet), 'invalid_argument', 'There is no file');
    await refused(add('nowhere', list('a.tsv')), 'not_found', 'no wordnet "nowhere"');
    await refused(service().removeMorphology({ wordnet, name: 'b' }), 'not_found', 'has “a.tsv”');
    const removal = service().removeMorphology({ wordnet, name: 'a.tsv' }, { as });
    await refused(removal, 'permission_denied', wordnet);
    const addition = service().addMorphology(uploadOf({ wordnet }, list('b.tsv')), { as });
    await refused(collect(addition), 'permission_denied', wordnet);
    expect(await lexicon.catalog.getCatalog({})).toEqual(before);
  });

  it('never serves what an unfinished upload stored, and sweeps it away', async () => {
    const { settings } = lexicon.services;
    const files = [{ ...scratch.file(longList('lost')), purpose: 'file' }];
    const job = { id: 'unfinished', settings, encoding: '', files, scratch: scratch.folder };
    const database = connectDatabase<Tables>(settings, 'lexicon');
    const { digest } = (await stageMorphology(database, job, () => undefined)).morphology;
    await expect(read(digest)).rejects.toMatchObject({ code: 'not_found' });

    const pieces = database.read.selectFrom('morphology_pieces').select('piece');
    const stored = () => pieces.where('digest', '=', digest).execute();
    try {
      expect((await stored()).length).toBeGreaterThan(16);
      await stagedEditions(database).abandon(job.id);
      await eventually(async () => expect(await stored()).toEqual([]));
    } finally {
      await database.close();
    }
  });
});
