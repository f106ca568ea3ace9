import { describeEachStorage } from '@libs/platform/testing/servers';
import { Reason } from '@proto/annotation/v1/model';
import { formsOf, grouping, judging, sensesOf, unitForms, unitOf } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

describeEachStorage('Adjudication', (storage) => {
  let desk: Desk;
  let en;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
  });
  afterAll(() => desk.close());

  async function annotated() {
    const text = 'The cat turned the light off. The dog ate ice cream by the bank.';
    const { corpus, sentences } = await desk.corpus(en.wordnet, text, { independent: true });
    const [first, second] = sentences;
    const iceCream = { lemma: 'ice cream', judgement: { senses: [en.iceCream] } };
    const common = [judging(first, 'light', en.lamp), grouping(second, ['ice', 'cream'], iceCream)];
    await desk.save(
      [
        ...common,
        judging(first, 'cat', { senses: [en.cat], comment: 'private' }),
        grouping(first, ['turned', 'off'], { judgement: { senses: [en.turnOff] } }),
        judging(second, 'dog', en.dog),
        judging(second, 'bank', en.shore),
      ],
      ann,
    );
    await desk.save(
      [
        ...common,
        judging(first, 'cat', { senses: [en.cat], doubt: true }),
        judging(first, 'turned', en.turn),
        judging(second, 'bank', en.lender),
      ],
      bob,
    );
    const list = (request = {}) =>
      desk.team.listDisagreements({ corpus, pageSize: 10, ...request });
    return { corpus, first, second, list, gold: () => desk.read(corpus, {}, true) };
  }

  it('copies what all agree on to the gold layer, once, and never over a decision', async () => {
    const { corpus, first, list, gold } = await annotated();
    await desk.save(judging(first, 'light', en.glow, true));
    expect(await list()).toMatchObject({ acceptable: 2, unopposed: 1 });
    expect(await desk.team.acceptAgreements({ corpus })).toEqual({ accepted: 2 });
    expect(await desk.team.acceptAgreements({ corpus })).toEqual({ accepted: 0 });
    const [one, two] = await gold();
    expect(unitOf(one, 'cat').judgement).toMatchObject({ doubt: true, comment: '' });
    expect([sensesOf(one, 'light'), sensesOf(two, 'dog')]).toEqual([[en.glow], undefined]);
    expect(unitForms(two)).toEqual(['dog', 'ate', 'ice cream', 'bank']);
    const { accepted } = await desk.team.acceptAgreements({ corpus, withUnopposed: true });
    expect([accepted, sensesOf((await gold())[1], 'dog')]).toEqual([1, [en.dog]]);
    expect((await desk.corpora.getCorpus({ corpus })).corpus.goldTally).toMatchObject({
      units: 8,
      judged: 4,
    });
  });

  it('lists differing senses and boundaries until the gold layer settles them', async () => {
    const { first, second, list } = await annotated();
    const { disagreements, sentences, synsets } = await list();
    expect(
      disagreements.map(({ place, boundaries, readings }, at) => [
        formsOf(sentences[at], place.tokenIds),
        boundaries,
        readings.map(({ annotator, units }) => [annotator, units[0].judgement.senses[0].synsetId]),
      ]),
    ).toEqual([
      [
        'turned off',
        true,
        [
          ['ann', en.turnOff.synsetId],
          ['bob', en.turn.synsetId],
        ],
      ],
      [
        'bank',
        false,
        [
          ['ann', en.shore.synsetId],
          ['bob', en.lender.synsetId],
        ],
      ],
    ]);
    expect(synsets).toHaveLength(4);
    expect((await list({ offset: 1 })).disagreements).toEqual([disagreements[1]]);

    const { judgement } = disagreements[0].readings[0].units[0];
    const settled = await desk.save(grouping(first, ['turned', 'off'], { judgement }, true));
    expect(unitOf(settled, 'turned off').judgement.author).toBe('tester');
    expect(await list()).toMatchObject({ total: 1, unsettled: 1 });
    await desk.save(judging(second, 'bank', { reason: Reason.NO_FITTING_SENSE }, true));
    expect(await list({ withSettled: true })).toMatchObject({
      total: 2,
      unsettled: 0,
      disagreements: [{ settled: true }, { settled: true }],
    });
  });

  it("exports the gold layer, or any annotator's, or all of them", async () => {
    const { corpus } = await annotated();
    await desk.team.acceptAgreements({ corpus });
    async function exported(format: string, layer = '') {
      const file = await desk.export({ corpus, format, layer });
      await desk.import({ id: 'copy', wordnet: en.wordnet, replace: true }, [file]);
      return (await desk.read('copy'))[1];
    }
    expect(sensesOf(await exported('conllu', 'ann'), 'bank')).toEqual([en.shore]);
    expect(sensesOf(await exported('jsonl', 'bob'), 'bank')).toEqual([en.lender]);
    const gold = await exported('semcor', 'gold');
    expect(gold.units.filter(({ judgement }) => judgement?.senses.length)).toHaveLength(1);
    await expect(exported('conllu', 'cat')).rejects.toThrow('It has: gold, ann, bob.');

    await exported('jsonl');
    for (const [caller, isGold] of [[ann], [bob], [{}], [{}, true]] as const) {
      const [copy, original] = await Promise.all(
        ['copy', corpus].map((id) => desk.read(id, caller, isGold)),
      );
      expect(copy.map(({ units }) => units)).toEqual(original.map(({ units }) => units));
    }
  });

  it('assigns documents, and lets each person mark them finished', async () => {
    const { corpus } = await desk.corpus(en.wordnet, ['A cat.', 'A dog.'], { independent: true });
    const documents = async () => (await desk.corpora.getCorpus({ corpus }, bob)).documents;
    const [, { id }] = await documents();
    const request = { corpus, documentIds: [id], assignees: ['bob', ' ann', 'bob'] };
    await expect(desk.corpora.assignDocuments(request, ann)).rejects.toMatchObject({
      code: 'permission_denied',
    });
    await desk.corpora.assignDocuments(request);
    await desk.corpora.finishDocument({ documentId: id, finished: true }, ann);
    await desk.corpora.finishDocument({ documentId: id, finished: true }, bob);
    await desk.corpora.finishDocument({ documentId: id, finished: false }, ann);
    await expect(
      desk.corpora.assignDocuments({ corpus, documentIds: [id, id + 1] }),
    ).rejects.toThrow('has no document');
    expect(await documents()).toMatchObject([
      { assignees: [], finishedBy: [] },
      { assignees: ['ann', 'bob'], finishedBy: ['bob'] },
    ]);
  });

  it('lists the lemmas that lack a sense or a fitting one, until the wordnet has them', async () => {
    const { wordnet, cat } = await desk.wordnet();
    const text = 'Zorp and a cat. A zorp, a zorp, a bank. The banks of Sofia.';
    const { corpus, sentences } = await desk.corpus(wordnet, text);
    const noFit = { reason: Reason.NO_FITTING_SENSE };
    await desk.save([
      judging(sentences[1], 'bank', noFit),
      judging(sentences[2], 'banks', noFit),
      judging(sentences[2], 'Sofia', { reason: Reason.NAME }),
    ]);
    const coverage = async (request) =>
      (await desk.team.getCoverage(request)).lemmas.map((row) => [
        row.lemma,
        row.noSense,
        row.noFittingSense,
        row.example.middle[0].text,
      ]);
    expect(await coverage({ corpus })).toEqual([
      ['zorp', 3, 0, 'Zorp'],
      ['bank', 0, 2, 'bank'],
    ]);
    const { revision } = await desk.commit({
      addLiteral: { synset: cat.synsetId, literal: { word: 'zorp' } },
    });
    const tagged = ['1\twhen\t_\tADV', '2\t1960\t_\tNOUN'].map((row) => row + '\t_'.repeat(6));
    await desk.corpus(wordnet, tagged.join('\n'));
    expect(await coverage({ wordnet, minRevision: revision })).toEqual([['bank', 0, 2, 'bank']]);
  });
});
