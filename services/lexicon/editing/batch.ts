import { type Caller, requireEditor } from '@libs/platform/rpc/caller';
import type { FieldName } from '@libs/wordnet/synset/fields';
import type { Located } from '@libs/wordnet/synset/parts';
import type { SenseChange } from '@proto/lexicon/v1/commit';
import { type Definition, type Literal, Note, NoteKind, Sort } from '@proto/lexicon/v1/model';
import type { Frame } from '@proto/lexicon/v1/word';
import { offeredFrames } from '../formats/princeton/frames';
import { readExtra } from '../storage/editions';
import { quoted } from '../wording/labels';
import { invalid } from '../wording/refusals';
import type { WorkingCopy } from '../working-copy/working-copy';
import type { BatchNames, Wanted } from './batch-names';
import { cleanText, type Limits } from './clean-text';
import { requireValue } from './field-values';
import { StepList } from './step-list';

/** What the operations of one commit request share. */
export class Batch {
  /** The id given to each new object, by its negative id in the request. */
  readonly ids = new Map<number, number>();
  /** The wordnets that the caller had to be an editor of. */
  readonly guarded = new Set<string>();
  /** The merges and splits, which the records alone do not tell. */
  readonly mergesAndSplits: SenseChange[] = [];
  /** The wordnets that have lost a synset with no successor. */
  readonly deletedFrom = new Set<string>();
  readonly steps = new StepList();
  /** The links that the batch has added or removed, so that asking again is no fault. */
  readonly settledLinks = new Set<string>();
  /** The literals that are new, or whose sense number was cleared. */
  readonly unnumbered = new Set<number>();
  /** The literals whose entry the batch has chosen. */
  readonly entered = new Set<number>();
  private readonly frames = new Map<string, Frame[]>();

  constructor(
    readonly copy: WorkingCopy,
    private readonly caller: Caller,
    private readonly limits: Limits,
    private readonly names: BatchNames,
  ) {}

  guard(wordnet: string): void {
    requireEditor(this.caller, wordnet);
    this.guarded.add(wordnet);
  }

  /** The real id of what an operation names by its id, by a negative one or by a public name. */
  async idOf(given: number, wanted: Wanted): Promise<number> {
    const name = this.names.nameOf(given);
    if (name !== undefined) return this.names.idOf(name, wanted);
    const id = given < 0 ? this.ids.get(given) : given;
    if (id) return id;
    throw invalid(given ? `No earlier operation creates ${given}.` : 'An id is missing.');
  }

  /** The object that an operation names. A public name is taken in the wordnet `near`, if it can be. */
  async object(given: number, sort?: Sort, near?: string): Promise<Located> {
    return this.copy.object(await this.idOf(given, { sort, near }), sort);
  }

  /** The object that an operation changes, if the caller may edit its wordnet. */
  async editable(given: number, sort?: Sort, near?: string): Promise<Located> {
    const located = await this.object(given, sort, near);
    this.guard(located.synset.wordnet);
    return located;
  }

  newId(given: number): number {
    const name = this.names.nameOf(given);
    if (given > 0 || name !== undefined) {
      throw invalid(`A new object’s id is 0 or negative, not ${name ? quoted(name) : given}.`);
    }
    if (this.ids.has(given)) throw invalid(`Two new objects have the id ${given}.`);
    const id = this.copy.newId();
    if (given < 0) this.ids.set(given, id);
    return id;
  }

  async framesOf(wordnet: string): Promise<Frame[]> {
    const { db, catalog } = this.copy;
    const frames =
      this.frames.get(wordnet) ?? offeredFrames(await readExtra(db, catalog.editionOf(wordnet)));
    this.frames.set(wordnet, frames);
    return frames;
  }

  text(text: string): string {
    return cleanText(text, this.limits);
  }

  value(field: FieldName, text: string): string {
    return requireValue(field, this.text(text));
  }

  /** Why a synset is retired, on one line. */
  reason(text: string): string {
    return this.text(text).replace(/\s+/g, ' ');
  }

  // What only a file can say (`source_id`, `extra`) is not taken from a request.

  newDefinition(text: string): Definition {
    return { text: this.value('definition', text), extra: '' };
  }

  newLiteral(given: Literal): Literal {
    const id = this.newId(given.id);
    const value = (name: FieldName & keyof Literal): string =>
      this.value(name, String(given[name]));
    this.unnumbered.add(id);
    return {
      id,
      word: value('word'),
      lemma: given.lemma && value('lemma'),
      sense: given.sense && value('sense'),
      key: given.key && value('key'),
      count: given.count && Number(value('count')),
      sourceId: '',
      adjposition: given.adjposition && value('adjposition'),
      forms: given.forms
        .map(({ text, kind }) => ({ text: this.text(text), kind: this.text(kind), extra: '' }))
        .filter(({ text }) => text),
      notes: given.notes.map((note) => this.newNote(note, Sort.LITERAL)),
      extra: '',
    };
  }

  newNote(given: Note, owner: Sort): Note {
    const kinds = owner === Sort.LITERAL ? [NoteKind.LNOTE] : [NoteKind.USAGE, NoteKind.SNOTE];
    const kind = given.kind || kinds[0];
    if (owner === Sort.NOTE || !kinds.includes(kind)) {
      throw invalid('Usage examples and snotes belong to synsets, and lnotes to literals.');
    }
    const text = this.value('text', given.text);
    return Note.fromPartial({ id: this.newId(given.id), kind, text });
  }
}
