import { invert } from '@libs/corpus/changes';
import { collect } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { uploadOf } from '@libs/platform/testing/services';
import { Cause, Reason } from '@proto/annotation/v1/model';
import { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import {
  formsOf,
  grouping,
  judging,
  textOf,
  tokenChange,
  unitForms,
  unitOf,
} from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';

const nouns = (list: string) =>
  Object.fromEntries(list.split(' ').map((word) => [word, ['n', word]]));
const ENGLISH = {
  ...nouns('bank offer book ice cream plan man will can May US WHO mother law term oil manager'),
  longTerm: ['a', 'long-term'],
  wellKnown: ['a', 'well-known'],
  motherInLaw: ['n', 'mother-in-law'],
  iceCream: ['n', 'ice cream'],
  newYork: ['n', 'New York'],
  tilt: ['v', 'bank'],
  ...Object.fromEntries(
    [
      'have',
      'sit',
      'say',
      'write',
      'take',
      'take off',
      'turn',
      'turn off',
      'turn down',
      'give up',
      'book up',
    ].map((word) => [word, ['v', word]]),
  ),
};
const NOT_CONTENT = { reason: Reason.NOT_CONTENT_WORD };

describeEachStorage('Plain text', (storage) => {
  let desk: Desk;
  let en;
  let languages = 0;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet(ENGLISH);
  });
  afterAll(() => desk.close());

  const sentenceOf = async (text: string, { wordnet } = en) =>
    (await desk.corpus(wordnet, text)).sentences[0];
  const wordsFor = async (sentence, forms: string, caller = {}) =>
    (await desk.candidates(sentence, forms, caller)).candidates.map(({ word }) => word);
  /** What one test teaches a language, no other test sees: each gets a private-use tag of its own. */
  const foreign = (synsets) => desk.wordnet(synsets, `qa${'abcdefghijklmnop'[languages++]}`);
  async function proposed(sentence) {
    const { proposals } = await desk.annotation.proposeMultiwords({ sentenceIds: [sentence.id] });
    return proposals.sort((a, b) => b.likelihood - a.likelihood).map(({ lemma }) => lemma);
  }

  describe('in English', () => {
    it.each(["'", '’'])(
      'a possessive with %s has its noun’s senses, and is a stop of that lemma',
      async (mark) => {
        const { corpus, sentences } = await desk.corpus(en.wordnet, `The bank${mark}s manager`);
        expect(unitForms(sentences[0])).toEqual(['bank', 'manager']);
        const { places } = await desk.texts.findPlaces({
          corpus,
          target: { $case: 'lemma', value: 'bank' },
        });
        expect(places).toMatchObject([{ tokenIds: [2] }]);
      },
    );

    it('tokens that an earlier release cut keep their places, and get the same senses', async () => {
      const forms = ['The', 'bank’s', 'long', '-', 'term', 'plan'];
      const rows = forms.map((form, at) =>
        [at + 1, form, ...'_______', /long|-/.test(form) ? 'SpaceAfter=No' : '_'].join('\t'),
      );
      const sentence = await sentenceOf(rows.join('\n'));
      expect(await wordsFor(sentence, 'bank’s')).toEqual(['bank', 'bank']);
      expect((await desk.candidates(sentence, 'long')).candidates[0]).toMatchObject({
        ...en.longTerm,
        tokenIds: [3, 4, 5],
      });
      const grouped = await desk.save(grouping(sentence, ['long', '-', 'term']));
      expect(await desk.candidates(grouped, 'long - term')).toMatchObject({
        lemma: 'long-term',
        candidates: [en.longTerm],
      });
    });

    it('a hyphenated word is one unit, with its own senses or else guesses from its parts', async () => {
      const sentence = await sentenceOf(
        'a long-term plan by a well-known man, his mothers-in-law and an oil-bank',
      );
      for (const [form, word] of [
        ['long-term', 'long-term'],
        ['well-known', 'well-known'],
        ['mothers-in-law', 'mother-in-law'],
      ]) {
        expect(await wordsFor(sentence, form)).toEqual([word]);
      }
      const compound = await desk.candidates(sentence, 'oil-bank');
      expect(compound.lemma).toBe('oil-bank');
      expect(new Set(compound.candidates.map(({ word, guess }) => `${word} ${guess}`))).toEqual(
        new Set(['bank true', 'oil true']),
      );
    });

    it.each([
      ['The US and the WHO met in May.', ['US', 'WHO', 'met', 'May']],
      ['He left a will and a can.', ['left', 'will', 'can']],
      ['I have a book, and I will have read it.', ['have', 'book', 'read']],
      ['Who may see us at ann@example.org by 06/01/2019?', ['see']],
    ])('the units of %j are its content words', async (text, units) => {
      expect(unitForms(await sentenceOf(text))).toEqual(units);
    });

    it('the tagger orders the parts of speech, hides none, and stores nothing', async () => {
      const [noun, verb] = (await desk.corpus(en.wordnet, 'The bank closed. They bank the plane.'))
        .sentences;
      expect(await desk.candidates(noun, 'bank')).toMatchObject({
        pos: '',
        likelyPos: 'n',
        candidates: [en.bank, en.tilt],
      });
      expect((await desk.candidates(verb, 'bank')).candidates).toMatchObject([en.tilt, en.bank]);
      expect(noun.tokens.filter(({ pos, lemma }) => pos || lemma)).toEqual([]);
    });

    it.each([
      ['We ate ice cream.', 'cream', 'ice cream', 'ice cream'],
      ['We flew to New York.', 'New', 'New York', 'New York'],
      ['The plane took off.', 'took', 'take off', 'took off'],
      ['She turned the offer down.', 'turned', 'turn down', 'turned down'],
      ['Then she turned the light off and left.', 'turned', 'turn off', 'turned off'],
      ['She gave the old books up.', 'gave', 'give up', 'gave up'],
    ])('in %j a multiword’s sense leads the list of %s', async (text, form, word, forms) => {
      const sentence = await sentenceOf(text);
      const [first] = (await desk.candidates(sentence, form)).candidates;
      expect([first.word, formsOf(sentence, first.tokenIds)]).toEqual([word, forms]);
    });

    it('proposals are ranked, and neither a grouped nor a judged word is drawn into one', async () => {
      expect(await proposed(await sentenceOf('She turned the offer down.'))).toEqual(['turn down']);
      const gave = await sentenceOf('She gave the old books up.');
      expect([await proposed(gave), await wordsFor(gave, 'books')]).toEqual([
        ['give up', 'book up'],
        ['book'],
      ]);
      expect(await proposed(await desk.save(grouping(gave, ['gave', 'up'])))).toEqual([]);
      const ate = await sentenceOf('We ate ice cream.');
      expect(await wordsFor(await desk.save(judging(ate, 'ice', en.ice)), 'cream')).toEqual([
        'cream',
      ]);
    });

    it('filling in leaves the words of a likely multiword to a person', async () => {
      const { corpus } = await desk.corpus(en.wordnet, 'The man ate ice cream.');
      expect(await desk.annotation.fillIn({ corpus })).toEqual({ filled: 1 });
      expect(unitOf((await desk.read(corpus))[0], 'man').judgement.automatic).toBe(true);
    });

    it('a missing word is named by its lemma, in its list and in Coverage', async () => {
      const { corpus, sentences } = await desk.corpus(
        en.wordnet,
        'Two vloggers and a vlogger in New York.',
      );
      expect(await desk.candidates(sentences[0], 'vloggers')).toMatchObject({
        lemma: 'vlogger',
        candidates: [],
      });
      const { lemmas } = await desk.team.getCoverage({ corpus });
      expect(lemmas.map(({ lemma, noSense }) => `${lemma} ${noSense}`)).toEqual([
        'vlogger 2',
        'two 1',
      ]);
    });

    it('an export has the lemma and part of speech of a chosen sense, and no guess', async () => {
      const { corpus, sentences } = await desk.corpus(en.wordnet, 'The men sat.');
      await desk.save(judging(sentences[0], 'sat', en.sit));
      await desk.annotation.fillIn({ corpus });
      const rows = String((await desk.export({ corpus, format: 'conllu' })).data).split('\n');
      const columns = rows
        .filter((row) => /^[23]\t/.test(row))
        .map((row) => row.split('\t').slice(1, 4).join(' '));
      expect(columns).toEqual(['men _ _', 'sat sit VERB']);
      expect(String((await desk.export({ corpus, format: 'jsonl' })).data)).not.toContain(
        '"lemma"',
      );
    });

    it.each([
      [{ lemma: 'write' }, [Cause.WORD_CHANGED]],
      [{ form: 'wrote' }, [Cause.WORD_CHANGED]],
      [{ lemma: 'say' }, []],
      [{ form: 'says' }, []],
    ])(
      'correcting a judged "said" with %j marks it as %j, until that is undone',
      async (correction, causes) => {
        const plain = await sentenceOf('She said so.');
        const judged = await desk.save(judging(plain, 'said', en.say));
        const change = tokenChange(
          judged,
          1,
          [judged.tokens[1]],
          [{ ...judged.tokens[1], ...correction }],
        );
        const causesIn = ({ units }) => units[0].judgement.reviews.map(({ cause }) => cause);
        expect(causesIn(await desk.save(change))).toEqual(causes);
        expect(causesIn(await desk.save(invert([change])))).toEqual([]);
      },
    );
  });

  describe('in other languages', () => {
    it('case follows the language', async () => {
      const tr = await desk.wordnet(nouns('ışık insan sınır sinir İstanbul'), 'tr');
      const sentence = await sentenceOf('Işık, İnsan, SINIR, İSTANBUL', tr);
      const found = await Promise.all(
        unitForms(sentence).map(
          async (form) => (await desk.candidates(sentence, form)).candidates[0],
        ),
      );
      expect(found).toMatchObject(
        [tr['ışık'], tr.insan, tr['sınır'], tr['İstanbul']].map((sense) => ({
          ...sense,
          guess: false,
        })),
      );
    });

    it('a comparative’s prefix is part of its word, and a reflexive may precede its verb', async () => {
      const bg = await desk.wordnet({ big: ['a', 'голям'], stand: ['v', 'намира се'] }, 'bg');
      const sentence = await sentenceOf('Най-голям се намира', bg);
      expect(unitForms(sentence)).toEqual(['Най-голям', 'намира']);
      expect([await wordsFor(sentence, 'Най-голям'), await wordsFor(sentence, 'намира')]).toEqual([
        ['голям'],
        ['намира се'],
      ]);
    });

    it('a script without spaces is cut into the wordnet’s words', async () => {
      const zh = await desk.wordnet(nouns('音乐会门票 喜欢'), 'zh');
      const sentence = await sentenceOf('我喜欢音乐会门票。', zh);
      expect([unitForms(sentence), textOf([sentence])]).toEqual([
        ['我', '喜欢', '音乐会门票'],
        '我喜欢音乐会门票。',
      ]);
    });

    it('a choice teaches its form and its ending, to search too, until it is undone', async () => {
      const words = await foreign(nouns('balon dekor'));
      const sentence = await sentenceOf('baloniski dekoriski', words);
      const next = await sentenceOf('Baloniski', words);
      const search = async () =>
        (
          await desk.services
            .client(QueryServiceDefinition)
            .search({ text: 'dekoriski', wordnet: words.wordnet })
        ).words;
      const lists = async () => [
        (await desk.candidates(next, 'Baloniski')).candidates,
        (await desk.candidates(sentence, 'dekoriski')).candidates,
      ];
      const untaught = await lists();
      const change = judging(sentence, 'baloniski', words.balon);
      await desk.save(change);
      expect(await lists()).toMatchObject([
        [{ ...words.balon, guess: false }],
        [{ ...words.dekor, guess: true }],
      ]);
      expect(await search()).toEqual(['dekor']);
      await desk.save(invert([change]));
      expect(await lists()).toEqual(untaught);
    });

    it('a synset chosen as it is teaches its word, and in a private layer only its annotator', async () => {
      const words = await foreign({ person: ['n', 'chovek'], other: ['n', 'chovek'] });
      const { sentences } = await desk.corpus(words.wordnet, 'Hora. Hora.', { independent: true });
      await desk.save(judging(sentences[0], 'Hora', { ...words.person, literalId: 0 }), ann);
      expect([
        await wordsFor(sentences[1], 'Hora', ann),
        await wordsFor(sentences[1], 'Hora', bob),
      ]).toEqual([['chovek', 'chovek'], []]);
    });

    it('Coverage lists neither a form of a known word, nor each form of a missing one', async () => {
      const known = 'balon dekor filam gurel hasit kolup';
      const words = await foreign(nouns(known));
      const text = `${known} zebaton`.replace(/\S+/g, '$&iski') + ' zebaton';
      const { corpus } = await desk.corpus(words.wordnet, text);
      expect((await desk.team.getCoverage({ corpus })).lemmas).toMatchObject([
        { lemma: 'zebaton', noSense: 2 },
      ]);
    });

    it('marks teach function words: at once where the wordnet lacks them, else after three', async () => {
      const words = await foreign(nouns('hus for'));
      const { corpus, sentences } = await desk.corpus(
        words.wordnet,
        'Og for hus. For og hus. For hus. For hus.',
      );
      const learnt = async () => (await desk.annotation.listFunctionWords({ corpus })).forms;
      await desk.save([
        judging(sentences[0], 'Og', NOT_CONTENT),
        judging(sentences[1], 'For', NOT_CONTENT),
      ]);
      expect(await learnt()).toEqual(['og']);
      await desk.save(sentences.slice(2).map((sentence) => judging(sentence, 'For', NOT_CONTENT)));
      expect(await learnt()).toEqual(['for', 'og']);
      expect(unitForms(await sentenceOf('Hus og hus for OG', words))).toEqual(['Hus', 'hus', 'OG']);
      await desk.annotation.fillIn({ corpus });
      expect(unitOf(await desk.reread(sentences[1]), 'og').judgement).toMatchObject({
        ...NOT_CONTENT,
        automatic: true,
      });
    });

    it.each([
      [
        'a form list',
        [{ name: 'forms.tsv', data: 'form\tlemma\tpos\nbørn\tbarn\tNOUN\nog\tog\tCCONJ\n' }],
        ['Børn'],
      ],
      [
        'a treebank',
        [
          {
            name: 'bank.conllu',
            data: ['1\tbørn\tbarn\tNOUN', '2\tog\tog\tCCONJ']
              .map((row) => `${row}${'\t_'.repeat(6)}\n`)
              .join(''),
          },
        ],
        ['Børn'],
      ],
      [
        'a Hunspell dictionary',
        [
          { name: 'x.dic', data: '1\nbarn/A\n' },
          { name: 'x.aff', data: 'SET UTF-8\nSFX A Y 1\nSFX A arn ørn arn\n' },
        ],
        ['Børn', 'og'],
      ],
    ])('%s makes a lemma sure, until it is removed', async (_kind, files, units) => {
      const words = await foreign(nouns('barn'));
      const { wordnet } = words;
      const morphology = desk.services.client(MorphologyServiceDefinition);
      const { result } = (
        await collect(morphology.addMorphology(uploadOf({ wordnet }, ...files)))
      ).at(-1);
      const sentence = await sentenceOf('Børn og', words);
      expect(unitForms(sentence)).toEqual(units);
      expect((await desk.candidates(sentence, 'Børn')).candidates).toMatchObject([
        { ...words.barn, guess: false },
      ]);
      const { revision } = await morphology.removeMorphology({
        wordnet,
        name: result.morphology.name,
      });
      expect(
        (await desk.candidates(sentence, 'Børn', {}, revision)).candidates.filter(
          ({ guess }) => !guess,
        ),
      ).toEqual([]);
    });
  });
});
