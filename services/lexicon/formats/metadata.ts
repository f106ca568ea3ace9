// Readers and writers keep a wordnet's metadata in `extra`, as attributes of WN-LMF's `Lexicon`. The
// catalog has it as fields that can be edited.
import { type Metadata, METADATA_FIELDS } from '@libs/wordnet/metadata';
import { extraText, leftover, parseExtra } from './extra';
import { LEXICON_DEFAULTS } from './lmf/conventions';

/** What a file said. */
export function metadataIn(extra: string): Metadata {
  const { id, ...attributes } = parseExtra(extra).lmf?.attributes ?? {};
  // The usual version is not kept. It was really said where the file had ids of its own.
  const usual = id === undefined ? '' : LEXICON_DEFAULTS.version;
  const { version = usual, email = '', url = '', citation = '' } = attributes;
  return { version, email, url, citation };
}

/** The `extra` of a file that says this metadata. What has not been edited stays to the letter. */
export function withMetadata(extra: string, metadata: Metadata): string {
  const said = metadataIn(extra);
  const edited = METADATA_FIELDS.filter((field) => metadata[field] !== said[field]);
  if (edited.length === 0) return extra;
  const { lmf, ...rest } = parseExtra(extra);
  const attributes = new Map(Object.entries(lmf?.attributes ?? {}));
  for (const field of edited) {
    if (metadata[field]) attributes.set(field, metadata[field]);
    else attributes.delete(field);
  }
  const left = attributes.size > 0 ? Object.fromEntries(attributes) : undefined;
  return extraText({ lmf: leftover(left, lmf?.children), ...rest });
}
