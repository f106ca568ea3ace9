import { languageOf } from '@libs/text/languages';
import { withoutMarks } from '@libs/wordnet/text';
import { Learning } from '@proto/query/v1/sense';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { Vocabulary } from '../words/vocabulary';
import { EndingLearner, samplesOf } from './ending-learner';
import { FormTable } from './form-table';
import { functionWordsIn } from './function-words';
import { Lemmatiser } from './lemmatiser';
import type { Morphologies } from './morphologies';
import type { WordUseFeed } from './word-use';

export interface LemmatiserOptions {
  readonly learning?: Learning;
  /** The request's own forms, in case they are to be learnt from. */
  readonly forms?: readonly string[];
}

/** Gathers all that is known of a wordnet's forms, and keeps what takes long to learn. */
export class Lemmatisers {
  private readonly learners = new Map<string, EndingLearner>();

  constructor(
    private readonly morphologies: Pick<Morphologies, 'of'>,
    private readonly wordUse: Pick<WordUseFeed, 'current'>,
  ) {}

  async open(
    snapshot: Snapshot,
    wordnet: string,
    pacer: Pacer,
    { learning = Learning.create(), forms = [] }: LemmatiserOptions = {},
  ): Promise<Lemmatiser> {
    const vocabulary = await (
      await Vocabulary.open(snapshot, wordnet, pacer)
    ).prepareFallbacks(pacer);
    const { catalog } = snapshot;
    const files = await this.morphologies.of(catalog.requireWordnet(wordnet), catalog);
    if (languageOf(vocabulary.language).inflection) return new Lemmatiser(vocabulary, files);

    const { texts, pairs, confirmed } = await this.wordUse.current(
      vocabulary.language,
      learning.untaughtBy,
    );
    const sources = [...files, texts];
    const learner = this.learnerOf(snapshot, wordnet);
    const learnt = await learner.current(vocabulary, files, texts);
    const keys = learning.fromRequest
      ? forms.map((form) => withoutMarks(vocabulary.key(form)))
      : [];
    const fresh = new Set(keys.filter((key) => !learnt.forms.has(key)));
    const endings =
      fresh.size > 0
        ? await learnt.endings.learn(samplesOf(fresh, sources), pacer)
        : learnt.endings;
    const occurs = (word: string): boolean => learnt.forms.has(word) || fresh.has(word);
    return new Lemmatiser(vocabulary, [...sources, pairs], {
      endings,
      confirmed,
      examples: learner.examples,
      occurs,
    });
  }

  async functionWords(
    snapshot: Snapshot,
    wordnet: string,
    pacer: Pacer,
    { untaughtBy } = Learning.create(),
  ): Promise<string[]> {
    const vocabulary = await Vocabulary.open(snapshot, wordnet, pacer);
    const { catalog } = snapshot;
    const files = await this.morphologies.of(catalog.requireWordnet(wordnet), catalog);
    const { texts } = await this.wordUse.current(vocabulary.language, untaughtBy);
    return functionWordsIn(
      [...files.filter((file) => file instanceof FormTable), texts],
      vocabulary,
      pacer,
    );
  }

  private learnerOf({ log, catalog }: Snapshot, wordnet: string): EndingLearner {
    for (const [id, learner] of this.learners) {
      if (learner.log !== log || !catalog.wordnets.has(id)) this.learners.delete(id);
    }
    const learner = this.learners.get(wordnet) ?? new EndingLearner(log);
    this.learners.set(wordnet, learner);
    return learner;
  }
}
