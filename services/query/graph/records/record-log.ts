import { type NameKind, NoteKind, Synset } from '@proto/lexicon/v1/model';
import { IdMap } from '../collections/id-map';
import { IntList } from '../collections/int-list';
import { LinkTable } from './link-table';
import { FieldCursor, LINK, LITERAL, NameTable, NOTE, RETIRED_NAME, SYNSET, TEXT } from './wire';

/** What a node is. A note's kind is also the relation that leads to it. */
export const Kind = { NONE: 0, SYNSET: 1, LITERAL: 2, USAGE: 3, SNOTE: 4, LNOTE: 5 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** The version at which a node dies that is still alive. */
const NEVER = 2 ** 31 - 1;

const MIN_PAGE_BYTES = 2 ** 12;
const MAX_PAGE_BYTES = 2 ** 22;

/**
 * Every version of every synset, in the order of arrival. Nothing in it is overwritten: an edit
 * retires a record and appends another. So an edit costs only its own size, an index only ever
 * grows at its end, and a `Snapshot` stays true however long it is read.
 *
 * A record's objects are consecutive nodes: the synset, then its parts, each literal followed by
 * its notes. Node 0 stands for none.
 */
export class RecordLog {
  // By node.
  readonly id = new IntList();
  readonly kind = new IntList();
  readonly record = new IntList();
  readonly died = new IntList();
  /** The node that had the same id before, or 0. */
  readonly earlier = new IntList();
  private readonly start = new IntList();
  private readonly end = new IntList();

  // By record. The first two have one more item, where the next record will start.
  readonly firstNode = new IntList();
  readonly firstLink = new IntList();
  readonly wordnet = new IntList();
  readonly pos = new IntList();
  private readonly page = new IntList();

  /** The newest node with an id. */
  readonly latest = new IdMap();
  /** The records that have died, in that order. */
  readonly retired = new IntList();
  retiredNodes = 0;
  readonly links = new LinkTable();
  readonly wordnets = new NameTable();
  readonly partsOfSpeech = new NameTable();

  private readonly pages = [Buffer.alloc(MIN_PAGE_BYTES)];
  private pageFill = 0;
  private readonly outer = new FieldCursor();
  private readonly inner = new FieldCursor();
  private readonly innermost = new FieldCursor();

  constructor() {
    this.addNode(Kind.NONE, 0, 0);
    this.died.items[0] = 0;
    this.firstNode.push(1);
    this.firstLink.push(1);
  }

  get nodeCount(): number {
    return this.id.length;
  }

  get recordCount(): number {
    return this.page.length;
  }

  synsetOf(node: number): number {
    return this.firstNode.items[this.record.items[node]];
  }

  /** The node after the last one of this node's record. */
  endOf(node: number): number {
    return this.firstNode.items[this.record.items[node] + 1];
  }

  /** Appends an encoded `Synset`, and retires the one with its id as of `version`. */
  append(encoded: Uint8Array, version: number): void {
    const cursor = this.store(encoded);
    const synset = this.addNode(Kind.SYNSET, cursor.at, cursor.at + encoded.length);
    let wordnet = 0;
    let pos = 0;
    let linksStart = -1;
    for (let before = cursor.at; cursor.next(); before = cursor.at) {
      const { field } = cursor;
      if (field === SYNSET.id) this.identify(synset, cursor.value);
      else if (field === SYNSET.wordnet) wordnet = this.wordnets.read(cursor);
      else if (field === SYNSET.pos) pos = this.partsOfSpeech.read(cursor);
      else if (field === SYNSET.literals) this.addLiteral(cursor);
      else if (field === SYNSET.notes) this.addNote(cursor, Kind.SNOTE);
      else if (field === SYNSET.links && linksStart < 0) linksStart = before;
    }
    if (linksStart >= 0) {
      cursor.open(cursor.bytes, linksStart, this.end.items[synset]);
      while (cursor.seek(SYNSET.links)) this.addLink(this.inner.enter(cursor), synset);
    }
    this.page.push(this.pages.length - 1);
    this.wordnet.push(wordnet);
    this.pos.push(pos);
    this.firstNode.push(this.nodeCount);
    this.firstLink.push(this.links.length);
    this.retire(this.earlier.items[synset], version);
  }

  /** Ends the record of a synset's node as of `version`, unless it has ended already. */
  retire(synset: number, version: number): void {
    if (this.died.items[synset] !== NEVER || this.kind.items[synset] !== Kind.SYNSET) return;
    this.died.items.fill(version, synset, this.endOf(synset));
    this.retired.push(this.record.items[synset]);
    this.retiredNodes += this.endOf(synset) - synset;
  }

  /** Looks at the targets of new links, which may have arrived after them. */
  settleLinks(): void {
    const { links } = this;
    for (let link = links.likelyTarget.length; link < links.length; link++) {
      const target = this.latest.get(links.targetId.items[link]);
      links.likelyTarget.push(target);
      if (this.kind.items[target] === Kind.SYNSET) continue;
      links.intoLiterals.add(links.relation.items[link]);
    }
  }

  /** A cursor on a node's message. It is shared: use it up before reading anything else. */
  open(node: number): FieldCursor {
    const page = this.pages[this.page.items[this.record.items[node]]];
    return this.outer.open(page, this.start.items[node], this.end.items[node]);
  }

  text(node: number, field: number): string {
    const cursor = this.open(node);
    return cursor.seek(field) ? cursor.text() : '';
  }

  number(node: number, field: number): number {
    const cursor = this.open(node);
    return cursor.seek(field) ? cursor.value >>> 0 : 0;
  }

  /** The texts of a synset's definitions or a literal's forms. */
  texts(node: number, field: number): string[] {
    const texts: string[] = [];
    for (const cursor = this.open(node); cursor.seek(field);) {
      texts.push(this.inner.enter(cursor).seek(TEXT) ? this.inner.text() : '');
    }
    return texts;
  }

  /** A synset's retired names of one kind. */
  retiredNames(synset: number, kind: NameKind): string[] {
    const names: string[] = [];
    for (const cursor = this.open(synset); cursor.seek(SYNSET.retiredNames);) {
      const { inner } = this;
      if (!inner.enter(cursor).seek(RETIRED_NAME.kind) || inner.value !== Number(kind)) continue;
      if (inner.enter(cursor).seek(RETIRED_NAME.name)) names.push(inner.text());
    }
    return names;
  }

  encoded(synset: number): Buffer {
    return this.open(synset).bytes.subarray(this.start.items[synset], this.end.items[synset]);
  }

  decode(synset: number): Synset {
    return Synset.decode(this.encoded(synset));
  }

  private store(encoded: Uint8Array): FieldCursor {
    let page = this.pages[this.pages.length - 1];
    if (this.pageFill + encoded.length > page.length) {
      page = Buffer.alloc(Math.max(encoded.length, Math.min(2 * page.length, MAX_PAGE_BYTES)));
      this.pages.push(page);
      this.pageFill = 0;
    }
    page.set(encoded, this.pageFill);
    return this.outer.open(page, this.pageFill, (this.pageFill += encoded.length));
  }

  private addNode(kind: Kind, start: number, end: number): number {
    this.id.push(0);
    this.kind.push(kind);
    this.record.push(this.recordCount);
    this.died.push(NEVER);
    this.earlier.push(0);
    this.start.push(start);
    this.end.push(end);
    return this.nodeCount - 1;
  }

  private identify(node: number, id: number): void {
    this.id.items[node] = id;
    this.earlier.items[node] = this.latest.swap(id, node);
  }

  private addLiteral(outer: FieldCursor): void {
    const node = this.addNode(Kind.LITERAL, outer.start, outer.at);
    for (const cursor = this.inner.enter(outer); cursor.next();) {
      if (cursor.field === LITERAL.id) this.identify(node, cursor.value);
      else if (cursor.field === LITERAL.notes) this.addNote(cursor, Kind.LNOTE);
    }
  }

  private addNote(outer: FieldCursor, kind: Kind): void {
    const node = this.addNode(kind, outer.start, outer.at);
    for (const cursor = this.innermost.enter(outer); cursor.next();) {
      if (cursor.field === NOTE.id) this.identify(node, cursor.value);
      const usage = cursor.field === NOTE.kind && cursor.value === Number(NoteKind.USAGE);
      if (usage && kind === Kind.SNOTE) this.kind.items[node] = Kind.USAGE;
    }
  }

  private addLink(cursor: FieldCursor, synset: number): void {
    let source = 0;
    let relation = 0;
    let targetId = 0;
    while (cursor.next()) {
      if (cursor.field === LINK.source) source = this.latest.get(cursor.value);
      else if (cursor.field === LINK.relation) relation = this.links.relations.read(cursor);
      else if (cursor.field === LINK.target) targetId = cursor.value;
    }
    if (source >= synset) this.links.add(source, relation, targetId);
  }
}
