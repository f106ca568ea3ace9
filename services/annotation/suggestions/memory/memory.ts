import { setImmediate as breathe } from 'node:timers/promises';
import { property } from '@libs/platform/errors';
import type { Sentence } from '@proto/annotation/v1/model';
import { withGuessedPos } from '../../analysis/tags';
import type { LayerRef, Texts } from '../ranker';
import { Choices } from './choices';
import { Library } from './library';
import { wordingOf } from './words';

/** What a ranking in one layer may draw on. */
export interface Knowledge {
  readonly library: Library;
  readonly choices: readonly Choices[];
}

/** The choices of one owner, while they are being read and afterwards. */
interface Shelf {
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
  private readonly shelves = new Map<string, Shelf>();

  constructor(private readonly texts: Pick<Texts, 'layers' | 'documents'>) {}

  async knowledge({ wordnet, annotator }: LayerRef): Promise<Knowledge> {
    const choices: Choices[] = [];
    for (const owner of new Set([PUBLIC, annotator])) {
      const shelf = this.shelves.get(owner) ?? this.open(owner);
      await shelf.loaded;
      choices.push(shelf.choices);
    }
    return { library: this.library(wordnet), choices };
  }

  learn(layer: LayerRef, sentence: Sentence): void {
    const shelf = this.shelves.get(layer.annotator);
    if (shelf?.backlog) shelf.backlog.push([layer, sentence]);
    else if (shelf) this.put(shelf, layer, sentence);
  }

  private open(owner: string): Shelf {
    const shelf: Shelf = {
      choices: new Choices(),
      judged: new Map(),
      backlog: [],
      loaded: this.texts
        .layers(owner || undefined)
        .then((layers) =>
          this.read(
            shelf,
            layers.filter(({ annotator }) => annotator === owner),
          ),
        )
        .catch((error: unknown) => {
          this.shelves.delete(owner);
          throw error;
        }),
    };
    this.shelves.set(owner, shelf);
    return shelf;
  }

  private async read(shelf: Shelf, layers: readonly LayerRef[]): Promise<void> {
    for (const layer of layers) {
      try {
        for await (const sentences of this.texts.documents(layer)) {
          for (const sentence of sentences) this.put(shelf, layer, sentence);
          await breathe();
        }
      } catch (error) {
        // A corpus that was deleted meanwhile must not fail a ranking in another.
        if (property(error, 'code') !== 'not_found') throw error;
      }
    }
    for (const [layer, sentence] of shelf.backlog ?? []) this.put(shelf, layer, sentence);
    shelf.backlog = undefined;
  }

  /** All layers share their tokens, and the library follows the public one. */
  private put({ choices, judged }: Shelf, layer: LayerRef, stored: Sentence): void {
    // Only a sentence with a choice is compared by its parts of speech, so only it is worth tagging.
    const hasChoice = stored.units.some(
      ({ judgement }) => judgement?.senses.length && !judgement.automatic,
    );
    const sentence = hasChoice ? withGuessedPos(stored, layer.language) : stored;
    const { id, documentId, index, tokens, units } = sentence;
    if (layer.annotator !== PUBLIC) {
      if (!judged.has(id) && !units.some(({ judgement }) => judgement)) return;
      judged.set(id, sentence);
      choices.put(sentence, { ...wordingOf(tokens), documentId, index });
      return;
    }
    choices.put(sentence, this.library(layer.wordnet).put(sentence));
    for (const [annotator, shelf] of this.shelves) {
      const theirs = shelf.judged.get(id);
      if (theirs) this.put(shelf, { ...layer, annotator }, { ...theirs, tokens: stored.tokens });
    }
  }

  private library(wordnet: string): Library {
    let library = this.libraries.get(wordnet);
    if (!library) this.libraries.set(wordnet, (library = new Library()));
    return library;
  }
}
