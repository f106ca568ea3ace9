// A large wordnet has over a million ids and links. Held as objects while it is read, they cost
// more in cache misses and garbage collection than the parsing does.

/** A list of whole numbers that grows. Places that were never set hold 0. */
export class IntList {
  private values = new Int32Array(256);
  length = 0;

  at(index: number): number {
    return index < this.length ? this.values[index] : 0;
  }

  set(index: number, value: number): void {
    if (index >= this.values.length) {
      const larger = new Int32Array(index * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[index] = value;
    if (index >= this.length) this.length = index + 1;
  }

  push(value: number): void {
    this.set(this.length, value);
  }
}

/** Lists of whole numbers, each under a whole number. */
export class IntLists {
  private readonly values = new IntList();
  // Places in `values`, plus 1.
  private readonly firsts = new IntList();
  private readonly lasts = new IntList();
  private readonly nexts = new IntList();

  add(key: number, value: number): void {
    this.values.push(value);
    const [last, place] = [this.lasts.at(key), this.values.length];
    if (last === 0) this.firsts.set(key, place);
    else this.nexts.set(last, place);
    this.lasts.set(key, place);
  }

  get(key: number): number[] {
    const list: number[] = [];
    for (let place = this.firsts.at(key); place !== 0; place = this.nexts.at(place)) {
      list.push(this.values.at(place - 1));
    }
    return list;
  }
}

/** The list with one more item. `push` would reserve room for 17, and most lists stay at 1 or 2. */
export function appended<Item>(list: Item[] | undefined, item: Item): Item[] {
  if (!list?.length) return [item];
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  list.push(item);
  return list;
}

const { imul } = Math;
const WIDE = 0xff;
/** Unknown to whoever made the file, so that its ids cannot be chosen to collide. */
const SEED = Math.floor(Math.random() * 2 ** 31);

/** Numbers different texts from 0, in the order in which they are first met. */
export class TextNumbers {
  /** A byte for each UTF-16 unit below `WIDE`, and for any other `WIDE` and then its two. */
  private characters = new Uint8Array(2 ** 10);
  /** Text `n` lies between `ends[n]` and `ends[n + 1]`. */
  private readonly ends = new IntList();
  /** Open addressing: pairs of a hash and its text's number plus 1. */
  private table = new Int32Array(2 ** 8);
  size = 0;

  numberOf(text: string): number {
    const start = this.ends.at(this.size);
    if (start + 3 * text.length > this.characters.length) {
      const larger = new Uint8Array(2 * start + 3 * text.length);
      larger.set(this.characters);
      this.characters = larger;
    }
    const { characters, table } = this;
    let hash = SEED;
    let end = start;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= WIDE) {
        characters[end++] = WIDE;
        characters[end++] = unit >> 8;
      }
      characters[end++] = unit;
      hash = imul(hash ^ unit, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let place = (hash << 1) & (table.length - 1);
    for (; table[place + 1] !== 0; place = (place + 2) & (table.length - 1)) {
      const number = table[place + 1] - 1;
      if (table[place] === hash && this.equals(number, start, end)) return number;
    }
    table[place] = hash;
    table[place + 1] = ++this.size;
    this.ends.set(this.size, end);
    if (this.size * 3 > table.length) this.rehash();
    return this.size - 1;
  }

  textOf(number: number): string {
    const [start, end] = [this.ends.at(number), this.ends.at(number + 1)];
    return Buffer.from(this.characters.buffer, start, end - start)
      .toString('latin1')
      .replace(/\xff[^]{2}/g, (wide) =>
        String.fromCharCode((wide.charCodeAt(1) << 8) | wide.charCodeAt(2)),
      );
  }

  private equals(number: number, start: number, end: number): boolean {
    const { characters } = this;
    let other = this.ends.at(number);
    if (this.ends.at(number + 1) - other !== end - start) return false;
    for (let at = start; at < end; at++) if (characters[at] !== characters[other++]) return false;
    return true;
  }

  private rehash(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(old.length * 2));
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      let place = (old[at] << 1) & (table.length - 1);
      while (table[place + 1] !== 0) place = (place + 2) & (table.length - 1);
      table[place] = old[at];
      table[place + 1] = old[at + 1];
    }
  }
}
