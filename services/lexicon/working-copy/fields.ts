// The fields that `SetField` reaches, each read and written as text.
import { canonicalPos, PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { type Located, sortName, sortOf } from '@libs/wordnet/synset/parts';
import { normaliseWord } from '@libs/wordnet/text';
import { Sort } from '@proto/lexicon/v1/model';
import { quoted } from '../wording/labels';
import { invalid } from '../wording/refusals';

export interface Field {
  /** What people call it. */
  readonly title: string;
  /** The stored form of a value that a user gave, which is already trimmed; throws on a bad one. */
  readonly clean: (value: string) => string;
}

const anyText = (value: string): string => value;
const oneLine = (value: string): string => value.replace(/\s+/g, ' ');

function filled(what: string, clean: Field['clean']): Field['clean'] {
  return (value) => {
    if (clean(value) === '') throw invalid(`${what} cannot be empty.`);
    return clean(value);
  };
}

function oneOf(title: string, values: readonly string[], read = anyText): Field {
  const clean = (value: string): string => {
    if (values.includes(read(value))) return read(value);
    const choices = values.map((each) => each || 'nothing').join(', ');
    throw invalid(`The ${title} cannot be ${quoted(value)}: it is one of ${choices}.`);
  };
  return { title, clean };
}

function count(value: string): string {
  if (/^\d{1,9}$/.test(value)) return String(Number(value));
  throw invalid(`The count cannot be ${quoted(value)}: it is a whole number below a billion.`);
}

export const SYNSET_FIELDS = {
  /** The first one. It is recorded as a change of the list. */
  definition: { title: 'definition', clean: filled('A definition', anyText) },
  pos: oneOf('part of speech', [...PARTS_OF_SPEECH.keys()], canonicalPos),
  ili: { title: 'ILI', clean: oneLine },
  bcs: { title: 'BCS', clean: oneLine },
  lexfile: { title: 'lexfile', clean: oneLine },
  gap: oneOf('gap mark', ['true', 'false']),
  satellite: oneOf('satellite mark', ['true', 'false']),
} satisfies Record<string, Field>;

export const LITERAL_FIELDS = {
  word: { title: 'word', clean: filled('A literal’s word', normaliseWord) },
  lemma: { title: 'lemma', clean: oneLine },
  sense: { title: 'sense number', clean: oneLine },
  key: { title: 'sense key', clean: oneLine },
  count: { title: 'count', clean: count },
  adjposition: oneOf('adjective position', ['a', 'p', 'ip', '']),
} satisfies Record<string, Field>;

export const NOTE_FIELDS = {
  text: { title: 'text', clean: filled('A note', anyText) },
} satisfies Record<string, Field>;

export function fieldOf(located: Located, name: string): Field {
  const sort = sortOf(located);
  const fields: Record<string, Field> =
    sort === Sort.SYNSET ? SYNSET_FIELDS : sort === Sort.LITERAL ? LITERAL_FIELDS : NOTE_FIELDS;
  if (Object.hasOwn(fields, name)) return fields[name];
  const names = Object.keys(fields).join(', ');
  throw invalid(`A ${sortName(sort)} has no field ${quoted(name)}; it has ${names}.`);
}

export function readField({ synset, literal, note }: Located, name: string): string {
  if (name === 'definition') return synset.definitions[0]?.text ?? '';
  return String(Reflect.get(note ?? literal ?? synset, name));
}

export function writeField({ synset, literal, note }: Located, name: string, value: string): void {
  const object = note ?? literal ?? synset;
  const type = typeof Reflect.get(object, name);
  const typed = type === 'boolean' ? value === 'true' : type === 'number' ? Number(value) : value;
  Reflect.set(object, name, typed);
}
