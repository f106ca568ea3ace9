// Records stay in protobuf's wire form, and single fields are read from it: decoding whole records
// would take most of the start-up time, and keeping them decoded most of the memory.

/** The field numbers of `hydra.lexicon.v1`, which never change. */
export const SYNSET = {
  id: 1,
  wordnet: 2,
  sourceId: 3,
  pos: 4,
  ili: 6,
  definitions: 7,
  bcs: 8,
  lexfile: 9,
  gap: 10,
  literals: 11,
  notes: 12,
  links: 13,
  danglingLinks: 14,
  extra: 15,
  retiredNames: 16,
} as const;
export const LITERAL = {
  id: 1,
  word: 2,
  lemma: 3,
  sense: 4,
  key: 5,
  count: 6,
  sourceId: 7,
  forms: 9,
  notes: 10,
} as const;
export const NOTE = { id: 1, kind: 2, text: 3 } as const;
export const LINK = { source: 1, relation: 2, target: 3 } as const;
export const RETIRED_NAME = { kind: 1, name: 2 } as const;
/** The text of a definition or a form. */
export const TEXT = 1;

const VARINT = 0;
const FIXED_64 = 1;
const DELIMITED = 2;

/** Steps through the fields of one message. */
export class FieldCursor {
  field = 0;
  /** A number's value. */
  value = 0;
  /** Where a string or message starts. It ends at `at`. */
  start = 0;
  at = 0;
  bytes: Buffer = Buffer.alloc(0);
  private end = 0;

  open(bytes: Buffer, start: number, end: number): this {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    return this;
  }

  /** Opens the message that another cursor stands on. */
  enter(outer: FieldCursor): this {
    return this.open(outer.bytes, outer.start, outer.at);
  }

  next(): boolean {
    if (this.at >= this.end) return false;
    const tag = this.varint();
    const type = tag & 7;
    this.field = tag >>> 3;
    if (type === VARINT) {
      this.value = this.varint();
    } else {
      const length = type === DELIMITED ? this.varint() : type === FIXED_64 ? 8 : 4;
      this.start = this.at;
      this.at += length;
    }
    return true;
  }

  /** Moves on to the next occurrence of a field. */
  seek(field: number): boolean {
    while (this.next()) if (this.field === field) return true;
    return false;
  }

  text(): string {
    return this.bytes.toString(undefined, this.start, this.at);
  }

  private varint(): number {
    let byte = this.bytes[this.at++];
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = this.bytes[this.at++];
      if (shift < 32) value |= (byte & 0x7f) << shift;
    }
    return value;
  }
}

/** Numbers the few names that recur in every record, without decoding them each time. */
export class NameTable {
  readonly names: string[] = [''];
  private readonly codes = new Map([['', 0]]);
  private readonly recent: ({ bytes: Buffer; code: number } | undefined)[] = Array.from({
    length: 256,
  });

  /** The code of a name, or -1 if no record has had it. */
  find(name: string): number {
    return this.codes.get(name) ?? -1;
  }

  /** The code of the string that the cursor stands on. */
  read(cursor: FieldCursor): number {
    const { bytes, start, at: end } = cursor;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (hash * 31 + bytes[at]) & 0xff;
    const known = this.recent[hash];
    if (known?.bytes.length === end - start) {
      let at = start;
      while (at < end && known.bytes[at - start] === bytes[at]) at++;
      if (at === end) return known.code;
    }
    const name = cursor.text();
    const code = this.codes.get(name) ?? this.names.push(name) - 1;
    this.codes.set(name, code);
    this.recent[hash] = { bytes: bytes.subarray(start, end), code };
    return code;
  }
}
