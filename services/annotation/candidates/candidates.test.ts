import { collect } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { uploadOf } from '@libs/platform/testing/services';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { formsOf, grouping, judging, sensesOf, tokenChange } from '../testing/changes';
import { type Desk, startDesk } from '../testing/desk';

const LMF = `<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource>
<Lexicon id="de" label="Small" language="de" email="" license="CC0" version="1">
<LexicalEntry id="e1"><Lemma writtenForm="Maus" partOfSpeech="n"/><Form writtenForm="Mäuse"/>
<Sense id="e1-2" synset="s2"/><Sense id="e1-1" synset="s1"/></LexicalEntry>
<Synset id="s1" ili="" partOfSpeech="n"><Definition>Gerät</Definition></Synset>
<Synset id="s2" ili="" partOfSpeech="n"><Definition>Tier</Definition></Synset>
</Lexicon>
</LexicalResource>`;

/** One sentence of CoNLL-U, from `form lemma tag` rows. */
const conllu = (...rows: string[]) =>
  rows.map((row, at) => [at + 1, ...row.split(' '), ...'______'].join('\t')).join('\n');

const idsOf = (candidates) => candidates.map(({ synsetId }) => synsetId);

describeEachStorage('Candidates', (storage) => {
  let desk: Desk;
  let en;
  beforeAll(async () => {
    desk = await startDesk(storage);
    en = await desk.wordnet();
  });
  afterAll(() => desk.close());

  async function proposed(sentence) {
    const { proposals } = await desk.annotation.proposeMultiwords({ sentenceIds: [sentence.id] });
    return proposals.map(({ tokenIds, lemma }) => [formsOf(sentence, tokenIds), lemma]);
  }

  it('are found by English morphology, and other parts of speech are set apart', async () => {
    const text = conllu('Cats _ _', 'banks _ VERB', 'lights _ ADJ', 'zorps _ NOUN');
    const [sentence] = (await desk.corpus(en.wordnet, text)).sentences;
    const listOf = (forms: string) => desk.candidates(sentence, forms);
    expect(await listOf('Cats')).toMatchObject({ lemma: 'cat', candidates: [en.cat] });
    expect(await listOf('banks')).toMatchObject({
      pos: 'v',
      candidates: [en.tilt],
      others: [en.shore, en.lender],
    });
    expect(idsOf((await listOf('lights')).candidates)).toEqual(idsOf([en.lamp, en.glow]));
    expect(await listOf('zorps')).toMatchObject({
      lemma: 'zorp',
      pos: 'n',
      candidates: [],
      others: [],
    });
  });

  it("are found by the wordnet's own forms however accents are typed, in the entry's order", async () => {
    const upload = uploadOf({ as: 'de' }, { name: 'de.xml', data: LMF });
    await collect(desk.services.client(TransferServiceDefinition).importWordnet(upload));
    const [{ id }] = (await desk.corpus('de', 'Ma\u0308use')).sentences;
    const units = [{ sentenceId: id, tokenIds: [1] }];
    const { lists, synsets } = await desk.annotation.getCandidates({ units });
    const definitions = idsOf(lists[0].candidates).map(
      (synsetId) => synsets.find((synset) => synset.id === synsetId).definition,
    );
    expect(definitions).toEqual(['Tier', 'Gerät']);
  });

  it('are made sure by the lemmas that corpora and corrections teach, in their language only', async () => {
    const words = { cat: ['n', 'котка'], may: ['n', 'май'], decide: ['v', 'взема решение'] };
    const [bg, ru] = [await desk.wordnet(words, 'bg'), await desk.wordnet(words, 'ru')];
    const text = 'Котките взеха важно решение. Котката, маи, майски. Пак котката.';
    const [first, second, third] = (await desk.corpus(bg.wordnet, text)).sentences;
    const found = async (sentence, form) =>
      idsOf((await desk.candidates(sentence, form)).candidates.filter(({ guess }) => !guess));
    expect([await found(first, 'Котките'), await proposed(first)]).toEqual([[], []]);

    const rows = conllu('котките котка NOUN', 'взеха взема VERB', 'маиски май ADJ');
    const teacher = await desk.corpus(bg.wordnet, rows);
    expect(await found(first, 'Котките')).toEqual([bg.cat.synsetId]);
    expect([await found(second, 'маи'), await found(second, 'майски')]).toEqual([[], []]);
    expect(await proposed(first)).toEqual([['взеха решение', 'взема решение']]);
    const grouped = await desk.save(grouping(first, ['взеха', 'решение']));
    expect(await found(grouped, 'взеха решение')).toEqual([bg.decide.synsetId]);
    const [foreign] = (await desk.corpus(ru.wordnet, 'Котките')).sentences;
    expect(await found(foreign, 'Котките')).toEqual([]);
    await desk.corpora.deleteCorpus({ corpus: teacher.corpus });
    expect(await found(first, 'Котките')).toEqual([]);

    const [plain] = second.tokens;
    const corrected = { ...plain, lemma: 'котка' };
    await desk.save(tokenChange(second, 0, [plain], [corrected]));
    expect(await found(third, 'котката')).toEqual([bg.cat.synsetId]);
    await desk.save(tokenChange(second, 0, [corrected], [plain]));
    expect(await found(third, 'котката')).toEqual([]);
  });

  it('include multiwords, inflected or with a gap that they can have, until they are grouped', async () => {
    const text = 'She turned the light off for ice creams. Ice the cream. Turn left, then off.';
    const [first, second, third] = (await desk.corpus(en.wordnet, text)).sentences;
    expect(await proposed(first)).toEqual([
      ['turned off', 'turn off'],
      ['ice creams', 'ice cream'],
    ]);
    expect([await proposed(second), await proposed(third)]).toEqual([[], []]);
    const grouped = await desk.save(grouping(first, ['turned', 'off']));
    expect(await proposed(grouped)).toEqual([['ice creams', 'ice cream']]);
    expect((await desk.candidates(grouped, 'turned off')).candidates).toMatchObject([en.turnOff]);
  });

  it('include a sense made on the spot, which can be chosen at once', async () => {
    const { wordnet } = await desk.wordnet();
    const [first, second] = (await desk.corpus(wordnet, 'A zorp. Two zorps.')).sentences;
    const synset = { id: -1, wordnet, pos: 'n', definitions: [{ text: 'a new thing' }] };
    const { ids, revision } = await desk.commit({
      createSynset: { ...synset, literals: [{ id: -2, word: 'zorp' }] },
    });
    const zorp = { synsetId: ids[-1], literalId: ids[-2] };
    expect(sensesOf(await desk.save(judging(first, 'zorp', zorp)), 'zorp')).toEqual([zorp]);
    const { candidates } = await desk.candidates(second, 'zorps', {}, revision);
    expect(candidates).toMatchObject([{ ...zorp, chosen: 1 }]);
  });

  it('are ranked by what a new corpus teaches, and no longer once it is deleted', async () => {
    const own = await desk.wordnet();
    const [sentence] = (await desk.corpus(own.wordnet, 'The bank lends.')).sentences;
    const listed = () => desk.candidates(sentence, 'bank');
    const untaught = await listed();
    const rows = [
      '1\tThe\tthe\tDET\t_\t_\t_\t_\t_\t_',
      '2\tbank\tbank\tNOUN\t_\t_\t_\t_\t_\tSense=bank%1:00:01::',
      '3\tlends\tlend\tVERB\t_\t_\t_\t_\t_\t_\n\n',
    ];
    const { corpus } = await desk.corpus(own.wordnet, rows.join('\n').repeat(5));
    const taught = await listed();
    expect(taught.suggestion).not.toEqual(untaught.suggestion);
    await desk.services.restart();
    expect(await listed()).toEqual(taught);
    await desk.corpora.deleteCorpus({ corpus });
    expect(await listed()).toEqual(untaught);
  });

  it('answer for each unit in its place, with an empty list for tokens that are gone', async () => {
    const [{ id }] = (await desk.corpus(en.wordnet, 'A cat')).sentences;
    const units = [
      { sentenceId: id, tokenIds: [2, 9] },
      { sentenceId: id, tokenIds: [2], lemma: 'dog' },
      { sentenceId: id, tokenIds: [2] },
    ];
    const { lists } = await desk.annotation.getCandidates({ units });
    expect(lists.map(({ candidates }) => idsOf(candidates))).toEqual([
      [],
      [en.dog.synsetId],
      [en.cat.synsetId],
    ]);
  });
});
