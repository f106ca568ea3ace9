import type { Change } from '@proto/annotation/v1/annotation';
import type { Sentence } from '@proto/annotation/v1/model';
import { applyEdit } from '@libs/corpus/changes';

/** One layer's sentences as the server last gave them, under the changes that are on their way. */
export class SentenceCache {
  private readonly known = new Map<number, { sentence: Sentence; asOf: number }>();
  private readonly overlaid = new Map<number, { from: unknown[]; sentence: Sentence }>();
  private clock = 0;

  get ids(): number[] {
    return [...this.known.keys()];
  }

  /** The cache's clock. Take it before a read, and give it to `put` with the answer. */
  now(): number {
    return ++this.clock;
  }

  /** Takes sentences in, but for those of which it has a newer answer. Gives the ids of these. */
  put(sentences: readonly Sentence[], asOf = this.now()): number[] {
    const overtaken: number[] = [];
    for (const sentence of sentences) {
      if ((this.known.get(sentence.id)?.asOf ?? 0) > asOf) overtaken.push(sentence.id);
      else this.known.set(sentence.id, { sentence, asOf });
    }
    return overtaken;
  }

  forget(ids: readonly number[]): void {
    for (const id of ids) this.known.delete(id);
  }

  /** A sentence with the waiting changes made: the same object for as long as nothing in it changes. */
  get(id: number, waiting: readonly Change[]): Sentence | undefined {
    const known = this.known.get(id)?.sentence;
    const changes = waiting.filter(({ sentenceId }) => sentenceId === id);
    if (!known || changes.length === 0) {
      this.overlaid.delete(id);
      return known;
    }
    const from = [known, ...changes];
    const last = this.overlaid.get(id);
    if (last?.from.length === from.length && last.from.every((each, i) => each === from[i])) {
      return last.sentence;
    }
    const sentence = changes.reduce((each, { kind }) => applyEdit(each, kind), known);
    this.overlaid.set(id, { from, sentence });
    return sentence;
  }
}
