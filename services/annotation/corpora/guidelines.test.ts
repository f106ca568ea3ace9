import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

describeEachStorage('Guidelines and notes on lemmas', (storage) => {
  let desk: Desk;
  let wordnet: string;
  let corpus: string;
  beforeAll(async () => {
    desk = await startDesk(storage);
    ({ wordnet } = await desk.wordnet());
  });
  beforeEach(async () => ({ corpus } = await desk.corpus(wordnet, 'A cat.')));
  afterAll(() => desk.close());

  const read = (id = corpus) =>
    desk.corpora.getGuidelines({ corpus: id }, { as: person('rex', Role.READER) });
  const guide = (text: string, expectedText = '', caller = {}) =>
    desk.corpora.setGuidelines({ corpus, text, expectedText }, caller);
  const note = (lemma: string, text: string, expectedText = '', caller = ann) =>
    desk.corpora.setLemmaNote({ corpus, lemma, text, expectedText }, caller);
  const jsonl = (guidelines: object[]) => ({
    name: 'more.jsonl',
    data: `${JSON.stringify({ format: 'hydra-corpus', version: 1, guidelines })}\n{"tokens":[{"form":"dog"}]}\n`,
  });

  it('keep line breaks and their author, match a lemma in any case, and go when emptied', async () => {
    await guide(' One.\r\n\r\n  <b>Two.\n');
    await note('Ice_Cream', 'Group it.');
    await note('ice cream', 'Always group it.', 'Group it.', bob);
    await note('caché', 'Hidden.');
    await note('cache', 'A store.');
    expect(await read()).toMatchObject({
      guidelines: { lemma: '', text: 'One.\n\n  <b>Two.' },
      notes: [
        { lemma: 'cache', author: 'ann' },
        { lemma: 'caché', text: 'Hidden.' },
        { lemma: 'ice cream', text: 'Always group it.', author: 'bob', time: expect.any(String) },
      ],
    });
    await guide('', 'One.\n\n  <b>Two.');
    await note('CACHÉ', ' ', 'Hidden.');
    expect(await read()).toMatchObject({
      guidelines: undefined,
      notes: [{ lemma: 'cache' }, { lemma: 'ice cream' }],
    });
  });

  it('take one of two saves at once, and show it to the other writer', async () => {
    const outcomes = await Promise.allSettled([
      note('cat', 'By Ann.'),
      note('Cat', 'By Bob.', '', bob),
    ]);
    const [{ text, author }] = (await read()).notes;
    expect(outcomes.filter(({ status }) => status === 'rejected')).toMatchObject([
      { reason: { code: 'aborted', details: { current: { text, author } } } },
    ]);
    await expect(note('cat', text)).resolves.toEqual({});
    await expect(guide('New.', 'Old.')).rejects.toThrow('removed meanwhile');
  });

  it('refuse bad input and strangers by naming the cause', async () => {
    const stranger = { as: { ...person('eve', Role.EDITOR), wordnets: ['other'] } };
    await expect(guide('Mine.', '', stranger)).rejects.toThrow('not an editor');
    await expect(guide('x'.repeat(20_001))).rejects.toThrow('HYDRA_MAX_TEXT_LENGTH');
    await expect(note(' _ ', 'Not the guidelines.')).rejects.toThrow('needs a lemma');
    await expect(note('x'.repeat(192), 'Long.')).rejects.toThrow('191');
    await expect(note('cat', 'a\u001b[2J')).rejects.toThrow('U+001B');
    await expect(read('none')).rejects.toThrow('no corpus');
    await expect(
      desk.import({ id: corpus, wordnet, replace: true }, [
        jsonl([{ lemma: 'cat', text: 'x'.repeat(20_001) }]),
      ]),
    ).rejects.toThrow('The note on "cat" has 20,001');
    expect(await read()).toEqual({ guidelines: undefined, notes: [] });
    expect((await desk.read(corpus))[0].tokens[1].form).toBe('cat');
  });

  it('come back from JSON Lines, and other formats say that they lack them', async () => {
    await guide('One.\nTwo.');
    await note('cat', 'Not a lion.');
    const { data, warnings } = await desk.export({ corpus, format: 'jsonl' });
    await desk.import({ id: 'copy', wordnet }, [{ name: 'copy.jsonl', data }]);
    expect([await read('copy'), warnings]).toEqual([await read(), []]);
    expect((await desk.export({ corpus, format: 'conllu' })).warnings).toContainEqual(
      expect.stringContaining('notes on lemmas: 2 left out'),
    );
  });

  it.each(['append', 'replace'])(
    'outlast --%s, which adds only those that are new',
    async (how) => {
      await guide('Ours.');
      await note('cat', 'Same.');
      const file = jsonl([
        { text: 'Theirs.' },
        { lemma: 'CAT', text: 'Same.' },
        { lemma: 'dog', text: 'New.' },
      ]);
      const { flaws } = await desk.import({ id: corpus, wordnet, [how]: true }, [file]);
      expect(flaws).toMatchObject([{ code: 'other-guideline', count: 1 }]);
      expect(await read()).toMatchObject({
        guidelines: { text: 'Ours.' },
        notes: [
          { lemma: 'cat', author: 'ann' },
          { lemma: 'dog', text: 'New.', author: '' },
        ],
      });
    },
  );

  it('go with their corpus', async () => {
    await guide('Ours.');
    await note('cat', 'Not a lion.');
    await desk.corpora.deleteCorpus({ corpus });
    await desk.import({ id: corpus, wordnet }, [{ name: 'new.txt', data: 'A dog.' }]);
    expect(await read()).toEqual({ guidelines: undefined, notes: [] });
  });
});
