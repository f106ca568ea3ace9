import { Sentence } from '@proto/annotation/v1/model';
import { Memory } from './memory';

const LAYER = { corpus: 'c', wordnet: 'en', language: 'xx', annotator: '' };
const [DOCUMENTS, SENTENCES] = [5, 400];

/** Its one word has a sense whose id tells the document, unless another is given. */
const sentence = (documentId: number, index: number, synsetId = documentId) =>
  Sentence.fromPartial({
    id: documentId * SENTENCES + index,
    documentId,
    index,
    tokens: [{ id: 1, form: 'word' }],
    units: [{ tokenIds: [1], judgement: { senses: [{ synsetId, literalId: 100 }] } }],
  });

/** Corpora whose reading in turn stops before the third document, until it is let go on. */
function slowTexts(documents = DOCUMENTS) {
  let goOn: (value?: unknown) => void;
  const held = new Promise((resolve) => (goOn = resolve));
  const memory = new Memory({
    layers: async () => [LAYER],
    async *documents(_layer, only) {
      for (let id = only ?? 1; id <= (only ?? documents); id++) {
        if (!only && id === 3) await held;
        yield Array.from({ length: SENTENCES }, (_, index) => sentence(id, index));
      }
    },
  });
  return { memory, goOn };
}

const countsOf = ({ choices: [own] }, ...synsets: number[]) =>
  synsets.map((id) => own.bySynset.get(id).length);

it('answers a person from their document and a head start, and ends up knowing what is stored', async () => {
  const { memory, goOn } = slowTexts();
  const early = await memory.knowledgeSoFar(LAYER, [5]);
  expect([early.partial, ...countsOf(early, 1, 4, 5)]).toEqual([true, SENTENCES, 0, SENTENCES]);
  memory.learn(LAYER, sentence(5, 0, 99));
  expect(countsOf(early, 99)).toEqual([1]);

  goOn();
  const whole = await memory.knowledge(LAYER);
  expect(countsOf(whole, 4, 5, 99)).toEqual([SENTENCES, SENTENCES - 1, 1]);
  expect((await memory.knowledgeSoFar(LAYER, [5])).partial).toBe(false);
});

it('reads small corpora whole before it answers anyone', async () => {
  const knowledge = await slowTexts(1).memory.knowledgeSoFar(LAYER, []);
  expect([knowledge.partial, ...countsOf(knowledge, 1)]).toEqual([false, SENTENCES]);
});
