import { randomInt } from 'node:crypto';
import type { Pacer } from '../../pacer';
import { affixesOf, scanAffixes } from './affixes';
import { IntList } from './int-list';

/** Consecutive texts as one string, in which a substring is found at the speed of memory. */
interface Block {
  readonly text: string;
  /** Where each text starts, and where the last ends. */
  readonly starts: Int32Array;
}

const BLOCK_TEXTS = 2048;
const SCAN_TEXTS = 16_384;
/** The hash's seed is random, so that no file can be made to fill one slot. */
const SEED = randomInt(2 ** 31);

/**
 * Gives each distinct text a code. The texts are UTF-8 in one buffer: as strings in a `Map` they
 * would take most of the start-up time, and keep the garbage collector busy ever after.
 */
export class TextTable {
  private bytes = Buffer.alloc(256);
  /** Where each text starts, by code, with one more item: where the next text will start. */
  private readonly starts = new IntList();
  private readonly hashes = new IntList();
  /** The hash table, with open addressing. Each slot holds a code plus 1, or 0. */
  private slots = new Int32Array(64);
  private longest = 0;
  private readonly blocks: (Block | undefined)[] = [];

  constructor() {
    this.starts.push(0);
  }

  get length(): number {
    return this.hashes.length;
  }

  /** The code of a text, or -1. */
  find(text: string): number {
    if (text.length > this.longest) return -1;
    const size = this.stage(text);
    return this.slots[this.slotOf(size, this.hashOf(size))] - 1;
  }

  /** The code of a text, new or not. */
  add(text: string): number {
    return this.keep(this.stage(text));
  }

  /** The code of ASCII bytes put in lower case, new or not, or -1 if they are not ASCII. */
  addLowerAscii(source: Uint8Array, start: number, end: number): number {
    const shift = this.reserve(end - start) - start;
    const { bytes } = this;
    for (let at = start; at < end; at++) {
      const byte = source[at];
      if (byte >= 0x80) return -1;
      bytes[at + shift] = byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
    }
    return this.keep(end - start);
  }

  at(code: number): string {
    const place = code % BLOCK_TEXTS;
    const { text, starts } = this.block(code - place);
    return text.slice(starts[place], starts[place + 1]);
  }

  /** The codes of the texts that contain any of the needles, each once. No needle may be empty. */
  async containing(needles: readonly string[], pacer: Pacer): Promise<IntList> {
    const codes = new IntList();
    for (let first = 0; first < this.length; first += BLOCK_TEXTS) {
      const known = codes.length;
      for (const needle of needles) {
        search(this.block(first), needle, first, codes);
        if (pacer.due) await pacer.pause();
      }
      if (needles.length === 1) continue;
      const distinct = new Set(codes.view().subarray(known));
      codes.length = known;
      for (const code of distinct) codes.push(code);
    }
    return codes;
  }

  /** The codes of the texts that start with one of some texts, and end with one of others. */
  async withAffixes(
    starts: readonly string[],
    ends: readonly string[],
    pacer: Pacer,
  ): Promise<IntList> {
    const codes = new IntList();
    const [heads, tails] = [affixesOf(starts, 0), affixesOf(ends, -1)];
    const count = this.length;
    for (let first = 0; first < count; first += SCAN_TEXTS) {
      const offsets = this.starts.items.subarray(first, Math.min(count, first + SCAN_TEXTS) + 1);
      scanAffixes(this.bytes, offsets, first, heads, tails, codes);
      if (pacer.due) await pacer.pause();
    }
    return codes;
  }

  /** Decodes the texts now, which the first `at` or `containing` would else have to. */
  async decode(pacer: Pacer): Promise<void> {
    for (let first = 0; first < this.length; first += BLOCK_TEXTS) {
      this.block(first);
      if (pacer.due) await pacer.pause();
    }
  }

  /** Makes room after the last text, and returns where that is. */
  private reserve(size: number): number {
    const start = this.starts.items[this.length];
    const needed = start + size;
    if (needed > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], needed + (needed >> 1));
    return start;
  }

  /** Writes a text after the last one, and returns its size. */
  private stage(text: string): number {
    const start = this.reserve(3 * text.length);
    return this.bytes.write(text, start);
  }

  private hashOf(size: number): number {
    const { bytes } = this;
    let hash = SEED;
    for (let at = this.starts.items[this.length], end = at + size; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x01000193);
    }
    return hash ^ (hash >>> 15);
  }

  /** The slot that the staged text has, or the free one that it would take. */
  private slotOf(size: number, hash: number): number {
    const { bytes, slots } = this;
    const starts = this.starts.items;
    const staged = starts[this.length];
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const code = slots[slot] - 1;
      if (code < 0) return slot;
      if (this.hashes.items[code] !== hash || starts[code + 1] - starts[code] !== size) continue;
      let same = 0;
      while (same < size && bytes[starts[code] + same] === bytes[staged + same]) same++;
      if (same === size) return slot;
    }
  }

  private keep(size: number): number {
    const hash = this.hashOf(size);
    const slot = this.slotOf(size, hash);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.starts.push(this.starts.items[this.length] + size);
    this.hashes.push(hash);
    this.slots[slot] = this.length;
    this.longest = Math.max(this.longest, size);
    if (2 * this.length > this.slots.length) this.rehash();
    return this.length - 1;
  }

  private rehash(): void {
    const slots = new Int32Array(2 * this.slots.length);
    for (let code = 0; code < this.length; code++) {
      let slot = this.hashes.items[code] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = code + 1;
    }
    this.slots = slots;
  }

  private block(first: number): Block {
    const known = this.blocks[first / BLOCK_TEXTS];
    if (known?.starts.length === Math.min(BLOCK_TEXTS, this.length - first) + 1) return known;
    const { bytes } = this;
    const offsets = this.starts.view().subarray(first, first + BLOCK_TEXTS + 1);
    const [start, end] = [offsets[0], offsets[offsets.length - 1]];
    const text = bytes.toString(undefined, start, end);
    const starts = offsets.map((offset) => offset - start);
    for (let place = 1; text.length !== end - start && place < starts.length; place++) {
      starts[place] = starts[place - 1] + utf16Length(bytes, offsets[place - 1], offsets[place]);
    }
    return (this.blocks[first / BLOCK_TEXTS] = { text, starts });
  }
}

function search({ text, starts }: Block, needle: string, first: number, codes: IntList): void {
  let place = 0;
  for (let at = text.indexOf(needle); at >= 0;) {
    while (starts[place + 1] <= at) place++;
    const inside = at + needle.length <= starts[place + 1];
    if (inside) codes.push(first + place);
    at = text.indexOf(needle, inside ? starts[place + 1] : at + 1);
  }
}

function utf16Length(bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] >> 6 !== 2) length += bytes[at] >= 0xf0 ? 2 : 1;
  }
  return length;
}
