import { createHash } from 'node:crypto';
import { advanceCounter } from '@libs/platform/database/counters';
import { inSnapshot } from '@libs/platform/database/database';
import { connectDatabase } from '@libs/platform/database/open';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { Reason, type Sentence } from '@proto/annotation/v1/model';
import { MoveServiceDefinition } from '@proto/annotation/v1/move';
import { SenseServiceDefinition } from '@proto/query/v1/sense';
import fc from 'fast-check';
import type { Dependencies } from '../dependencies';
import { layerFor } from '../model/layers';
import { targetOf } from '../reading/targets';
import { requireCorpus } from '../storage/corpora';
import { BLOCK_SIZE } from '../storage/index-rows';
import { judging, tokenChange, unitChange } from '../testing/changes';
import { ann, bob, type Desk, startDesk } from '../testing/desk';
import { allLines, allPlaces, wholeCoverage } from '../testing/read-through';
import { basisOf, buildBlock } from './block';
import { Indexer } from './indexer';

const SENTENCES = [
  'Cats saw Hong Kong.',
  'The dogs turned the lights off.',
  'A zorp met Zorps in Kong.',
  'Ice cream blicked the BANK.',
  'Long-term geese grazed.',
  'It is so.',
  'Irmak liked ice-cream.',
];
const WORDS = ['zorp', 'Hong Kong', 'blick', 'goose', 'long-term', 'Irmak', 'cats', 'ice cream'];
/** Enough synsets for a formula to be answered from the index. */
const SYNSETS = {
  cat: ['n', 'cat'],
  dog: ['n', 'dog'],
  bank: ['n', 'bank'],
  iceCream: ['n', 'ice cream'],
  hongKong: ['n', 'Hong Kong'],
  turnOff: ['v', 'turn off'],
  ...Object.fromEntries(Array.from({ length: 205 }, (_, at) => [`f${at}`, ['n', `filler${at}`]])),
};
const FORMULAS = ['$s', '$l', "$s & !<literal>word('cat')"];
const editor = { as: person('tester') };
const signal = new AbortController().signal;

const textOf = (start: number, count: number) =>
  Array.from({ length: count }, (_, at) => SENTENCES[(start + at * at) % 7]).join('\n\n');

const step = fc.record({
  kind: fc.constantFrom(
    ...['judge', 'judge', 'judge', 'unfit', 'unfit', 'mark', 'group', 'respell', 'lemmatise'],
    ...['append', 'remove', 'replace', 'move', 'addWord', 'deleteSynset'],
  ),
  who: fc.constantFrom(ann, bob, editor),
  // Few sentences, so that steps meet.
  sentence: fc.constantFrom(0, 1, 2, 19, 20, 38),
  at: fc.nat(50),
  other: fc.nat(50),
  prepared: fc.boolean(),
});

/** Each kind of step. In the first two, a private unit gets a twin in the gold layer. */
const EVERY_KIND = [
  ...[editor, ann].map((who) => ({ kind: 'judge', who, at: 0 })),
  ...['unfit', 'append', 'respell', 'addWord', 'deleteSynset', 'group', 'move', 'mark']
    .concat('lemmatise', 'remove', 'replace')
    .map((kind, at) => ({ kind, who: ann, at })),
].map((each, other) => ({ ...each, sentence: 0, other, prepared: other % 2 === 1 }));

describeEachStorage('The corpus index', (storage) => {
  let desk: Desk;
  let deps: Dependencies;
  let replica: Indexer;
  let made = 0;

  beforeAll(async () => {
    desk = await startDesk(storage);
    const { settings } = desk.services;
    const client = desk.services.client(SenseServiceDefinition);
    const as = person('annotation', Role.SERVICE);
    const senses = Object.fromEntries(
      Object.keys(client).map((name) => [name, (request) => client[name](request, { as })]),
    );
    deps = { settings, senses, store: connectDatabase(settings, 'annotation') } as never;
    replica = new Indexer(deps);
  });
  afterAll(async () => {
    await deps.store.close();
    await desk.close();
  });

  /** Has the next text begin 20 sentences before the end of a block. */
  const nearBlockEnd = () =>
    deps.store.write(async (tx) => {
      const last = await advanceCounter(tx, 'sentence', 0);
      await advanceCounter(tx, 'sentence', 2 * BLOCK_SIZE - 21 - (last % BLOCK_SIZE));
    });

  /** Another replica starts, and stores the rows that the service then reads. */
  const prepare = () => new Indexer(deps).prepare(signal);

  async function storedBlocks(id: string) {
    const { number } = await requireCorpus(deps.store.read, id);
    const rows = deps.store.read.selectFrom('index_blocks').selectAll().orderBy('block');
    return rows.where('corpus_number', '=', number).execute();
  }

  async function expectAsReadThrough(id: string, who, pick: number) {
    const corpus = await requireCorpus(deps.store.read, id);
    const call = { caller: who.as, signal, requestId: '' };
    const gold = pick % 3 === 0;
    const layer = layerFor(corpus, who.as, gold);

    async function expectPlaces(word: string) {
      for (const $case of ['form', 'lemma'] as const) {
        const target = { $case, value: word };
        const all = await allPlaces(
          deps,
          corpus,
          layer,
          targetOf(deps, replica, corpus, layer, target, call),
        );
        const request = { corpus: id, gold, target, pageSize: 500 };
        expect((await desk.texts.findPlaces(request, who)).places).toEqual(all);
        const at = pick % (all.length || 1);
        const around = { ...request, from: all[at], backwards: true, wrap: true };
        expect((await desk.texts.findPlaces(around, who)).places).toEqual(
          [...all.slice(at), ...all.slice(0, at)].reverse(),
        );
      }
    }

    // Coverage builds the blocks that are stale, so searching is tried on either side of it.
    await expectPlaces(WORDS[pick % WORDS.length]);
    expect(await desk.team.getCoverage({ corpus: id }, who)).toEqual(
      await wholeCoverage(deps, corpus, call),
    );
    await expectPlaces(WORDS[pick % WORDS.length]);

    const formula = FORMULAS[pick % FORMULAS.length];
    const { synsetIds, literalIds } = await deps.senses.selectIds({
      formula,
      wordnet: corpus.wordnet,
    });
    const lines = await allLines(deps, corpus, who.as.name, [...synsetIds, ...literalIds]);
    const selection = { corpus: id, senses: { $case: 'formula', value: formula } };
    const offset = pick % 3;
    const page = await desk.concordance.getConcordance({ selection, offset, pageSize: 4 }, who);
    expect([page.total, page.lines]).toEqual([lines.length, lines.slice(offset, offset + 4)]);
  }

  function changeFor(sentence: Sentence, { kind, at, other }, gold: boolean, senses) {
    const { tokens, units } = sentence;
    const index = at % (tokens.length - 1);
    const [token, previous] = [tokens[index], tokens[index - 1]?.id ?? 0];
    const word = WORDS[other % WORDS.length];
    if (kind === 'respell' || kind === 'lemmatise') {
      const changed = { ...token, [kind === 'respell' ? 'form' : 'lemma']: word };
      return tokenChange(sentence, previous, [token], [changed]);
    }
    const ids = kind === 'group' ? [token.id, tokens[index + 1].id] : [token.id];
    const before = units.filter(({ tokenIds }) => tokenIds.some((each) => ids.includes(each)));
    const judgement = {
      judge: { senses: senses.slice(other % 3, (other % 3) + 1 + (other % 2)) },
      unfit: { reason: Reason.NO_FITTING_SENSE },
      mark: { reason: Reason.NOT_CONTENT_WORD },
    }[kind];
    return unitChange(sentence, before, [{ tokenIds: ids, judgement }], gold);
  }

  it.each([
    ['shared', false],
    ['independent', true],
  ])('answers as reading through does, whatever befalls a corpus that is %s', (_, independent) => {
    const steps = fc.array(step, { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(steps, async (chosen) => {
      // Turkish has no tagger or rules, and puts `I` in lower case in its own way.
      const wordnets = [await desk.wordnet(SYNSETS), await desk.wordnet(SYNSETS, 'tr')];
      const deleted = new Set<number>();
      await nearBlockEnd();
      const texts = [textOf(0, 25), textOf(3, 15)];
      const { corpus } = await desk.corpus(wordnets[0].wordnet, texts, { independent });

      async function take({ kind, who, sentence, at, other }) {
        const { wordnet, cat, dog, bank, iceCream, hongKong } = wordnets[0];
        const file = { name: `more${++made}.txt`, data: textOf(at, 3 + (other % 20)) };
        if (kind === 'append' || kind === 'replace')
          return desk.import({ id: corpus, wordnet, independent, [kind]: true }, [file]);
        if (kind === 'remove') {
          const [first, second] = (await desk.corpora.getCorpus({ corpus })).documents;
          return second && desk.corpora.removeDocuments({ corpus, documentIds: [first.id] });
        }
        if (kind === 'move') {
          const moves = desk.services.client(MoveServiceDefinition);
          return collect(moves.moveCorpus({ corpus, wordnet: wordnets.reverse()[0].wordnet }));
        }
        const alive = [cat, dog, bank, iceCream, hongKong].filter((each) => !deleted.has(each));
        if (kind === 'addWord' || kind === 'deleteSynset') {
          const literals = [{ word: WORDS[other % WORDS.length] }];
          const doomed = kind === 'deleteSynset' && alive.length > 3 && alive[at % alive.length];
          if (doomed) deleted.add(doomed);
          const { revision } = await desk.commit(
            doomed
              ? { deleteSynset: { id: doomed.synsetId } }
              : { createSynset: { wordnet, pos: 'n', literals, definitions: [{ text: 'new' }] } },
          );
          await deps.senses.findCandidates({ wordnet, minRevision: revision });
          return desk.followed();
        }
        const gold = independent && who === editor;
        const sentences = await desk.read(corpus, who, gold);
        const read = sentences[sentence % sentences.length];
        const change = changeFor(read, { kind, at, other }, gold, alive);
        return desk.save(change, change.kind.$case === 'tokens' ? editor : who);
      }

      await expectAsReadThrough(corpus, ann, 0);
      for (const each of chosen) {
        await take(each);
        if (each.prepared) await prepare();
        await expectAsReadThrough(corpus, each.who, each.other);
        await expectAsReadThrough(corpus, each.who === ann ? editor : ann, each.at);
      }
      await desk.corpora.deleteCorpus({ corpus });
    });
    const numRuns = Number(process.env.RUNS ?? (storage === 'sqlite' ? 3 : 1));
    return fc.assert(property, { numRuns, examples: [[EVERY_KIND]], endOnFailure: true });
  });

  it('passes over the sentences that lack a word, and reads through a block that is stale', async () => {
    const en = await desk.wordnet();
    await nearBlockEnd();
    const { corpus, sentences } = await desk.corpus(en.wordnet, textOf(0, 40));
    await prepare();
    expect((await storedBlocks(corpus)).map(({ basis }) => basis !== '')).toEqual([true, true]);

    // Only reading the sentence would show a change that is made behind the index's back.
    const [{ id }] = sentences;
    await deps.store.write((tx) =>
      tx
        .updateTable('sentences')
        .set(({ fn, val }) => ({ content: fn('replace', ['content', val('saw'), val('hid')]) }))
        .where('id', '=', id)
        .execute(),
    );
    const find = async () =>
      (await desk.texts.findPlaces({ corpus, target: { $case: 'form', value: 'hid' } })).places;
    expect(await find()).toEqual([]);
    await desk.save(judging(sentences[1], 'dogs', en.dog));
    expect((await storedBlocks(corpus)).map(({ basis }) => basis !== '')).toEqual([false, true]);
    expect(await find()).toMatchObject([{ sentenceId: id }]);
  });

  it('learns from a verdict in another corpus, and from a private one only for its annotator', async () => {
    const { wordnet, cat } = await desk.wordnet();
    await nearBlockEnd();
    const { corpus } = await desk.corpus(wordnet, `${textOf(0, 25)}\n\nThe mogs slept.`);
    const own = await desk.corpus(wordnet, 'Two mogs.', { independent: true });
    const seenBy = async (who) => {
      const { lemmas } = await desk.team.getCoverage({ corpus }, who);
      const target = { $case: 'lemma', value: 'cat' };
      const { places } = await desk.texts.findPlaces({ corpus, target, pageSize: 50 }, who);
      return [lemmas.some(({ lemma }) => lemma === 'mog'), places.at(-1).sentenceIndex === 25];
    };
    const [missing, found] = [
      [true, false],
      [false, true],
    ];
    await prepare();
    expect(await seenBy(ann)).toEqual(missing);
    await desk.save(judging(own.sentences[0], 'mogs', cat), ann);
    await prepare();
    expect([await seenBy(ann), await seenBy(bob)]).toEqual([found, missing]);
    await desk.save(judging(own.sentences[0], 'mogs', cat, true));
    expect(await seenBy(bob)).toEqual(found);
  });

  it('does not store a block that a save has overtaken', async () => {
    const en = await desk.wordnet();
    await nearBlockEnd();
    const { corpus, sentences } = await desk.corpus(en.wordnet, 'A cat.');
    const [slot] = await replica.blocks.slotsOf(await requireCorpus(deps.store.read, corpus));
    await inSnapshot(deps.store, (db) => slot.load(db, signal));
    await desk.save(judging(sentences[0], 'cat', en.cat));
    await slot.store(deps.store);
    expect(await storedBlocks(corpus)).toMatchObject([{ basis: '' }]);
  });

  it('builds a block again if its row cannot be read, and leaves none of a deleted corpus', async () => {
    const en = await desk.wordnet();
    await nearBlockEnd();
    const { corpus } = await desk.corpus(en.wordnet, textOf(0, 7));
    await prepare();
    const [{ corpus_number }] = await storedBlocks(corpus);
    await deps.store.write((tx) =>
      tx
        .updateTable('index_blocks')
        .set({ content: Buffer.from('damaged') })
        .where('corpus_number', '=', corpus_number)
        .execute(),
    );
    await expectAsReadThrough(corpus, ann, 0);

    await desk.corpora.deleteCorpus({ corpus });
    const rows = deps.store.read.selectFrom('index_blocks').select('block');
    await eventually(async () =>
      expect(await rows.where('corpus_number', '=', corpus_number).execute()).toEqual([]),
    );
  });

  it('has a new format whenever the same sentences give another block', async () => {
    const en = await desk.wordnet();
    await nearBlockEnd();
    const { corpus: id, sentences } = await desk.corpus(en.wordnet, SENTENCES.join(' '));
    const corpus = await requireCorpus(deps.store.read, id);
    const number = Math.floor(sentences[0].id / BLOCK_SIZE);
    const block = await buildBlock(deps.store.read, corpus, number, signal);
    const digest = createHash('sha1').update(JSON.stringify({ ...block, number: 0 }));
    // If the digest has changed, raise `FORMAT`.
    expect([basisOf(corpus), digest.digest('hex')]).toEqual([
      '1 0 en',
      '9a9667e8e113adc99be15f04ae2906992e480a93',
    ]);
  });
});
