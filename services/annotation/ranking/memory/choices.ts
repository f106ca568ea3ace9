import type { Sentence } from '@proto/annotation/v1/model';
import type { Passage } from './library';
import { type Occurrence, occurrenceOf } from './words';

/** A sense that a person gave a unit. */
export interface Choice extends Occurrence {
  readonly wording: Passage;
  /** The passage's document, kept here because sampling reads nothing else. */
  readonly documentId: number;
  readonly synsetId: number;
  readonly literalId: number;
  /** The choice's place in samples: as good as random, but the same on every replica. */
  readonly lot: number;
}

const NONE: readonly Choice[] = [];

function compare(a: Choice, b: Choice): number {
  return (
    a.lot - b.lot ||
    a.documentId - b.documentId ||
    a.wording.index - b.wording.index ||
    a.first - b.first ||
    a.literalId - b.literalId
  );
}

/** Lists of choices by id. Any list's start is a fair sample, whatever order they were made in. */
export class ChoiceIndex {
  private readonly lists = new Map<number, Choice[]>();

  get(id: number): readonly Choice[] {
    return this.lists.get(id) ?? NONE;
  }

  add(id: number, choice: Choice): void {
    const list = this.lists.get(id);
    if (!list) return void this.lists.set(id, [choice]);
    let [low, high] = [0, list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(list[middle], choice) < 0) low = middle + 1;
      else high = middle;
    }
    list.splice(low, 0, choice);
  }

  remove(id: number, choice: Choice): void {
    const list = this.lists.get(id);
    list?.splice(list.indexOf(choice), 1);
  }
}

const REMEMBERED_DOCUMENTS = 32;

/** The choices of the shared and gold layers, or of one annotator's own. */
export class Choices {
  readonly byLiteral = new ChoiceIndex();
  readonly bySynset = new ChoiceIndex();
  /** The choices by document, then by the sentence's index. */
  private readonly byPlace = new Map<number, (readonly Choice[])[]>();
  /** The choices by synset, for the documents that are being worked on. */
  private readonly byDocument = new Map<number, ChoiceIndex>();

  /** Takes in a sentence's judgements, in place of those that it had. */
  put(sentence: Sentence, passage: Passage): void {
    const { documentId, index } = sentence;
    let sentences = this.byPlace.get(documentId);
    if (!sentences) this.byPlace.set(documentId, (sentences = []));
    const local = this.byDocument.get(documentId);
    for (const choice of sentences[index] ?? NONE) {
      this.byLiteral.remove(choice.literalId, choice);
      this.bySynset.remove(choice.synsetId, choice);
      local?.remove(choice.synsetId, choice);
    }
    for (const choice of (sentences[index] = choicesIn(sentence, passage))) {
      this.byLiteral.add(choice.literalId, choice);
      this.bySynset.add(choice.synsetId, choice);
      local?.add(choice.synsetId, choice);
    }
  }

  /** The sentences that have a choice. */
  passages(): Passage[] {
    return [...this.byPlace.values()].flat().flatMap((choices) => choices.at(0)?.wording ?? []);
  }

  /** A document's choices by synset. */
  inDocument(documentId: number): ChoiceIndex {
    let index = this.byDocument.get(documentId);
    if (index) return index;
    if (this.byDocument.size === REMEMBERED_DOCUMENTS) this.byDocument.clear();
    this.byDocument.set(documentId, (index = new ChoiceIndex()));
    for (const choice of this.byPlace.get(documentId)?.flat() ?? NONE) {
      index.add(choice.synsetId, choice);
    }
    return index;
  }
}

/** Where the tokens are in their sentence, ascending. */
export function indicesOf({ tokens }: Sentence, tokenIds: readonly number[]): number[] {
  const indices = tokenIds.map((id) =>
    tokens[id - 1]?.id === id ? id - 1 : tokens.findIndex((token) => token.id === id),
  );
  return indices.filter((index) => index >= 0).sort((a, b) => a - b);
}

/** A judgement that was filled in, or that awaits review, is nobody's present opinion. */
function choicesIn(sentence: Sentence, wording: Passage): readonly Choice[] {
  const choices: Choice[] = [];
  const seed = wording.forms.reduce((sum, form) => Math.imul(sum, 31) ^ form, wording.index);
  for (const { tokenIds, judgement } of sentence.units) {
    if (!judgement || judgement.automatic || judgement.reviews.length > 0) continue;
    const indices = indicesOf(sentence, tokenIds);
    if (indices.length === 0) continue;
    const { first, last } = occurrenceOf(wording, indices);
    const lot = Math.imul(seed + first, 0x9e3779b1) >>> 2;
    for (const { synsetId, literalId } of judgement.senses) {
      choices.push({
        wording,
        first,
        last,
        documentId: wording.documentId,
        synsetId,
        literalId,
        lot,
      });
    }
  }
  return choices.length > 0 ? choices.slice() : NONE;
}
