import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { judging } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

const FILES = [{ name: 'new.txt', data: 'A dog.' }];

describeEachStorage('An action on a corpus', (storage) => {
  let desk: Desk;
  let en;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
  });
  afterAll(() => desk.close());

  async function annotated() {
    const texts = ['A cat and a bank.', 'A light.'];
    const { corpus, sentences } = await desk.corpus(en.wordnet, texts, { independent: true });
    const [first, second] = sentences;
    await desk.save([judging(first, 'cat', en.cat), judging(second, 'light', en.lamp)], ann);
    await desk.save(judging(first, 'bank', en.shore, true));
    const { edition } = (await desk.corpora.getCorpus({ corpus })).corpus;
    const replace = (options) =>
      desk.import({ id: corpus, wordnet: en.wordnet, replace: true, ...options }, FILES);
    return { corpus, edition, first, replace };
  }

  it('can be costed first, private layers included, by an editor of its wordnet', async () => {
    const { corpus, edition } = await annotated();
    await desk.corpora.setLemmaNote({ corpus, lemma: 'cat', text: 'The pet.' });
    expect(await desk.corpora.countLosses({ corpus })).toMatchObject({
      corpus: { edition, documentCount: 2 },
      judgements: 3,
      layers: [
        { annotator: '', judgements: 1 },
        { annotator: 'ann', judgements: 2 },
      ],
      guidelines: 1,
    });
    const stranger = { as: person('editor2', Role.EDITOR, ['other']) };
    await expect(desk.corpora.countLosses({ corpus }, stranger)).rejects.toMatchObject({
      code: 'permission_denied',
    });
  });

  it('never reaches the corpus that has replaced the one it was begun on', async () => {
    const { corpus, edition, first, replace } = await annotated();
    await replace({ edition, independent: true });
    const before = await desk.corpora.getCorpus({ corpus });
    for (const attempt of [
      () => desk.corpora.countLosses({ corpus, edition }),
      () => desk.corpora.deleteCorpus({ corpus, edition }),
      () => desk.corpora.updateCorpus({ corpus, edition, independent: false }),
      () => desk.team.acceptAgreements({ corpus, edition }),
      () => replace({ edition }),
      () => replace({ edition, replace: false, append: true }),
    ]) {
      await expect(attempt()).rejects.toMatchObject({ code: 'aborted', reason: 'corpus_replaced' });
    }
    await expect(
      desk.corpora.removeDocuments({ corpus, documentIds: [first.documentId] }),
    ).rejects.toMatchObject({ code: 'not_found' });
    expect(await desk.corpora.getCorpus({ corpus })).toEqual(before);
  });

  it('loses no more judgements than it was said to', async () => {
    const { corpus, first, replace } = await annotated();
    await desk.save(judging(first, 'cat', en.cat), bob);
    const documentIds = [first.documentId];
    for (const attempt of [
      () => desk.corpora.deleteCorpus({ corpus, maxJudgements: 3 }),
      () => desk.corpora.removeDocuments({ corpus, documentIds, maxJudgements: 2 }),
      () => replace({ maxJudgements: 0 }),
    ]) {
      await expect(attempt()).rejects.toMatchObject({ code: 'aborted', reason: 'more_judgements' });
    }
    expect((await desk.corpora.countLosses({ corpus })).judgements).toBe(4);
    await desk.corpora.removeDocuments({ corpus, documentIds, maxJudgements: 3 });
    await desk.corpora.deleteCorpus({ corpus, maxJudgements: 1 });
    await expect(desk.corpora.getCorpus({ corpus })).rejects.toMatchObject({ code: 'not_found' });
  });
});
