import type { Sentence } from '@proto/annotation/v1/model';
import { joinWords, type Text, textOf } from '../../encoder/vectors/texts';
import { add, type Bag, type Counts, overlap, Rarity, weightsByStem } from './rarity';
import { type Wording, wordingOf } from './words';

/** A stored sentence. */
export interface Passage extends Wording {
  readonly documentId: number;
  readonly index: number;
  /** Its tokens as they are written, for the encoder. */
  readonly words: string;
}

export function passageOf({ documentId, index, tokens }: Sentence): Passage {
  const { forms, stems, classes } = wordingOf(tokens);
  const words = joinWords(tokens.map(({ form }) => form));
  return { forms, stems, classes, documentId, index, words };
}

const texts = new WeakMap<Passage, Text>();

export function textOfPassage(passage: Passage): Text {
  let text = texts.get(passage);
  if (!text) texts.set(passage, (text = textOf('sentence', passage.words)));
  return text;
}

/** What a document is about. */
export interface Topic {
  readonly weights: Counts;
  /** The cosine of this document and another of the library. */
  likeness(documentId: number): number;
}

const REMEMBERED_TOPICS = 32;

function same(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((code, at) => code === b[at]);
}

/** The words of all the texts that are bound to one wordnet, without their judgements. */
export class Library {
  readonly rarity: Rarity;
  private readonly documents = new Map<number, Passage[]>();
  private readonly topics = new Map<number, Topic>();

  /** With `stored`, it holds a text that is in no corpus, beside that library and without changing it. */
  constructor(private readonly stored?: Library) {
    this.rarity = new Rarity(stored?.rarity);
  }

  /** Takes in a sentence. If its words are as they were, so is the passage. */
  put(sentence: Sentence): Passage {
    const { documentId, index } = sentence;
    let passages = this.documents.get(documentId);
    if (!passages) this.documents.set(documentId, (passages = []));
    const passage = passageOf(sentence);
    const { words, stems, classes } = passage;
    const old = passages.at(index);
    if (old?.classes === classes && old.words === words && same(old.stems, stems)) return old;
    if (old) this.rarity.count(old.stems, -1);
    this.rarity.count(stems, 1);
    this.topics.clear();
    return (passages[index] = passage);
  }

  /** A document's passages, in order. */
  passages(documentId: number): readonly Passage[] {
    return this.documents.get(documentId) ?? [];
  }

  topic(documentId: number): Topic {
    const known = this.topics.get(documentId);
    if (known) return known;
    const weights = weightsByStem(this.bag(documentId));
    const cosines = new Map<number, number>();
    const likeness = (other: number): number => {
      let cosine = cosines.get(other);
      if (cosine === undefined) cosines.set(other, (cosine = overlap(this.bag(other), weights)));
      return cosine;
    };
    if (this.topics.size === REMEMBERED_TOPICS) this.topics.clear();
    this.topics.set(documentId, { weights, likeness });
    return { weights, likeness };
  }

  private bag(documentId: number): Bag {
    if (this.stored && !this.documents.has(documentId)) return this.stored.bag(documentId);
    const passages = this.passages(documentId);
    return this.rarity.bagOf(passages, () => {
      const counts: Counts = new Map();
      passages.forEach(({ stems }) => stems.forEach((stem) => add(counts, stem)));
      return counts;
    });
  }
}
