// How messages and the history name things.
import { excerpt } from '@libs/platform/files/input-file';
import type { Located } from '@libs/wordnet/synset/parts';
import { inQuotes, isolated } from '@libs/wordnet/text';
import type { Synset } from '@proto/lexicon/v1/model';

const SHOWN_LITERALS = 3;

/** The start of a text, in quotes. */
export function quoted(text: string): string {
  return inQuotes(excerpt(text));
}

/** A synset by its first literals, such as `{spell:3; write:9}`. */
export function synsetLabel({ id, literals, definitions }: Synset): string {
  const words = literals
    .slice(0, SHOWN_LITERALS)
    .map(({ word, sense }) => isolated(excerpt(word)) + (sense && `:${excerpt(sense)}`));
  if (literals.length > SHOWN_LITERALS) words.push('…');
  return `{${words.join('; ') || (definitions[0] ? quoted(definitions[0].text) : `synset ${id}`)}}`;
}

export function objectLabel({ synset, literal, note }: Located): string {
  const part = note?.text ?? literal?.word;
  return part === undefined ? synsetLabel(synset) : `${quoted(part)} in ${synsetLabel(synset)}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
