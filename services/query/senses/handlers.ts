import { bind, type Binding } from '@libs/platform/rpc/server';
import { Sort } from '@proto/lexicon/v1/model';
import {
  type Counterpart,
  type FindMultiwordsRequest,
  type Multiword,
  type Word,
  type SenseIds,
  type SenseName,
  SenseServiceDefinition,
} from '@proto/query/v1/sense';
import type { Engine } from '../engine';
import { lowestIds } from '../graph/lowest-ids';
import { stepsOf } from '../graph/relations/named-steps';
import { Pacer } from '../pacer';
import { summaryOf } from '../views/summaries';
import { Vocabulary } from '../words/vocabulary';
import { candidatesOf } from './candidates';
import { counterpartOf } from './counterparts';
import { MultiwordFinder } from './multiwords';
import { profileOf } from './profiles';
import { nameSense, resolveSense } from './sense-names';

export function senseBinding({ snapshotAt, evaluator, lemmatisers }: Engine): Binding {
  async function finderFor(
    { wordnet, minRevision, learning }: Omit<FindMultiwordsRequest, 'sentences' | 'maxGap'>,
    words: readonly Word[],
    pacer: Pacer,
  ): Promise<MultiwordFinder> {
    const snapshot = await snapshotAt(minRevision, wordnet);
    const forms = words.map(({ form }) => form);
    return MultiwordFinder.open(
      await lemmatisers.open(snapshot, wordnet, pacer, { learning, forms }),
      pacer,
    );
  }

  return bind(SenseServiceDefinition, {
    async findCandidates(request, { signal }) {
      const pacer = new Pacer(signal);
      const finder = await finderFor(request, request.words, pacer);
      const { snapshot } = finder.lemmatiser.vocabulary;
      const lists = await pacer.map(request.words, (word) =>
        candidatesOf(finder, word, request.allLemmas),
      );
      const summarised = request.withSummaries ? lists.flatMap(({ candidates }) => candidates) : [];
      const ids = new Set(summarised.map(({ synsetId }) => synsetId));
      const synsets = await pacer.map(ids, (id) => summaryOf(snapshot, snapshot.nodeOf(id)));
      return { lists, synsets, revision: snapshot.revision };
    },

    async findMultiwords(request, { signal }) {
      const pacer = new Pacer(signal);
      const finder = await finderFor(
        request,
        request.sentences.flatMap(({ words }) => words),
        pacer,
      );
      const multiwords: Multiword[] = [];
      for (const [sentence, { words }] of request.sentences.entries()) {
        for (const found of await finder.find(words, request.maxGap, pacer))
          multiwords.push({ sentence, ...found });
      }
      return { multiwords, revision: finder.lemmatiser.vocabulary.snapshot.revision };
    },

    async getSpellings(request, { signal }) {
      const pacer = new Pacer(signal);
      const finder = await finderFor(request, request.words, pacer);
      const { snapshot } = finder.lemmatiser.vocabulary;
      const parts = request.withCompanions ? await snapshot.index('part', pacer) : undefined;
      return { words: await pacer.map(request.words, (word) => finder.spellingsOf(word, parts)) };
    },

    async getFunctionWords({ wordnet, learning, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision, wordnet);
      return {
        forms: await lemmatisers.functionWords(snapshot, wordnet, new Pacer(signal), learning),
      };
    },

    async findLiterals({ wordnet, words, minRevision }, { signal }) {
      const pacer = new Pacer(signal);
      const vocabulary = await Vocabulary.open(
        await snapshotAt(minRevision, wordnet),
        wordnet,
        pacer,
      );
      await vocabulary.prepareFallbacks(pacer);
      const found = await pacer.map(
        words,
        (word) => vocabulary.withoutMarks(vocabulary.key(word)).length > 0,
      );
      return { words: words.filter((_, at) => found[at]) };
    },

    async resolveSenses({ wordnet, names, words, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision, wordnet);
      const pacer = new Pacer(signal);
      const senses: SenseIds[] = [];
      for (const [at, name] of names.entries()) {
        senses.push(await resolveSense(snapshot, { wordnet, name, word: words[at] ?? '' }, pacer));
      }
      return { senses, revision: snapshot.revision };
    },

    async nameSenses({ senses, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision);
      const pacer = new Pacer(signal);
      const names: SenseName[] = [];
      for (const sense of senses) names.push(await nameSense(snapshot, sense, pacer));
      return { names, revision: snapshot.revision };
    },

    async findCounterparts({ wordnet, senses, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision);
      const pacer = new Pacer(signal);
      const counterparts: Counterpart[] = [];
      for (const sense of senses)
        counterparts.push(await counterpartOf(snapshot, wordnet, sense, pacer));
      return { counterparts, revision: snapshot.revision };
    },

    async selectIds({ formula, wordnet, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision, wordnet || undefined);
      const found = await evaluator.select(snapshot, formula, { wordnet, signal });
      const ids = (sort: Sort): number[] =>
        Array.from(lowestIds(snapshot, found.intersection(snapshot.objects(sort))));
      const { revision } = snapshot;
      return { synsetIds: ids(Sort.SYNSET), literalIds: ids(Sort.LITERAL), revision };
    },

    async getProfiles({ synsetIds, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision);
      const pacer = new Pacer(signal);
      const ili = await stepsOf(snapshot, 'ili', false, pacer);
      const synsets = synsetIds
        .map((id) => snapshot.nodeOf(id))
        .filter((node) => snapshot.sortOf(node) === Sort.SYNSET);
      const profiles = await pacer.map(synsets, (synset) => profileOf(snapshot, ili, synset));
      return { profiles, revision: snapshot.revision };
    },
  });
}
