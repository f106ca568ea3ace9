import { collect } from '@libs/platform/testing/eventually';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { DisambiguationServiceDefinition } from '@proto/annotation/v1/disambiguation';
import { SuggestionServiceDefinition } from '@proto/annotation/v1/suggestion';
import { judging } from '../testing/changes';
import { ann, type Desk, startDesk } from '../testing/desk';

let desk: Desk;
let en;
beforeAll(async () => {
  desk = await startDesk('sqlite', { maxDisambiguationLength: 200 });
  en = await desk.wordnet();
});
afterAll(() => desk.close());

const reader = { as: person('visitor', Role.READER) };
const disambiguate = async (text: string, request = {}, caller = reader) =>
  (
    await desk.services
      .client(DisambiguationServiceDefinition)
      .disambiguate({ wordnet: en.wordnet, text, ...request }, caller)
  ).units;
const evaluate = async (corpus: string) =>
  (
    await collect(
      desk.services.client(SuggestionServiceDefinition).evaluateRanking({ corpus, raw: true }),
    )
  ).at(-1).rawScores;

test('units have offsets in code points, and a likely multiword is one unit', async () => {
  const text = ' 😄 Cats.\r\n\r\nShe turned the lamp off for ice creams and zorps.';
  const units = await disambiguate(text);
  const wordsOf = ({ spans }) =>
    spans.map(({ start, end }) => [...text].slice(start, end).join(''));
  expect(units.map((unit) => [wordsOf(unit), unit.lemma, unit.pos, unit.senses.length])).toEqual([
    [['Cats'], 'cat', 'n', 1],
    [['turned', 'off'], 'turn off', 'v', 1],
    [['lamp'], 'lamp', 'n', 1],
    [['ice creams'], 'ice cream', 'n', 1],
    [['zorps'], 'zorp', 'n', 0],
  ]);
  expect(units[0].senses).toMatchObject([
    { ...en.cat, definition: 'the cat sense', confidence: 1 },
  ]);
  expect((await desk.corpora.listCorpora({})).corpora).toEqual([]);
});

test('senses come likeliest first, as many as are asked for', async () => {
  const [{ senses }] = await disambiguate('The bank.');
  const confidences = senses.map(({ confidence }) => confidence);
  expect(confidences).toEqual(confidences.toSorted((a, b) => b - a));
  expect([senses.length, confidences.reduce((a, b) => a + b)]).toEqual([3, expect.closeTo(1)]);
  expect((await disambiguate('The bank.', { maxSenses: 1 }))[0].senses).toEqual(senses.slice(0, 1));
});

test('shared layers teach it, and private ones do not, not even their own annotator', async () => {
  const own = await desk.wordnet();
  const best = async () =>
    (await disambiguate('The bank lends.', { wordnet: own.wordnet }, ann))[0].senses[0];
  for (const [independent, expected] of [
    [true, own.shore],
    [false, own.lender],
  ]) {
    const { sentences } = await desk.corpus(own.wordnet, Array(4).fill('The bank lends.'), {
      independent,
    });
    await desk.save(
      sentences.map((sentence) => judging(sentence, 'bank', own.lender)),
      ann,
    );
    expect(await best()).toMatchObject(expected);
  }
});

test('a text over the limit or an unknown wordnet is refused, and an empty text has no units', async () => {
  expect(await disambiguate('😄'.repeat(200))).toEqual([]);
  expect(await disambiguate('')).toEqual([]);
  await expect(disambiguate('a'.repeat(201))).rejects.toThrow(
    'the limit is 200 (HYDRA_MAX_DISAMBIGUATION_LENGTH)',
  );
  await expect(disambiguate('cat', { wordnet: 'xx' })).rejects.toMatchObject({ code: 'not_found' });
});

describe('a corpus scored as plain text', () => {
  const conllu = (...rows: string[]) =>
    rows
      .map((row, at) => {
        const [form, lemma, tag, misc = '_'] = row.split(' ');
        return [at + 1, form, lemma, tag, ...'_____', misc].join('\t');
      })
      .join('\n');

  test('learns nothing from its own lemmas and senses, and does from another corpus', async () => {
    const { wordnet } = await desk.wordnet({ person: ['n', 'chovek'], cat: ['n', 'kotka'] }, 'qaa');
    const text = conllu(
      'hora chovek NOUN Sense=chovek%1:00:00::',
      'kotka kotka NOUN Sense=kotka%1:00:01::',
      'zid zid NOUN',
    );
    const { corpus } = await desk.corpus(wordnet, text);
    expect(await evaluate(corpus)).toMatchObject({
      words: 2,
      lemmaOffered: 0.5,
      missingWords: 1,
      misled: 0,
      units: 2,
      sense: { top1: 0.5 },
    });
    await desk.corpus(wordnet, text);
    expect(await evaluate(corpus)).toMatchObject({
      lemmaOffered: 1,
      lemmaFirst: 1,
      sense: { top1: 1 },
    });
  });

  test('is refused if it has nothing to score against', async () => {
    const { corpus } = await desk.corpus(en.wordnet, 'A cat.');
    await expect(evaluate(corpus)).rejects.toMatchObject({ code: 'failed_precondition' });
  });
});
