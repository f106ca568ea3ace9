import { type Literal, type NoteKind, Sort, type Synset } from '@proto/lexicon/v1/model';
import type { Place } from '@libs/platform/files/input-file';
import { detached } from '@libs/platform/files/text';
import { overLimit } from '@libs/platform/settings';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { normalise, normaliseWord } from '@libs/wordnet/text';
import type { ReadWordnet, WordnetHead } from '../wordnet-data';
import { appended, IntList, TextNumbers } from './columns';
import type { ReadContext } from './context';
import { FLAWS } from './flaw-kinds';
import { LinkCollector, type LinkResolver } from './links';
import { ObjectTable } from './objects';

/** Up to this many literals, looking through them is quicker than an index. */
const FEW = 32;
const MAX_COUNT = 2 ** 31 - 1;
/** With WN-LMF's phrase, conjunction, other and unknown, and with none. */
const KNOWN_POS = new Set([...PARTS_OF_SPEECH.keys(), 't', 'c', 'x', 'u', '']);

/** Puts one wordnet together under the rules that hold for every format. */
export class WordnetBuilder {
  readonly objects = new ObjectTable();
  readonly synsets: Synset[] = [];
  /** Where each of `synsets` stands. */
  readonly places: Place[] = [];
  readonly links: LinkCollector;
  private readonly literalsOfLarge = new Map<string, Literal>();

  constructor(private readonly context: ReadContext) {
    this.links = new LinkCollector(this.objects, context);
  }

  checked(text: string, place: Place): string {
    const { limits } = this.context;
    if (text.length <= limits.maxTextLength) return text;
    const length = text.length.toLocaleString('en');
    throw overLimit(
      limits,
      'maxTextLength',
      `${place.file}:${place.line}: A text has ${length} characters`,
    );
  }

  /** Text as it is stored. */
  text(text: string, place: Place): string {
    return text === '' ? '' : normalise(detached(this.checked(text, place)));
  }

  /** A word as it is stored, but for runs of spaces inside it, which `settle` sees to. */
  word(written: string, place: Place): string {
    return this.text(
      /[\s_]/.test(written) ? written.replace(/[\s_]/g, ' ').trim() : written,
      place,
    );
  }

  addSynset(sourceId: string, place: Place): Synset {
    const synset = this.newSynset(sourceId, place);
    this.synsets.push(synset);
    this.places.push(place);
    return synset;
  }

  /** For a reader that keeps all its synsets itself. It must `settle` them and link them. */
  newSynset(sourceId: string, place: Place): Synset {
    return {
      id: this.objects.add(Sort.SYNSET),
      wordnet: '',
      sourceId: this.text(sourceId, place),
      pos: '',
      satellite: false,
      ili: '',
      definitions: [],
      bcs: '',
      lexfile: '',
      gap: false,
      literals: [],
      notes: [],
      links: [],
      danglingLinks: [],
      extra: '',
      retiredNames: [],
    };
  }

  /** A literal that is in no synset yet, and so has no id. `word` comes from `this.word`. */
  newLiteral(word: string): Literal {
    return {
      id: 0,
      word,
      lemma: '',
      sense: '',
      key: '',
      count: 0,
      sourceId: '',
      adjposition: '',
      forms: [],
      notes: [],
      extra: '',
    };
  }

  findLiteral(synset: Synset, word: string): Literal | undefined {
    for (let at = 0; at < synset.literals.length; at++) {
      if (at === FEW) return this.literalsOfLarge.get(`${synset.id} ${word}`);
      if (synset.literals[at].word === word) return synset.literals[at];
    }
    return undefined;
  }

  /**
   * Gives the literal that the synset then has for the word: an earlier one, which takes over the
   * notes and forms, if the word is repeated, and none if it is empty.
   */
  addLiteral(
    synset: Synset,
    literal: Literal,
    place: Place,
    repetition = FLAWS.repeatedWord,
  ): Literal | undefined {
    const { word } = literal;
    if (word === '') return void this.context.flaws.add(FLAWS.emptyLiteral, place, synset.sourceId);
    for (const note of literal.notes) note.id = this.objects.add(Sort.NOTE, synset.id);
    const earlier = this.findLiteral(synset, word);
    if (earlier) {
      this.context.flaws.add(repetition, place, `${word} in ${synset.sourceId}`);
      earlier.notes = earlier.notes.concat(literal.notes);
      const forms = new Set(earlier.forms.map((form) => form.text));
      earlier.forms = earlier.forms.concat(literal.forms.filter((form) => !forms.has(form.text)));
      return earlier;
    }
    literal.id = this.objects.add(Sort.LITERAL, synset.id);
    synset.literals = appended(synset.literals, literal);
    if (synset.literals.length > FEW) this.literalsOfLarge.set(`${synset.id} ${word}`, literal);
    return literal;
  }

  /** The note of a literal that is in no synset yet gets its id when the literal does. */
  addNote(owner: Synset | Literal, kind: NoteKind, text: string, place: Place, extra = ''): void {
    const id = owner.id === 0 ? 0 : this.objects.add(Sort.NOTE, owner.id);
    owner.notes = appended(owner.notes, { id, kind, text: this.text(text, place), extra });
  }

  addDefinition(synset: Synset, text: string, place: Place, extra = ''): void {
    synset.definitions = appended(synset.definitions, { text: this.text(text, place), extra });
  }

  /** Call it once a synset has all its parts. */
  settle({ sourceId, pos, literals, definitions, gap }: Synset, place: Place): void {
    const { flaws } = this.context;
    // A run of spaces is one space, unless the file tells two of a synset's words apart by it.
    for (const literal of literals) {
      if (!literal.word.includes('  ')) continue;
      const word = normaliseWord(literal.word);
      if (!literals.some((other) => other.word === word)) literal.word = word;
    }
    if (!KNOWN_POS.has(pos)) flaws.add(FLAWS.unknownPos, place, `${pos} in ${sourceId}`);
    if (literals.length === 0 && !gap) flaws.add(FLAWS.noLiteral, place, sourceId);
    if (definitions.length === 0) flaws.add(FLAWS.noDefinition, place, sourceId);
  }

  /** `resolver` is for formats that have links. */
  finish(head: WordnetHead, resolver?: LinkResolver): ReadWordnet {
    const { synsets, places } = this;
    const links = resolver && this.links.finish(resolver, (at) => synsets[at].sourceId);
    synsets.forEach((synset, at) => {
      links?.giveTo(synset, at);
      this.settle(synset, places[at]);
    });
    const relations = this.links.relations.defined;
    return { ...head, relations, synsets, objectCount: this.objects.count };
  }
}

/** What the senses of one word have in common. */
export function wordKey(word: string, pos: string): string {
  return `${pos} ${word.includes('  ') ? normaliseWord(word) : word}`;
}

/** Numbers the senses of each word and part of speech from 1, in the order that they are met. */
export class SensePositions {
  private readonly words = new TextNumbers();
  private readonly counts = new IntList();

  next(word: string, pos: string): string {
    const number = this.words.numberOf(wordKey(word, pos));
    const position = this.counts.at(number) + 1;
    this.counts.set(number, position);
    return String(position);
  }
}

/** Undefined for what is not a count that the model can hold. */
export function parseCount(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) <= MAX_COUNT ? Number(text) : undefined;
}
