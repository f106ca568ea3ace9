import type { Place } from '@libs/platform/files/input-file';
import { normalise } from '@libs/wordnet/text';
import type { WordForm } from '@proto/lexicon/v1/morphology';
import { Pieces } from './pieces';
import { checkEntryCount, FLAWS, type ReadContext } from './reading';

const MAX_WORD_LENGTH = 1_000;
/** The tags and lengths of a `WordForm` and its fields, and its count. */
const FRAME_BYTES = 16;

/** Each form with each of its lemmas and parts of speech, once, in the order of the files. */
export class FormTable {
  private readonly counts = new Map<string, number>();

  constructor(private readonly context: ReadContext) {}

  get size(): number {
    return this.counts.size;
  }

  add({ form, lemma, pos, count }: WordForm, place: Place): void {
    if (Math.max(form.length, lemma.length) > MAX_WORD_LENGTH) {
      return this.context.flaws.add(FLAWS.longWord, place, form);
    }
    // No text that has been read holds a zero byte.
    const key = normalise([form, lemma, pos].join('\0'));
    this.counts.set(key, (this.counts.get(key) ?? 0) + count);
    checkEntryCount(this.size, place.file, this.context.limits);
  }

  pieces(): Uint8Array[] {
    const pieces = new Pieces<WordForm>((forms) => ({ forms }));
    for (const [key, count] of this.counts) {
      const [form, lemma, pos] = key.split('\0');
      pieces.add({ form, lemma, pos, count }, Buffer.byteLength(key) + FRAME_BYTES);
    }
    return pieces.finish();
  }
}
