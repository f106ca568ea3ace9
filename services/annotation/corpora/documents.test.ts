import { connectDatabase } from '@libs/platform/database/open';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { SuggestionServiceDefinition } from '@proto/annotation/v1/suggestion';
import { UnitState } from '@proto/annotation/v1/text';
import { documentsOf, requireCorpus } from '../storage/corpora';
import { Ledger } from '../storage/ledger';
import { withdrawDocuments } from '../storage/removed-documents';
import { CORPUS_TABLES, type Store, type Tables } from '../storage/tables';
import { judging, tokenChange, unitOf } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

const stranger = { as: { ...person('eve', Role.EDITOR), wordnets: ['other'] } };

describeEachStorage('Documents', (storage) => {
  let desk: Desk;
  let store: Store;
  beforeAll(async () => {
    desk = await startDesk(storage);
    store = connectDatabase<Tables>(desk.services.settings, 'annotation');
  });
  afterAll(() => store.close().then(() => desk.close()));

  const listed = async (corpus: string) => (await desk.corpora.getCorpus({ corpus })).documents;
  const remove = (corpus: string, ...documentIds: number[]) =>
    desk.corpora.removeDocuments({ corpus, documentIds });
  const uses = async ({ synsetId }) => {
    const selection = { senses: { $case: 'synsetId', value: synsetId } };
    return (await desk.concordance.getConcordance({ selection, pageSize: 5 })).total;
  };

  /** Every row of a corpus, less the number of the event that last changed it. */
  async function rowsOf(corpus: string) {
    const { number } = await requireCorpus(store.read, corpus);
    const tables = CORPUS_TABLES.map(async (table) => {
      const rows = store.read.selectFrom(table).selectAll().where('corpus_number', '=', number);
      const texts = (await rows.execute())
        // A stale block of the index holds nothing but its version.
        .filter((row) => table !== 'index_blocks' || row.content.length > 0)
        .map((row) => JSON.stringify({ ...row, sequence: 0 }));
      return [table, texts.sort()];
    });
    return Object.fromEntries(await Promise.all(tables));
  }

  it('take a new name, which every export has', async () => {
    const { wordnet } = await desk.wordnet();
    const data = '# newdoc id = draft\n1\tcat\tcat\tNOUN\t_\t_\t_\t_\t_\t_\n\n';
    await desk.import({ id: 'named', wordnet }, [{ name: 'a.conllu', data }]);
    const [{ id: documentId }] = await listed('named');
    expect(await desk.corpora.renameDocument({ documentId, name: ' final ' })).toEqual({
      name: 'final',
    });
    for (const format of ['conllu', 'semcor', 'chooser']) {
      const text = (await desk.export({ corpus: 'named', format })).data.toString();
      expect([format, text.includes('final'), text.includes('draft')]).toEqual([
        format,
        true,
        false,
      ]);
    }
    const { data: lines } = await desk.export({ corpus: 'named', format: 'jsonl' });
    expect(lines.toString()).toContain('{"document":"final"');
  });

  it('refuse a bad name, a bad list and a stranger, and change nothing', async () => {
    const { wordnet } = await desk.wordnet();
    const { corpus } = await desk.corpus(wordnet, ['A cat.', 'A dog.']);
    const other = await desk.corpus(wordnet, 'A bank.');
    const before = await listed(corpus);
    const documentId = before[0].id;
    const rename = (name: string, caller = {}) =>
      desk.corpora.renameDocument({ documentId, name }, caller);
    await expect(rename(' ')).rejects.toThrow('one line');
    await expect(rename('a\nb')).rejects.toThrow('one line');
    await expect(rename('a\0')).rejects.toThrow('U+0000');
    await expect(rename('a'.repeat(20_001))).rejects.toThrow('HYDRA_MAX_TEXT_LENGTH');
    await expect(rename('text2')).rejects.toMatchObject({ code: 'already_exists' });
    await expect(rename('mine', stranger)).rejects.toThrow('not an editor');
    await expect(remove(corpus)).rejects.toThrow('at least one');
    await expect(remove(corpus, documentId, other.sentences[0].documentId)).rejects.toThrow(
      'has no document',
    );
    await expect(
      desk.corpora.removeDocuments({ corpus, documentIds: [documentId] }, stranger),
    ).rejects.toThrow('not an editor');
    expect(await listed(corpus)).toEqual(before);
  });

  it('say what they cost in every layer, and leave the tables as if they had never been', async () => {
    const en = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(en.wordnet, 'The cats ran.', {
      independent: true,
    });
    async function work(sentence) {
      await desk.save(judging(sentence, 'cats', en.cat, true));
      await desk.save(judging(sentence, 'cats', en.dog), ann);
      const [first, token] = sentence.tokens;
      await desk.save(tokenChange(sentence, first.id, [token], [{ ...token, lemma: 'cat' }]));
    }
    await work(sentences[0]);
    await desk.texts.savePlace({ place: { sentenceId: sentences[0].id } }, ann);
    const before = await rowsOf(corpus);

    const data = 'The cats saw a bank. '.repeat(230);
    await desk.import({ id: corpus, wordnet: en.wordnet, append: true }, [
      { name: 'long.txt', data },
    ]);
    const added = (await desk.read(corpus)).slice(1);
    for (const at of [0, 129, 130, 229]) await work(added[at]);
    await desk.save(judging(await desk.reread(added[7], bob), 'bank', en.shore), bob);
    await desk.texts.savePlace({ place: { sentenceId: added[7].id } }, bob);
    const { number: corpus_number } = await requireCorpus(store.read, corpus);
    const lesson = { form: 'x', sentence_id: added[9].id, annotator: '', lemma: '', synset_id: 0 };
    await store.write((tx) =>
      tx
        .insertInto('lessons')
        .values({ ...lesson, corpus_number, total: 1 })
        .execute(),
    );
    await eventually(async () => expect(await desk.count(`$s & tagged('5')`)).toBe(1));

    const request = { corpus, documentIds: [added[0].documentId] };
    const cost = {
      sentences: 230,
      judgements: 9,
      layers: [
        { annotator: '', judgements: 4 },
        { annotator: 'ann', judgements: 4 },
        { annotator: 'bob', judgements: 1 },
      ],
    };
    expect(await desk.corpora.removeDocuments({ ...request, dryRun: true })).toEqual(cost);
    expect(await listed(corpus)).toHaveLength(2);
    expect(await desk.corpora.removeDocuments(request)).toEqual(cost);
    await eventually(async () => expect(await rowsOf(corpus)).toEqual(before));
    await eventually(async () => expect(await desk.count(`$s & tagged('5')`)).toBe(0));
    await expect(desk.save(judging(added[3], 'bank', en.shore), ann)).rejects.toMatchObject({
      code: 'not_found',
      details: { gone: 'sentence' },
    });
  });

  it('are forgotten by the ranker', async () => {
    const en = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(en.wordnet, [
      'The bank closed.',
      'The bank closed. '.repeat(3),
    ]);
    const [kept, ...taught] = sentences;
    const first = await desk.candidates(kept, 'bank');
    await desk.save(taught.map((each) => judging(each, 'bank', en.lender)));
    expect(first.candidates[0].synsetId).toBe(en.shore.synsetId);
    expect((await desk.candidates(kept, 'bank')).candidates[0].synsetId).toBe(en.lender.synsetId);
    await remove(corpus, taught[0].documentId);
    expect((await desk.candidates(kept, 'bank')).candidates).toEqual(first.candidates);
  });

  it('are out of reach at once, and are purged even if the removal is cut short', async () => {
    const en = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(en.wordnet, 'A cat.');
    const judged = await desk.save(judging(sentences[0], 'cat', en.cat));
    expect(await uses(en.cat)).toBe(1);
    await store.write((tx) =>
      Ledger.run(tx, { author: 'ed' }, async (ledger) => {
        const stored = await requireCorpus(tx, corpus);
        await withdrawDocuments(ledger, stored, await documentsOf(tx, stored));
      }),
    );
    expect(await uses(en.cat)).toBe(0);
    await expect(desk.save(judging(judged, 'cat', en.dog))).rejects.toThrow('removed');
    await eventually(async () => expect(Object.values(await rowsOf(corpus)).flat()).toEqual([]));
  });

  it('may all go, which leaves a corpus that works and takes new text', async () => {
    const en = await desk.wordnet();
    const { corpus, sentences } = await desk.corpus(en.wordnet, ['A cat.', 'A dog.'], {
      independent: true,
    });
    await desk.save(judging(sentences[0], 'cat', en.cat), ann);
    await remove(corpus, ...sentences.map(({ documentId }) => documentId));
    expect(await desk.corpora.getCorpus({ corpus })).toMatchObject({
      corpus: { documentCount: 0, tokenCount: 0 },
      annotators: [],
    });
    const target = { $case: 'state', value: UnitState.ANY };
    expect((await desk.texts.findPlaces({ corpus, target })).places).toEqual([]);
    expect((await desk.team.listDisagreements({ corpus })).total).toBe(0);
    await expect(desk.team.getCoverage({ corpus })).resolves.toBeDefined();
    await expect(desk.team.getAgreement({ corpus })).resolves.toBeDefined();
    await expect(
      collect(desk.services.client(SuggestionServiceDefinition).suggestSenses({ corpus })),
    ).resolves.toBeDefined();
    for (const format of ['conllu', 'wsd', 'semcor', 'chooser', 'jsonl']) {
      expect((await desk.export({ corpus, format })).name).toContain(corpus);
    }
    await desk.import({ id: corpus, wordnet: en.wordnet, append: true }, [
      { name: 'text1.txt', data: 'A cat.' },
    ]);
    expect(unitOf((await desk.read(corpus, ann))[0], 'cat').judgement).toBeUndefined();
  });
});
