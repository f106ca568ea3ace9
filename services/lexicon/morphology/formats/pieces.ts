import { ReadMorphologyResponse } from '@proto/lexicon/v1/morphology';

/** Leaves room within 64 kB for a field's tag and length. */
export const MAX_PIECE_BYTES = 63_990;

/** Gathers items into encoded responses of at most 64 kB. */
export class Pieces<Item> {
  private readonly done: Uint8Array[] = [];
  private items: Item[] = [];
  private bytes = 0;

  constructor(private readonly response: (items: Item[]) => Partial<ReadMorphologyResponse>) {}

  /** `bytes` is the most that the item takes when encoded. */
  add(item: Item, bytes: number): void {
    if (this.bytes + bytes > MAX_PIECE_BYTES) this.flush();
    this.items.push(item);
    this.bytes += bytes;
  }

  finish(): Uint8Array[] {
    if (this.items.length > 0) this.flush();
    return this.done;
  }

  private flush(): void {
    const response = { forms: [], affixes: '', stems: '', ...this.response(this.items) };
    this.done.push(ReadMorphologyResponse.encode(response).finish());
    [this.items, this.bytes] = [[], 0];
  }
}
