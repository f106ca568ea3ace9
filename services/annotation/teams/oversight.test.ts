import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { Reason } from '@proto/annotation/v1/model';
import { formsOf, grouping, judging, unitOf } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

const NO_FIT = { reason: Reason.NO_FITTING_SENSE };

describeEachStorage('What the lead sees', (storage) => {
  let desk: Desk;
  let en, lead;
  const stranger = { as: person('editor2', Role.EDITOR, ['other']) };
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
    lead = { as: person('editor1', Role.EDITOR, [en.wordnet]) };
  });
  afterAll(() => desk.close());

  const study = (texts: string | string[]) => desk.corpus(en.wordnet, texts, { independent: true });

  it('coverage has the private verdicts that no sense fits, each unit once, for the lead alone', async () => {
    const { corpus, sentences } = await study('A bank. A bank. A cat. A zorp. A dog.');
    const [first, second, cat, zorp, dog] = sentences;
    await desk.save([judging(first, 'bank', NO_FIT), judging(zorp, 'zorp', NO_FIT)], ann);
    await desk.save([judging(first, 'bank', NO_FIT), judging(second, 'bank', NO_FIT)], bob);
    await desk.save([judging(cat, 'cat', NO_FIT), judging(dog, 'dog', NO_FIT)], bob);
    await desk.save(judging(second, 'bank', en.shore), lead);
    await desk.save(judging(cat, 'cat', en.cat, true), lead);
    // An automatic gold verdict settles nothing.
    await desk.annotation.fillIn({ corpus, gold: true }, lead);
    const seenBy = async (caller) =>
      (await desk.team.getCoverage({ corpus }, caller)).lemmas.map(
        (row) => `${row.lemma} ${row.noSense} ${row.noFittingSense} ${row.annotators}`,
      );
    expect(await seenBy(lead)).toEqual(['bank 0 2 ann,bob', 'dog 0 1 bob', 'zorp 0 1 ann']);
    expect(await seenBy(ann)).toEqual(['bank 0 1 ann', 'zorp 0 1 ann']);
    expect(await seenBy(stranger)).toEqual(['zorp 1 0 ']);
    expect(await seenBy({ as: person('visitor', Role.READER) })).toEqual(['zorp 1 0 ']);
  });

  it('annotators who differ from a gold verdict are counted and listed', async () => {
    const { corpus, sentences } = await study('A bank. A light. A cat. An ice cream. A dog.');
    const [bank, light, cat, ice, dog] = sentences;
    await desk.save([
      judging(bank, 'bank', en.shore, true),
      judging(light, 'light', en.lamp, true),
      judging(cat, 'cat', en.cat, true),
      grouping(ice, ['ice', 'cream'], { judgement: { senses: [en.iceCream] } }, true),
    ]);
    const common = [judging(bank, 'bank', en.lender), judging(cat, 'cat', en.cat)];
    await desk.save(
      [...common, judging(light, 'light', en.lamp), judging(ice, 'ice', NO_FIT)],
      ann,
    );
    await desk.save(
      [...common, judging(light, 'light', en.glow), judging(dog, 'dog', en.dog)],
      bob,
    );

    const list = (request) =>
      desk.team.listDisagreements({ corpus, pageSize: 9, ...request }, lead);
    const gold = [
      { annotator: 'ann', units: 4, differing: 2 },
      { annotator: 'bob', units: 3, differing: 2 },
    ];
    expect(await list({})).toMatchObject({ total: 0, unsettled: 0, againstGold: 3, gold });
    expect((await desk.team.getAgreement({ corpus }, lead)).gold).toEqual(gold);
    const page = await list({ againstGold: true });
    expect(
      page.disagreements.map(({ place, readings }, at) => [
        formsOf(page.sentences[at], place.tokenIds),
        ...readings.filter(({ againstGold }) => againstGold).map(({ annotator }) => annotator),
      ]),
    ).toEqual([
      ['bank', 'ann', 'bob'],
      ['light', 'bob'],
      ['ice', 'ann'],
    ]);
    expect(page.synsets.map(({ id }) => id)).toContain(en.shore.synsetId);
    expect((await list({ withSettled: true })).disagreements).toEqual(page.disagreements);
  });

  it('accepting says first what the gold layer loses, and keeps a gold comment', async () => {
    const { corpus, sentences } = await study('A cat. An ice cream. A dog.');
    const [cat, ice, dog] = sentences;
    await desk.save(judging(ice, 'ice', { doubt: true }, true));
    await desk.annotation.fillIn({ corpus, gold: true });
    const [filledCat] = await desk.read(corpus, {}, true);
    expect(unitOf(filledCat, 'cat').judgement.automatic).toBe(true);
    await desk.save(judging(filledCat, 'cat', { comment: 'Ask the owner' }, true));
    const agreed = [
      judging(cat, 'cat', en.cat),
      grouping(ice, ['ice', 'cream'], { judgement: { senses: [en.iceCream] } }),
    ];
    await desk.save([...agreed, judging(dog, 'dog', en.dog)], ann);
    await desk.save(agreed, bob);
    expect(await desk.team.listDisagreements({ corpus })).toMatchObject({
      acceptable: 2,
      overwritten: 1,
      unopposed: 1,
      overwrittenUnopposed: 1,
    });
    await desk.team.acceptAgreements({ corpus });
    expect(unitOf(await desk.reread(cat, {}, true), 'cat').judgement).toMatchObject({
      senses: [en.cat],
      comment: 'Ask the owner',
    });
  });

  const progressOf = async (corpus: string) =>
    (await desk.team.getProgress({ corpus }, lead)).annotators.map(
      ({ annotator, tally, documents }) => [
        `${annotator} ${tally.judged}/${tally.units}`,
        ...documents.map(
          ({ tally: { judged, units }, assigned, finished }) =>
            `${judged}/${units}${assigned ? ' assigned' : ''}${finished ? ' finished' : ''}`,
        ),
      ],
    );

  it('progress is counted by annotator and document, for the lead alone', async () => {
    const { corpus, sentences } = await study(['A cat, an ice cream.', 'A dog.', 'A bank.']);
    const [first, second] = sentences;
    const documentIds = [first.documentId, second.documentId];
    await desk.corpora.assignDocuments({ corpus, documentIds, assignees: ['Ann', 'cy'] });
    await desk.save([judging(first, 'cat', en.cat), grouping(first, ['ice', 'cream'])], ann);
    await desk.save(judging(second, 'dog', en.dog), bob);
    await desk.save(judging(second, 'dog', en.dog, true));
    await desk.corpora.finishDocument({ documentId: first.documentId, finished: true }, ann);
    expect(await progressOf(corpus)).toEqual([
      ['ann 1/3', '1/2 assigned finished', '0/1 assigned'],
      ['bob 1/1', '1/1'],
      ['cy 0/4', '0/3 assigned', '0/1 assigned'],
    ]);
    for (const caller of [ann, stranger]) {
      await expect(desk.team.getProgress({ corpus }, caller)).rejects.toMatchObject({
        code: 'permission_denied',
      });
    }
  });

  it('progress in a shared corpus goes by who judged last', async () => {
    const { corpus, sentences } = await desk.corpus(en.wordnet, 'A cat, a dog and a bank.');
    const [only] = sentences;
    const saved = await desk.save(
      [judging(only, 'cat', en.cat), judging(only, 'bank', en.shore)],
      ann,
    );
    await desk.save([judging(saved, 'bank', en.lender), judging(saved, 'dog', en.dog)], bob);
    expect(await progressOf(corpus)).toEqual([
      ['ann 1/3', '1/3'],
      ['bob 2/3', '2/3'],
    ]);
  });

  it('an assignment that was stored in another case is seen by its annotator', async () => {
    const { corpus, sentences } = await study('A cat.');
    const { documentId } = sentences[0];
    await desk.corpora.assignDocuments({ corpus, documentIds: [documentId], assignees: ['ANN'] });
    const seenBy = async (caller) =>
      (await desk.corpora.getCorpus({ corpus }, caller)).documents[0];
    expect((await seenBy(ann)).assignees).toEqual(['ann']);
    await desk.corpora.finishDocument({ documentId, finished: true }, ann);
    expect(await seenBy(lead)).toMatchObject({ assignees: ['ann'], finishedBy: ['ann'] });
  });

  it('an export holds the layer that it names, and its file says which', async () => {
    const { corpus, sentences } = await study('A bank.');
    const names = ['ann', 'gold', 'a/b', 'a%2Fb'];
    for (const name of names) {
      const judgement = { senses: [en.shore], comment: `from ${name}.` };
      await desk.save(judging(sentences[0], 'bank', judgement), { as: person(name) });
    }
    async function exported(layer: string, format = 'jsonl') {
      const { name, data } = await desk.export({ corpus, format, layer });
      return [
        name.replace(corpus, 'study'),
        ...names.filter((each) => data.includes(`from ${each}.`)),
      ];
    }
    expect(await exported('gold')).toEqual(['study-gold.jsonl']);
    expect(await exported('ann')).toEqual(['study-ann.jsonl', 'ann']);
    expect(await exported('@gold')).toEqual(['study-@gold.jsonl', 'gold']);
    expect(await exported('a/b')).toEqual(['study-a%2Fb.jsonl', 'a/b']);
    expect(await exported('a%2Fb', 'conllu')).toEqual(['study-a%252Fb.conllu']);
    expect(await exported('')).toEqual(['study.jsonl', ...names]);
  });
});
