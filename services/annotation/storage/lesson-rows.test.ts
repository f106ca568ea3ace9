import { connectDatabase } from '@libs/platform/database/open';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { Reason } from '@proto/annotation/v1/model';
import { judging, unitChange, unitOf } from '../testing/changes';
import { ann, type Desk, startDesk } from '../testing/desk';

describeEachStorage('Lessons', (storage) => {
  let desk: Desk;
  beforeAll(async () => void (desk = await startDesk(storage)));
  afterAll(() => desk.close());

  it('are drawn at a start from the judgements of a store that had no table for them', async () => {
    const en = await desk.wordnet();
    const [shared] = (await desk.corpus(en.wordnet, 'Oh, Cats and Rex.')).sentences;
    const [own] = (await desk.corpus(en.wordnet, 'Hounds.', { independent: true })).sentences;
    const name = unitOf(shared, 'Rex');
    await desk.save(judging(shared, 'Cats', en.cat));
    await desk.save(judging(shared, 'Oh', { reason: Reason.NOT_CONTENT_WORD }));
    // As in SemCor, whose names have their class as the unit's lemma. That is no lemma of the form.
    await desk.save(
      unitChange(shared, [name], [{ ...name, lemma: 'dog', judgement: { senses: [en.dog] } }]),
    );
    await desk.save(judging(own, 'Hounds', en.dog), ann);

    const store = connectDatabase(desk.services.settings, 'annotation');
    const rows = () => store.read.selectFrom('lessons').selectAll().orderBy('form').execute();
    const kept = await rows();
    expect(kept.map(({ form, lemma, annotator }) => [form, lemma, annotator])).toEqual([
      ['cats', 'cat', ''],
      ['hounds', 'dog', 'ann'],
      ['oh', '', ''],
    ]);
    await store.write(async (tx) => {
      await tx.deleteFrom('lessons').execute();
      await tx
        .updateTable('counters')
        .set({ value: 0 })
        .where('name', '=', 'lessons_drawn')
        .execute();
    });
    await desk.services.restart();
    expect(await rows()).toEqual(kept);
    await store.close();
  });
});
