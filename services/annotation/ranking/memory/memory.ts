import { property } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import type { Sentence } from '@proto/annotation/v1/model';
import { withGuessedPos } from '../../analysis/tags';
import type { LayerRef, Texts } from '../ranker';
import { Choices } from './choices';
import { Library, passageOf } from './library';

/** What a ranking in one layer may draw on. */
export interface Knowledge {
  readonly library: Library;
  readonly choices: readonly Choices[];
}

/** The choices of one owner, while they are being read and afterwards. */
interface OwnerChoices {
  readonly choices: Choices;
  readonly loaded: Promise<void>;
  /** An annotator's judged sentences by id, to be read again when someone corrects their tokens. */
  readonly judged: Map<number, Sentence>;
  /** Changes that arrived during the reading, and that must come after it. */
  backlog?: [LayerRef, Sentence][];
}

const PUBLIC = '';

/**
 * The stored texts and choices, in compact form. They are read when first needed, and what is held
 * depends only on what is stored, never on the order of changes: so replicas agree.
 */
export class Memory {
  private readonly libraries = new Map<string, Library>();
  private readonly byOwner = new Map<string, OwnerChoices>();

  constructor(private readonly texts: Pick<Texts, 'layers' | 'documents'>) {}

  async knowledge({
    wordnet,
    annotator,
  }: Pick<LayerRef, 'wordnet' | 'annotator'>): Promise<Knowledge> {
    const choices: Choices[] = [];
    for (const owner of new Set([PUBLIC, annotator])) {
      const owned = this.byOwner.get(owner) ?? this.open(owner);
      await owned.loaded;
      choices.push(owned.choices);
    }
    return { library: this.library(wordnet), choices };
  }

  learn(layer: LayerRef, sentence: Sentence): void {
    const owned = this.byOwner.get(layer.annotator);
    if (owned?.backlog) owned.backlog.push([layer, sentence]);
    else if (owned) this.put(owned, layer, sentence);
  }

  private open(owner: string): OwnerChoices {
    const owned: OwnerChoices = {
      choices: new Choices(),
      judged: new Map(),
      backlog: [],
      loaded: this.texts
        .layers(owner || undefined)
        .then((layers) =>
          this.read(
            owned,
            layers.filter(({ annotator }) => annotator === owner),
          ),
        )
        .catch((error: unknown) => {
          this.byOwner.delete(owner);
          throw error;
        }),
    };
    this.byOwner.set(owner, owned);
    return owned;
  }

  private async read(owned: OwnerChoices, layers: readonly LayerRef[]): Promise<void> {
    for (const layer of layers) {
      try {
        for await (const sentences of this.texts.documents(layer)) {
          for (const sentence of sentences) this.put(owned, layer, sentence);
          await pause();
        }
      } catch (error) {
        // A corpus that was deleted meanwhile must not fail a ranking in another.
        if (property(error, 'code') !== 'not_found') throw error;
      }
    }
    for (const [layer, sentence] of owned.backlog ?? []) this.put(owned, layer, sentence);
    owned.backlog = undefined;
  }

  /** All layers share their tokens, and the library follows the public one. */
  private put({ choices, judged }: OwnerChoices, layer: LayerRef, stored: Sentence): void {
    // Only a sentence with a choice is compared by its parts of speech, so only it is worth tagging.
    const hasChoice = stored.units.some(
      ({ judgement }) => judgement?.senses.length && !judgement.automatic,
    );
    const sentence = hasChoice ? withGuessedPos(stored, layer.language) : stored;
    const { id, units } = sentence;
    if (layer.annotator !== PUBLIC) {
      if (!judged.has(id) && !units.some(({ judgement }) => judgement)) return;
      judged.set(id, sentence);
      choices.put(sentence, passageOf(sentence));
      return;
    }
    choices.put(sentence, this.library(layer.wordnet).put(sentence));
    for (const [annotator, owned] of this.byOwner) {
      const theirs = owned.judged.get(id);
      if (theirs) this.put(owned, { ...layer, annotator }, { ...theirs, tokens: stored.tokens });
    }
  }

  private library(wordnet: string): Library {
    let library = this.libraries.get(wordnet);
    if (!library) this.libraries.set(wordnet, (library = new Library()));
    return library;
  }
}
