import { connectDatabase } from '@libs/platform/database/open';
import { eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { SenseChangeKind } from '@proto/lexicon/v1/commit';
import { Synset } from '@proto/lexicon/v1/model';
import { stageEdition } from '../storage/editions';
import { insertSynsets, SynsetRows } from '../storage/synsets';
import type { Tables } from '../storage/tables';
import {
  link,
  linksOf,
  noun,
  refusal,
  set,
  type TestLexicon,
  useLexicon,
  visdic,
} from '../testing/lexicon';
import { WorkingCopy } from '../working-copy/working-copy';
import { publishImport } from './publishing';

const { MOVED, REMOVED } = SenseChangeKind;

let lex: TestLexicon;

describeEachStorage('importing', (storage) => {
  useLexicon((started) => (lex = started), { storage });

  it('reports what came in, and makes it editable at once', async () => {
    const report = await lex.import(
      { as: 'a', lang: 'bul' },
      visdic('1: котка > 2', '2: звяр > 3'),
    );
    const counts = { usageCount: 2, linkCount: 1, replaced: false };
    const wordnet = { id: 'a', label: 'a', language: 'bg', synsetCount: 2, literalCount: 2 };
    expect(report).toMatchObject({ revision: 1, wordnets: [{ wordnet, ...counts }] });
    expect(report.flaws.map(({ code }) => code)).toContain('E401');
    const [cat, beast] = (await lex.dump('a')).synsets;
    expect(await lex.get(cat.notes[0].id)).toEqual(cat);
    expect((await lex.nouns('a', 'Котка'))[0].literals[0].sense).toBe('2');
    await lex.commit([{ deleteSynset: { id: beast.id } }]);
    expect((await lex.get(cat.id)).links).toEqual([]);
  });

  it('takes in a next release under the same ids, and can take it back', async () => {
    await lex.import({ as: 'r', lang: 'en' }, visdic('1: cat, puss', '2: dog', '3: dodo'));
    const [cat, dog, dodo] = (await lex.dump('r')).synsets;
    const other = await lex.createWordnet();
    const [pet] = await lex.nouns(other, 'pet');
    await lex.commit([link(pet.id, 'also', cat.id), link(pet.id, 'causes', dodo.id)]);
    await lex.catalog.updateWordnet({ id: 'r', label: 'Ours', disableChecks: ['W604'] });
    const before = await lex.dump('r', other);

    const report = await lex.import(
      { as: 'r', replace: true },
      visdic('4: emu', '2: dog > 1', '1: moggy, cat'),
    );
    expect(report.wordnets).toMatchObject([
      {
        replaced: true,
        keptSynsetCount: 2,
        removedSynsetCount: 1,
        wordnet: { label: 'Ours', disabledChecks: ['W604'] },
      },
    ]);
    const [newCat, newDog, emu] = (await lex.dump('r')).synsets;
    expect(newCat).toMatchObject({ id: cat.id, literals: [{}, cat.literals[0]], notes: cat.notes });
    expect(emu.id).toBeGreaterThan(pet.id);
    expect([newCat, newDog, await lex.get(pet.id)].flatMap(linksOf)).toEqual([
      [cat.id, 'also', pet.id],
      [dog.id, 'hypernym', cat.id],
      [pet.id, 'also', cat.id],
    ]);
    const [commit] = (await lex.history.listCommits({ after: report.revision - 1 })).commits;
    expect(commit.senseChanges).toMatchObject([
      { kind: REMOVED, synset: cat.id, literal: cat.literals[1].id },
      { kind: REMOVED, synset: dodo.id, literal: dodo.literals[0].id },
      { kind: REMOVED, synset: dodo.id, literal: 0 },
    ]);

    await lex.commit([set(emu.id, 'bcs', '1')]);
    await expect(lex.history.revert(report)).rejects.toThrow('has changed the wordnet r');
    await lex.history.undo({});
    const reverted = (await lex.history.revert(report)).commit;
    expect(await lex.dump('r', other)).toEqual(before);
    expect(reverted.senseChanges.at(-1)).toMatchObject({ kind: REMOVED, synset: emu.id });
  });

  it('sweeps away what a killed import left, which never shows', async () => {
    const database = connectDatabase<Tables>(lex.services.settings, 'lexicon');
    const before = await lex.dump();
    const edition = await database.write(async (tx) => {
      const id = await stageEdition(tx, 'killed', '');
      const rows = new SynsetRows(id);
      for (let at = 0; at < 2_500; at++) rows.add(Synset.create({ id: 10_000 + at }));
      await insertSynsets(tx, rows.take());
      await tx.updateTable('editions').set({ heartbeat: 0 }).where('id', '=', id).execute();
      return id;
    });
    expect(await lex.dump()).toEqual(before);
    await lex.services.restart();
    const left = database.read.selectFrom('synsets').select('id').where('edition', '=', edition);
    await eventually(async () => expect(await left.execute()).toHaveLength(0));
    expect(await lex.dump()).toEqual(before);
    await database.close();
  });
});

describe('importing and exporting', () => {
  useLexicon((started) => (lex = started));

  it('leaves the store as it was after a refusal', async () => {
    const file = visdic('1: cat', '2: dog');
    await lex.import({ as: 'taken', lang: 'en' }, file);
    const before = await lex.dump();
    await expect(lex.import({ as: 'taken', lang: 'en' }, file)).rejects.toMatchObject(
      refusal('already_exists', '--replace', { wordnet: 'taken' }),
    );
    const cut = { ...file, data: file.data.slice(0, -30) };
    await expect(lex.import({ as: 'taken', replace: true }, cut)).rejects.toThrow('small.xml:3');
    await expect(lex.import({ as: '../x' }, file)).rejects.toThrow('cannot be a wordnet’s id');
    await expect(lex.import({})).rejects.toThrow('Give either files');
    await expect(lex.import({ bundled: 'pwn31' })).rejects.toThrow('Only pwn30');
    await expect(lex.import({}, { ...file, purpose: 'gold' })).rejects.toThrow('purpose');
    await expect(lex.export('none', 'lmf')).rejects.toMatchObject({ code: 'not_found' });
    await expect(lex.export('taken', 'pdf')).rejects.toMatchObject({ code: 'invalid_argument' });
    expect(await lex.dump()).toEqual(before);
  });

  it('reports growing progress, takes edits meanwhile, and shows nothing before the end', async () => {
    const [cat] = await lex.nouns(await lex.createWordnet(), 'cat');
    const file = visdic(...Array.from({ length: 9_000 }, (_, at) => `s${at}: word ${at}`));
    const fractions = { Reading: [], Storing: [] };
    for await (const { progress } of lex.importing({ as: 'large', lang: 'en' }, file)) {
      if (!progress) continue;
      fractions[progress.stage].push(progress.fraction);
      if (progress.stage !== 'Storing') continue;
      await lex.commit([set(cat.id, 'bcs', `${progress.fraction}`)]);
      expect([0, 9_000]).toContain((await lex.dump('large')).synsets.length);
    }
    for (const seen of Object.values(fractions)) {
      expect(seen.length).toBeGreaterThan(2);
      expect(seen).toEqual([...seen].sort((a, b) => a - b));
      expect([seen[0], seen.at(-1)]).toEqual([0, 1]);
    }
    expect((await lex.get(cat.id)).bcs).toBe('1');
  });

  it('does not replace a wordnet that was edited while the import ran', async () => {
    const id = await lex.createWordnet();
    const { revision } = await lex.commit([noun(id, 'cat')]);
    const database = connectDatabase<Tables>(lex.services.settings, 'lexicon');
    const wordnets = [{ wordnet: { id }, replaced: true }];
    const staged = { revision: revision - 1, wordnets, relations: [], flaws: [] } as never;
    const publishing = publishImport(await WorkingCopy.open(database.read), 'job', staged, 'file');
    await expect(publishing).rejects.toMatchObject(refusal('aborted', 'changed during the import'));
    await database.close();
  });

  it('reverts a first import by deleting the wordnet, unless a corpus uses it', async () => {
    const report = await lex.import({ as: 'new', lang: 'en' }, visdic('1: cat'));
    lex.corpora.push({ id: 'text', wordnet: 'new' });
    await expect(lex.history.revert(report)).rejects.toThrow('the corpus text');
    lex.corpora.pop();
    await lex.history.revert(report);
    expect(await lex.dump('new')).toEqual({ wordnets: [], synsets: [] });
  });

  it.each(['lmf', 'visdic'])('knows its own export again, as %s', async (format) => {
    const [id, other] = [await lex.createWordnet(), await lex.createWordnet()];
    const [cat, feline] = await lex.nouns(id, 'cat, <img src=x onerror=alert(1)>', 'feline');
    const [outside] = await lex.nouns(other, 'pet');
    await lex.commit([
      link(cat.id, 'hypernym', feline.id),
      link(outside.id, 'causes', cat.id),
      set(cat.id, 'definition', '=1+1 ]]>'),
      { addNote: { owner: cat.id, note: { text: 'a\ttab and a\nnewline' } } },
    ]);
    const essence = async () =>
      (await lex.dump(id, other)).synsets.map((synset) => [
        [synset.id, synset.definitions.map(({ text }) => text), linksOf(synset)],
        synset.literals.map(({ id, word, sense }) => [id, word, sense]),
        synset.notes.map(({ id, text }) => [id, text]),
      ]);
    const before = await essence();
    const file = await lex.export(id, format);
    expect(file.warnings).toContainEqual(expect.stringContaining('1 link from other wordnets'));
    await lex.import({ as: id, replace: true }, file);
    expect(await essence()).toEqual(before);
  });

  it('matches by ILI where source ids differ, and follows a sense to another synset', async () => {
    const release = (prefix: string, home: number) => ({
      name: 'release.xml',
      data: `<LexicalResource><Lexicon id="m" label="M" language="en">
        <LexicalEntry id="e"><Lemma writtenForm="cat" partOfSpeech="n"/>
          <Sense id="cat-1" synset="${prefix}${home}"/></LexicalEntry>
        <Synset id="${prefix}1" ili="i1" partOfSpeech="n"/><Synset id="${prefix}2" ili="i2" partOfSpeech="n"/>
        <Synset id="${prefix}3" ili="in" partOfSpeech="n"/></Lexicon></LexicalResource>`,
    });
    await lex.import({}, release('a', 1));
    const [first, second, proposed] = (await lex.dump('m')).synsets;
    const { revision } = await lex.import({ replace: true }, release('b', 2));
    const literal = first.literals[0].id;
    expect(
      (await lex.history.listCommits({ after: revision - 1 })).commits[0].senseChanges,
    ).toMatchObject([
      { kind: MOVED, synset: first.id, literal, toSynset: second.id, toLiteral: literal },
      { kind: REMOVED, synset: proposed.id },
    ]);
  });
});
