import { keyInId } from '@libs/wordnet/key-ids';
import { NoteKind } from '@proto/lexicon/v1/model';
import { detached } from '@libs/platform/files/text';
import type { XmlElement } from '@libs/platform/files/xml-reader';
import { keep, keepAll, type Leftover, leftover, otherAttributes } from '../../extra';
import { parseCount } from '../../reading/builder';
import { FLAWS } from '../../reading/flaw-kinds';
import { readAnnex } from '../annex';
import { FORM_KIND, isMadeEntryId, isSenseKey, isMadeSenseId } from '../conventions';
import type { EntryForm } from '../entry-element';
import { attribute, type LexiconDraft, unreadAttributes } from './draft';
import { type EntryDraft, NO_FORMS, type SenseDraft } from './parts';

const ENTRY_ATTRIBUTES = ['id'];
const LEMMA_ATTRIBUTES = ['writtenForm', 'partOfSpeech'];
const SENSE_ATTRIBUTES = ['id', 'synset', 'n', 'adjposition', 'subcat', 'note'];
const KEYED_SENSE_ATTRIBUTES = [...SENSE_ATTRIBUTES, 'dc:identifier'];
const ENTRY_CHILDREN = ['Lemma', 'Form', 'Sense', 'SyntacticBehaviour'];

export function readEntry(lexicon: LexiconDraft, element: XmlElement): void {
  const id = attribute(element, 'id');
  const lemma = element.children.find(({ name }) => name === 'Lemma');
  const unknown = element.children.filter(({ name }) => !ENTRY_CHILDREN.includes(name));
  const word = lexicon.builder.word(lemma?.attributes.writtenForm ?? '', lexicon.place(element));
  const pos = lemma ? attribute(lemma, 'partOfSpeech') : '';
  const entry: EntryDraft = {
    file: lexicon.file,
    line: element.line,
    index: lexicon.entries.length,
    slot: lexicon.define(element),
    madeId: id === '' || isMadeEntryId(id, lexicon.id, word, pos),
    word,
    pos,
    entry: leftover(otherAttributes(element, ENTRY_ATTRIBUTES), keepAll(unknown)),
    lemma: lemma && leftover(otherAttributes(lemma, LEMMA_ATTRIBUTES), keepAll(lemma.children)),
    forms: NO_FORMS,
  };
  lexicon.entries.add(entry);
  readEntryContent(lexicon, entry, element);
}

/** What an extension adds to an entry of its base. */
export function readExternalEntry(lexicon: LexiconDraft, element: XmlElement): void {
  const missing = (external: XmlElement): void =>
    lexicon.context.flaws.add(
      FLAWS.missingExternal,
      lexicon.place(external),
      attribute(external, 'id'),
    );
  const entry = lexicon.entries.at(lexicon.slot(element));
  if (!entry) return missing(element);
  for (const child of element.children) {
    const id = attribute(child, 'id');
    if (child.name === 'ExternalLemma') entry.lemma = withChildren(entry.lemma, child);
    else if (child.name === 'ExternalForm') {
      const form = entry.forms.find(({ lmf }) => lmf?.attributes?.id === id);
      if (form) form.lmf = withChildren(form.lmf, child);
      else missing(child);
    } else if (child.name === 'ExternalSense') {
      const sense = lexicon.senses.at(lexicon.slot(child));
      if (sense) readSenseContent(lexicon, sense, child);
      else missing(child);
    }
  }
  readEntryContent(lexicon, entry, element);
}

/** Frames become the lexicon's, as since WN-LMF 1.1. One that lists no senses is for its entry's. */
export function readFrame(lexicon: LexiconDraft, element: XmlElement, entry?: EntryDraft): void {
  const text = attribute(element, 'subcategorizationFrame');
  const id = attribute(element, 'id') || lexicon.frameIdOf(text);
  if (!lexicon.frames.has(id)) {
    const attributes = { id, ...otherAttributes(element, ['id', 'senses']) };
    lexicon.frames.set(id, { name: element.name, attributes });
  }
  const listed = attribute(element, 'senses').match(/\S+/g);
  const senses = listed?.map((one) => {
    const sense = lexicon.senses.at(lexicon.ids.numberOf(one));
    if (!sense) lexicon.context.flaws.add(FLAWS.missingSense, lexicon.place(element), one);
    return sense;
  });
  const all = (): SenseDraft[] =>
    (entry ? lexicon.sensesOfEntry.get(entry.index) : []).map((index) =>
      lexicon.senses.open(index),
    );
  for (const sense of senses ?? all()) {
    if (sense && !sense.frames?.includes(id)) (sense.frames ??= []).push(id);
  }
}

function withChildren(before: Leftover | undefined, element: XmlElement): Leftover | undefined {
  const children = [...(before?.children ?? []), ...element.children.map(keep)];
  children.sort((a, b) => Number(a.name === 'Tag') - Number(b.name === 'Tag'));
  return leftover(before?.attributes, children);
}

function readEntryContent(lexicon: LexiconDraft, entry: EntryDraft, element: XmlElement): void {
  let forms: EntryForm[] | undefined;
  for (const child of element.children) {
    if (child.name === 'Sense') readSense(lexicon, entry, attribute(element, 'id'), child);
    else if (child.name === 'Form') (forms ??= [...entry.forms]).push(readForm(lexicon, child));
    else if (child.name === 'SyntacticBehaviour') readFrame(lexicon, child, entry);
  }
  if (forms) entry.forms = forms;
}

function readForm(lexicon: LexiconDraft, element: XmlElement): EntryForm {
  const place = lexicon.place(element);
  if (attribute(element, 'id')) lexicon.define(element);
  const kind = element.children.find(
    ({ name, attributes }) => name === 'Tag' && attributes.category === FORM_KIND,
  );
  const children = element.children.filter((child) => child !== kind).map(keep);
  return {
    text: lexicon.builder.word(attribute(element, 'writtenForm'), place),
    kind: lexicon.builder.text(kind?.text.trim() ?? '', place),
    lmf: leftover(otherAttributes(element, ['writtenForm']), children),
  };
}

function readSense(
  lexicon: LexiconDraft,
  entry: EntryDraft,
  entryId: string,
  element: XmlElement,
): void {
  const { builder } = lexicon;
  const id = attribute(element, 'id');
  const annex = readAnnex(element);
  const identifier = element.attributes['dc:identifier'];
  const keyed = isSenseKey(identifier);
  const literal = builder.newLiteral(entry.word);
  const sense: SenseDraft = {
    file: lexicon.file,
    line: element.line,
    index: lexicon.senses.length,
    slot: lexicon.define(element),
    annex,
    attributes: unreadAttributes(element, keyed ? KEYED_SENSE_ATTRIBUTES : SENSE_ATTRIBUTES, annex),
    children: undefined,
    entry: entry.index,
    literal,
    frames: element.attributes.subcat?.match(/\S+/g)?.map(detached),
  };
  lexicon.senses.add(sense);
  lexicon.sensesOfEntry.add(entry.index, sense.index);
  lexicon.synsetOfSense.push(lexicon.slot(element, 'synset'));
  const made =
    lexicon.madeIds && isMadeSenseId(id, lexicon.id, entryId, attribute(element, 'synset'));
  literal.sourceId = builder.text(annex?.sourceId ?? (made ? '' : id), sense);
  literal.sense = builder.text(attribute(element, 'n'), sense);
  if (literal.sense === '' || literal.sense === '0') lexicon.oddNumbers.add(literal.sense);
  literal.key = builder.text(
    annex?.key ?? (keyed ? identifier : keyInId(id, lexicon.id, literal.word)),
    sense,
  );
  literal.adjposition = builder.text(
    annex?.adjposition ?? attribute(element, 'adjposition'),
    sense,
  );
  if (annex?.lemma) literal.lemma = builder.text(annex.lemma, sense);
  readSenseContent(lexicon, sense, element);
  lexicon.readRemarks(literal, element, sense);
}

function readSenseContent(lexicon: LexiconDraft, sense: SenseDraft, element: XmlElement): void {
  const { literal } = sense;
  const counts: XmlElement[] = [];
  for (const child of element.children) {
    if (child.name === 'SenseRelation') lexicon.readRelation(sense, child);
    else if (child.name === 'Count') counts.push(child);
    else if (child.name === 'Example') {
      const { text, extra } = lexicon.readText(child, { example: true });
      lexicon.builder.addNote(literal, NoteKind.LNOTE, text, lexicon.place(child), extra);
    } else (sense.children ??= []).push(keep(child));
  }
  for (const count of counts) {
    const value = parseCount(count.text.trim());
    if (value === undefined) {
      const detail = `a count of ${count.text}`;
      lexicon.context.flaws.add(FLAWS.faultyValue, lexicon.place(count), detail);
    }
    literal.count = parseCount(String(literal.count + (value ?? 0))) ?? literal.count;
    const plain = value && counts.length === 1 && !otherAttributes(count);
    if (!plain) (sense.children ??= []).push(keep(count));
  }
}
