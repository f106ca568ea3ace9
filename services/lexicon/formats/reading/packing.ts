// How the model's records are packed while a file is read.
import type { Definition, Form, Literal, Note, Synset } from '@proto/lexicon/v1/model';
import type { Packing, Unpacker } from './packed-rows';

const DEFINITION: Packing<Definition> = {
  pack({ text, extra }, to) {
    to.text(text);
    to.text(extra);
  },
  unpack: (from) => ({ text: from.text(), extra: from.text() }),
};

const FORM: Packing<Form> = {
  pack({ text, kind, extra }, to) {
    to.text(text);
    to.text(kind);
    to.text(extra);
  },
  unpack: (from) => ({ text: from.text(), kind: from.text(), extra: from.text() }),
};

const NOTE: Packing<Note> = {
  pack({ id, kind, text, extra }, to) {
    to.number(id);
    to.number(kind);
    to.text(text);
    to.text(extra);
  },
  unpack: (from) => ({
    id: from.number(),
    kind: from.number(),
    text: from.text(),
    extra: from.text(),
  }),
};

export const LITERAL: Packing<Literal> = {
  pack(literal, to) {
    to.number(literal.id);
    to.text(literal.word);
    to.text(literal.lemma);
    to.text(literal.sense);
    to.text(literal.key);
    to.number(literal.count);
    to.text(literal.sourceId);
    to.text(literal.adjposition);
    to.list(literal.forms, FORM.pack);
    to.list(literal.notes, NOTE.pack);
    to.text(literal.extra);
  },
  unpack: (from) => ({
    id: from.number(),
    word: from.text(),
    lemma: from.text(),
    sense: from.text(),
    key: from.text(),
    count: from.number(),
    sourceId: from.text(),
    adjposition: from.text(),
    forms: from.list(FORM.unpack),
    notes: from.list(NOTE.unpack),
    extra: from.text(),
  }),
};

/** The start of a packed synset, which takes no longer to read if the synset is large. */
export function unpackHead(from: Unpacker): Pick<Synset, 'id' | 'sourceId' | 'pos'> {
  return { id: from.number(), sourceId: from.text(), pos: from.text() };
}

/** A synset before it has a wordnet, links or retired names. */
export const SYNSET: Packing<Synset> = {
  pack(synset, to) {
    to.number(synset.id);
    to.text(synset.sourceId);
    to.text(synset.pos);
    to.flag(synset.satellite);
    to.text(synset.ili);
    to.list(synset.definitions, DEFINITION.pack);
    to.text(synset.bcs);
    to.text(synset.lexfile);
    to.flag(synset.gap);
    to.list(synset.literals, LITERAL.pack);
    to.list(synset.notes, NOTE.pack);
    to.text(synset.extra);
  },
  unpack: (from) => ({
    id: from.number(),
    wordnet: '',
    sourceId: from.text(),
    pos: from.text(),
    satellite: from.flag(),
    ili: from.text(),
    definitions: from.list(DEFINITION.unpack),
    bcs: from.text(),
    lexfile: from.text(),
    gap: from.flag(),
    literals: from.list(LITERAL.unpack),
    notes: from.list(NOTE.unpack),
    links: [],
    danglingLinks: [],
    extra: from.text(),
    retiredNames: [],
  }),
};
