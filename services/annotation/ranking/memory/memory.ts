import { property } from '@libs/platform/errors';
import { giveWay } from '@libs/platform/idle';
import { mapPausing, pause } from '@libs/platform/pause';
import type { Sentence } from '@proto/annotation/v1/model';
import { withGuessedPos } from '../../analysis/tags';
import type { LayerRef, Texts } from '../ranker';
import { Choices } from './choices';
import { Library, passageOf } from './library';

/** What a ranking in one layer may draw on. */
export interface Knowledge {
  readonly library: Library;
  readonly choices: readonly Choices[];
  /** Set while the corpora are still being read. */
  readonly partial?: boolean;
}

/** The choices of one owner, while they are being read and afterwards. */
interface OwnerChoices {
  readonly choices: Choices;
  readonly loaded: Promise<void>;
  /** Settles once the head start has been read, or all that there is. */
  readonly begun: Promise<void>;
  /** The documents that were read out of turn, for someone who had opened them. */
  readonly early: Set<number>;
  /** An annotator's judged sentences by id, to be read again when someone corrects their tokens. */
  readonly judged: Map<number, Sentence>;
  /** Changes that arrived during the reading, and that must come after it. */
  backlog?: [LayerRef, Sentence][];
}

const PUBLIC = '';
/** Just after a start, a person waits for so many sentences to be read, and not for large corpora. */
const HEAD_START = 500;
const SLICE_SENTENCES = 50;

/**
 * The stored texts and choices, in compact form. They are read when first needed, and what is held
 * depends only on what is stored, never on the order of changes: so replicas agree.
 */
export class Memory {
  private readonly libraries = new Map<string, Library>();
  private readonly byOwner = new Map<string, OwnerChoices>();
  /** How many rankings are waiting for the reading. With none, it gives way to other work. */
  private waiting = 0;

  constructor(private readonly texts: Pick<Texts, 'layers' | 'documents'>) {}

  async knowledge({
    wordnet,
    annotator,
  }: Pick<LayerRef, 'wordnet' | 'annotator'>): Promise<Knowledge> {
    const choices: Choices[] = [];
    for (const owner of new Set([PUBLIC, annotator])) {
      const owned = this.choicesOf(owner);
      await this.hurry(owned.loaded);
      choices.push(owned.choices);
    }
    return { library: this.library(wordnet), choices };
  }

  /** All that is known, or while large corpora are being read, these documents and what has been read so far. */
  async knowledgeSoFar(layer: LayerRef, documentIds: Iterable<number>): Promise<Knowledge> {
    const choices: Choices[] = [];
    let partial = false;
    for (const annotator of new Set([PUBLIC, layer.annotator])) {
      const owned = this.choicesOf(annotator);
      await this.hurry(owned.begun);
      for (const id of documentIds) await this.readEarly(owned, { ...layer, annotator }, id);
      partial ||= owned.backlog !== undefined;
      choices.push(owned.choices);
    }
    return { library: this.library(layer.wordnet), choices, partial };
  }

  /** The choices of the shared and gold layers, for work that nobody waits for. */
  async publicChoices(): Promise<Choices> {
    const { loaded, choices } = this.choicesOf(PUBLIC);
    await loaded;
    return choices;
  }

  learn(layer: LayerRef, sentence: Sentence): void {
    const owned = this.byOwner.get(layer.annotator);
    owned?.backlog?.push([layer, sentence]);
    if (owned && (!owned.backlog || owned.early.has(sentence.documentId)))
      this.put(owned, layer, sentence);
  }

  private async hurry(reading: Promise<void>): Promise<void> {
    this.waiting++;
    await reading.finally(() => this.waiting--);
  }

  private choicesOf(owner: string): OwnerChoices {
    const known = this.byOwner.get(owner);
    if (known) return known;
    let begin = (): void => undefined;
    const loaded = this.texts
      .layers(owner || undefined)
      .then((layers) =>
        this.read(
          owned,
          layers.filter(({ annotator }) => annotator === owner),
          begin,
        ),
      )
      .catch((error: unknown) => {
        this.byOwner.delete(owner);
        throw error;
      });
    const begun = Promise.race([loaded, new Promise<void>((resolve) => (begin = resolve))]);
    // Whoever needs the one may not await the other.
    begun.catch(() => undefined);
    const owned: OwnerChoices = {
      choices: new Choices(),
      judged: new Map(),
      early: new Set(),
      backlog: [],
      loaded,
      begun,
    };
    this.byOwner.set(owner, owned);
    return owned;
  }

  private async read(
    owned: OwnerChoices,
    layers: readonly LayerRef[],
    begin: () => void,
  ): Promise<void> {
    let count = 0;
    for (const layer of layers) {
      try {
        for await (const sentences of this.texts.documents(layer)) {
          for (const sentence of sentences) {
            this.put(owned, layer, sentence);
            if (++count === HEAD_START) begin();
            if (count % SLICE_SENTENCES === 0) await (this.waiting > 0 ? pause() : giveWay());
          }
        }
      } catch (error) {
        // A corpus that was deleted meanwhile must not fail a ranking in another.
        if (property(error, 'code') !== 'not_found') throw error;
      }
    }
    for (const [layer, sentence] of owned.backlog ?? []) this.put(owned, layer, sentence);
    owned.backlog = undefined;
  }

  /** The backlog comes after this too, so it cannot leave an old sentence behind. */
  private async readEarly(owned: OwnerChoices, layer: LayerRef, documentId: number): Promise<void> {
    if (!owned.backlog || owned.early.has(documentId)) return;
    for await (const sentences of this.texts.documents(layer, documentId)) {
      await mapPausing(sentences, (sentence) => owned.backlog && this.put(owned, layer, sentence));
    }
    owned.early.add(documentId);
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
