import { type Literal, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import type { Place } from '@libs/platform/files/input-file';

import type { XmlElement } from '@libs/platform/files/xml-reader';
import { type Attributes, type Extra, extraText, keepAll, type KeptElement } from '../../extra';
import { leftover, otherAttributes } from '../../extra';
import { WordnetBuilder } from '../../reading/builder';
import { IntList, IntLists, TextNumbers } from '../../reading/columns';
import type { ReadContext } from '../../reading/context';
import { FLAWS } from '../../reading/flaw-kinds';

import { type Annex, ANNEX_ATTRIBUTE, readAnnex } from '../annex';
import { collapse } from '../conventions';
import { Drafts, ENTRY, type Part, SENSE, type Slot, SYNSET_DRAFT } from './parts';

export function attribute(element: XmlElement, name: string): string {
  return element.attributes[name]?.trim() ?? '';
}

/** The attributes that the model has no field for. */
export function unreadAttributes(
  element: XmlElement,
  taken: readonly string[],
  annex: Annex | undefined,
): Attributes | undefined {
  return otherAttributes(element, annex ? [...taken, ANNEX_ATTRIBUTE] : taken);
}

const RELATION_ATTRIBUTES = ['relType', 'target'];
const TEXT_ATTRIBUTES = ['xml:space'];

/** One lexicon while its elements are read. Ids may be used before they are defined. */
export class LexiconDraft {
  readonly builder: WordnetBuilder;
  readonly ids = new TextNumbers();
  readonly entries = new Drafts(ENTRY);
  readonly senses = new Drafts(SENSE);
  readonly synsets = new Drafts(SYNSET_DRAFT);
  /** The indexes of each entry's senses. */
  readonly sensesOfEntry = new IntLists();
  /** By index of a sense. */
  readonly synsetOfSense = new IntList();
  /** The sense numbers that the file has which are no real ones: none, or 0. */
  readonly oddNumbers = new Set<string>();
  // What is found out while the synsets are filled, by index.
  /** The parts of speech that synsets have from their first senses. */
  readonly inferred = new Map<number, Pick<Synset, 'pos' | 'satellite'>>();
  /** The senses whose word their synset already had. */
  readonly repeatedSenses = new Set<number>();
  readonly notesOfSense = new Map<number, number[]>();
  // By statement of a link. A source is the index of a synset, or the complement of a sense's.
  readonly linkSources = new IntList();
  readonly linkTargets = new IntList();
  /** The `SyntacticBehaviour` elements, by id. */
  readonly frames = new Map<string, KeptElement>();
  readonly otherChildren: KeptElement[] = [];
  readonly id: string;
  readonly annex: Annex | undefined;
  /** The file that is being read: a lexicon may be spread over several. */
  file: string;
  private readonly madeFrameIds = new Map<string, string>();
  private readonly defined = new IntList();

  constructor(
    readonly element: XmlElement,
    file: string,
    readonly context: ReadContext,
  ) {
    this.builder = new WordnetBuilder(context);
    this.id = attribute(element, 'id');
    this.annex = readAnnex(element);
    this.file = file;
    this.define(element);
    for (const relation of this.annex?.relations ?? [])
      this.builder.links.relations.declare(relation);
  }

  get madeIds(): boolean {
    return this.annex?.madeIds === true;
  }

  /** Call it between the lexicon's children. */
  putAway(): void {
    this.entries.putAway();
    this.senses.putAway();
    this.synsets.putAway();
  }

  place({ line }: XmlElement): Place {
    return { file: this.file, line };
  }

  /** The slot of the id in an attribute. */
  slot(element: XmlElement, name = 'id'): Slot {
    return this.ids.numberOf(attribute(element, name));
  }

  /** The slot of an element that defines its id. */
  define(element: XmlElement): Slot {
    const slot = this.slot(element);
    if (this.defined.at(slot) && attribute(element, 'id')) {
      this.context.flaws.add(FLAWS.repeatedId, this.place(element), attribute(element, 'id'));
    }
    this.defined.set(slot, 1);
    return slot;
  }

  /** An id for a frame that has none, the same for the same text. */
  frameIdOf(text: string): string {
    const id = this.madeFrameIds.get(text) ?? `${this.id}-frame-${this.frames.size + 1}`;
    this.madeFrameIds.set(text, id);
    return id;
  }

  readRelation(from: Part, element: XmlElement): void {
    const attributes = otherAttributes(element, RELATION_ATTRIBUTES);
    const annex = attributes && readAnnex(element);
    const details = annex ? { extra: extraText(annex.extra ?? {}) } : attributes && { attributes };
    const relation = annex?.relation ?? attribute(element, 'relType');
    this.builder.links.state(relation, this.file, element.line, details);
    this.linkSources.push('literal' in from ? ~from.index : from.index);
    this.linkTargets.push(this.slot(element, 'target'));
  }

  /** The text and the `extra` of a `Definition` or an `Example`. */
  readText(element: XmlElement, more?: Extra): { text: string; extra: string } {
    const annex = readAnnex(element);
    const text =
      element.attributes['xml:space'] === 'preserve' ? element.text : collapse(element.text);
    const attributes = unreadAttributes(element, TEXT_ATTRIBUTES, annex);
    const lmf = leftover(attributes, keepAll(element.children));
    if (text.trim() === '') {
      const kind = element.name === 'Example' ? FLAWS.blankExample : FLAWS.blankDefinition;
      this.context.flaws.add(kind, this.place(element), element.name);
    }
    return {
      text,
      extra: lmf || more || annex ? extraText({ lmf, ...more, ...annex?.extra }) : '',
    };
  }

  /** Call it after the examples are read, since the annex places remarks among them. */
  readRemarks(owner: Synset | Literal, element: XmlElement, part: Part): void {
    const kind = 'word' in owner ? NoteKind.LNOTE : NoteKind.SNOTE;
    if (!part.annex?.remarks) {
      const text = attribute(element, 'note');
      if (text !== '') this.builder.addNote(owner, kind, text, part);
      return;
    }
    for (const { text, extra, at } of part.annex.remarks) {
      this.builder.addNote(owner, kind, text, part, extra);
      owner.notes.splice(at, 0, ...owner.notes.splice(-1));
    }
  }
}
