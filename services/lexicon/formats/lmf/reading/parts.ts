// What is kept of a lexicon's entries, senses and synsets until all of them are read.
import type { Place } from '@libs/platform/files/input-file';
import type { Literal, Synset } from '@proto/lexicon/v1/model';
import type { Attributes, KeptElement } from '../../extra';
import { IntList } from '../../reading/columns';
import { LITERAL, SYNSET } from '../../reading/packing';
import { type Packer, type Packing, PackedRows } from '../../reading/packed-rows';
import type { Annex } from '../annex';
import type { EntryForm, EntryHead } from '../entry-element';

/** The number of an id. It exists from the first mention, which may be a reference. */
export type Slot = number;

interface Draft extends Place {
  /** Its place among the elements of its kind. */
  readonly index: number;
  readonly slot: Slot;
}

export interface EntryDraft extends EntryHead, Draft {
  /** Whether an export would make the same id again, so that it need not be stored. */
  readonly madeId: boolean;
}

/** A `Sense` or `Synset` element. */
interface PartDraft extends Draft {
  readonly annex: Annex | undefined;
  attributes: Attributes | undefined;
  children: KeptElement[] | undefined;
}

export interface SenseDraft extends PartDraft {
  /** The index of its entry. */
  readonly entry: number;
  readonly literal: Literal;
  frames: string[] | undefined;
}

export interface SynsetDraft extends PartDraft {
  readonly synset: Synset;
  /** Empty unless the attribute lists more than one. */
  readonly members: readonly Slot[];
}

export type Part = SenseDraft | SynsetDraft;

export const NO_FORMS: readonly EntryForm[] = [];

function packDraft({ file, line, index, slot }: Draft, to: Packer): void {
  to.other(file);
  to.number(line);
  to.number(index);
  to.number(slot);
}

function packPart(part: PartDraft, to: Packer): void {
  packDraft(part, to);
  to.other(part.annex);
  to.other(part.attributes);
  to.other(part.children);
}

export const ENTRY: Packing<EntryDraft> = {
  pack(entry, to) {
    packDraft(entry, to);
    to.flag(entry.madeId);
    to.text(entry.word);
    to.text(entry.pos);
    to.other(entry.entry);
    to.other(entry.lemma);
    to.other(entry.forms === NO_FORMS ? undefined : entry.forms);
  },
  unpack: (from) => ({
    file: from.other(),
    line: from.number(),
    index: from.number(),
    slot: from.number(),
    madeId: from.flag(),
    word: from.text(),
    pos: from.text(),
    entry: from.other(),
    lemma: from.other(),
    forms: from.other<EntryForm[] | undefined>() ?? NO_FORMS,
  }),
};

export const SENSE: Packing<SenseDraft> = {
  pack(sense, to) {
    packPart(sense, to);
    to.number(sense.entry);
    LITERAL.pack(sense.literal, to);
    to.other(sense.frames);
  },
  unpack: (from) => ({
    file: from.other(),
    line: from.number(),
    index: from.number(),
    slot: from.number(),
    annex: from.other(),
    attributes: from.other(),
    children: from.other(),
    entry: from.number(),
    literal: LITERAL.unpack(from),
    frames: from.other(),
  }),
};

export const SYNSET_DRAFT: Packing<SynsetDraft> = {
  pack(draft, to) {
    packPart(draft, to);
    SYNSET.pack(draft.synset, to);
    to.list(draft.members, (slot) => to.number(slot));
  },
  unpack: (from) => ({
    file: from.other(),
    line: from.number(),
    index: from.number(),
    slot: from.number(),
    annex: from.other(),
    attributes: from.other(),
    children: from.other(),
    synset: SYNSET.unpack(from),
    members: from.list(() => from.number()),
  }),
};

/** Elements of one kind in the file's order, and the first that has each id. */
export class Drafts<Each extends Draft & { readonly annex?: Annex }> extends PackedRows<Each> {
  /** By index. */
  readonly slots = new IntList();
  /** By index: the id of the element's object, once that has a place in the wordnet; else 0. */
  readonly objectIds = new IntList();
  /** The indexes of those whose annex has links. */
  readonly linking: number[] = [];
  private readonly firsts = new IntList();

  override add(draft: Each): void {
    super.add(draft);
    this.slots.push(draft.slot);
    if (draft.annex?.links) this.linking.push(draft.index);
    if (!this.has(draft.slot)) this.firsts.set(draft.slot, this.length);
  }

  has(slot: Slot): boolean {
    return this.firsts.at(slot) !== 0;
  }

  /** -1 if none has the id. */
  indexOf(slot: Slot): number {
    return this.firsts.at(slot) - 1;
  }

  /** The element with the id, to be changed. */
  at(slot: Slot): Each | undefined {
    return this.has(slot) ? this.open(this.indexOf(slot)) : undefined;
  }
}
