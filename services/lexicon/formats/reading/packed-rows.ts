// The garbage collector visits every object that is kept, again and again. Records that wait for the
// end of a file are packed into a few long strings instead, which also takes a fifth of the memory.
import { IntList } from './columns';

const PAGE_CODES = 2 ** 14;

interface Page {
  /** Whole numbers, in seven bits to a character. */
  readonly codes: string;
  readonly texts: string;
}

/** Takes a record's values in turn. */
export class Packer {
  private codes = Buffer.alloc(2 * PAGE_CODES);
  private texts: string[] = [];
  codeCount = 0;
  textLength = 0;

  constructor(private readonly others: unknown[]) {}

  /** From 0 to 2³¹ − 1. */
  number(value: number): void {
    if (this.codeCount + 5 > this.codes.length)
      this.codes = Buffer.concat([this.codes, this.codes]);
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.codes[this.codeCount++] = rest | 0x80;
    this.codes[this.codeCount++] = rest;
  }

  flag(value: boolean): void {
    this.number(value ? 1 : 0);
  }

  text(value: string): void {
    this.number(value.length);
    if (value === '') return;
    this.texts.push(value);
    this.textLength += value.length;
  }

  list<Item>(items: readonly Item[], pack: (item: Item, packer: Packer) => void): void {
    this.number(items.length);
    for (let at = 0; at < items.length; at++) pack(items[at], this);
  }

  /** What few records have, or many in a row share, is kept as it is. */
  other(value: unknown): void {
    const { others } = this;
    if (value !== undefined && value !== others[others.length - 1]) others.push(value);
    this.number(value === undefined ? 0 : others.length - 1);
  }

  endPage(): Page {
    const codes = this.codes.toString('latin1', 0, this.codeCount);
    const page = { codes, texts: this.texts.join('') };
    [this.texts, this.codeCount, this.textLength] = [[], 0, 0];
    return page;
  }
}

/** Gives a record's values in the order in which they were packed. */
export class Unpacker {
  private textAt: number;

  constructor(
    private readonly page: Page,
    private codeAt: number,
    private readonly others: readonly unknown[],
  ) {
    this.textAt = this.number();
  }

  number(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const code = this.page.codes.charCodeAt(this.codeAt++);
      value |= (code & 0x7f) << shift;
      if (code < 0x80) return value;
    }
  }

  flag(): boolean {
    return this.number() === 1;
  }

  text(): string {
    const length = this.number();
    return length === 0 ? '' : this.page.texts.slice(this.textAt, (this.textAt += length));
  }

  list<Item>(unpack: (unpacker: Unpacker) => Item): Item[] {
    const items = new Array<Item>(this.number());
    for (let at = 0; at < items.length; at++) items[at] = unpack(this);
    return items;
  }

  other<Value>(): Value {
    return this.others[this.number()] as Value;
  }
}

/** Law: `unpack` gives a record equal to the one that `pack` took. */
export interface Packing<Row> {
  readonly pack: (row: Row, packer: Packer) => void;
  readonly unpack: (unpacker: Unpacker) => Row;
}

/** A list of records, which are packed once they are put away. */
export class PackedRows<Row> {
  private readonly others: unknown[] = [undefined];
  private readonly packer = new Packer(this.others);
  private readonly pages: Page[] = [];
  /** For each packed record, its page and its place there. */
  private readonly starts = new IntList();
  private fresh: Row[] = [];
  private readonly reopened = new Map<number, Row>();
  length = 0;

  constructor(private readonly packing: Packing<Row>) {}

  /** The record may be changed until the next `putAway`. */
  add(row: Row): void {
    this.fresh.push(row);
    this.length++;
  }

  putAway(): void {
    const { packer, pages, starts } = this;
    if (this.fresh.length === 0) return;
    for (const row of this.fresh) {
      starts.push(pages.length);
      starts.push(packer.codeCount);
      packer.number(packer.textLength);
      this.packing.pack(row, packer);
      if (packer.codeCount >= PAGE_CODES) pages.push(packer.endPage());
    }
    this.fresh = [];
  }

  /** The record or a copy of it, so a change may or may not last. */
  get(index: number): Row {
    const packed = this.length - this.fresh.length;
    if (index >= packed) return this.fresh[index - packed];
    const open = this.reopened.size > 0 ? this.reopened.get(index) : undefined;
    return open ?? this.packing.unpack(this.unpackerAt(index));
  }

  /** The record itself, to be changed. If it was packed, it stays unpacked from now on. */
  open(index: number): Row {
    const row = this.get(index);
    if (index < this.length - this.fresh.length) this.reopened.set(index, row);
    return row;
  }

  /** For reading only the first values of a packed record. */
  unpackerAt(index: number): Unpacker {
    const page = this.starts.at(2 * index);
    if (page === this.pages.length) this.pages.push(this.packer.endPage());
    return new Unpacker(this.pages[page], this.starts.at(2 * index + 1), this.others);
  }
}
