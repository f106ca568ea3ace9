import { requireWritten } from '@libs/platform/files/formats';
import { Losses } from '@libs/platform/files/losses';
import { writeArchive } from '@libs/platform/files/output-archive';
import { writeTextFile } from '@libs/platform/files/output-file';
import { type Metadata, METADATA_FIELDS } from '@libs/wordnet/metadata';
import { retiredIlis } from '@libs/wordnet/retired-names';
import { WORDNET_FORMATS } from './formats';
import { metadataIn, withMetadata } from './metadata';
import { withGivenFrames } from './princeton/frames';
import type { WordnetData } from './wordnet-data';
import { LOST } from './writing/loss-kinds';
import { missingNames } from './writing/missing-names';

export interface WrittenFile {
  /** The name to save it under. */
  readonly name: string;
  readonly mediaType: string;
  /** What the format could not hold, each kind with its count. */
  readonly warnings: string[];
}

export interface WriteOptions {
  /** The download's name without its extension, if that is not the wordnet's id. */
  readonly stem?: string;
  /** What to write in place of the metadata that the wordnet's file said. */
  readonly metadata?: Metadata;
}

/** Writes the wordnet to `path`. It blocks its thread, so it is for workers. */
export async function writeWordnet(
  wordnet: WordnetData,
  format: string,
  path: string,
  { stem, metadata }: WriteOptions = {},
): Promise<WrittenFile> {
  const { extension, mediaType, load } = requireWritten(WORDNET_FORMATS, format);
  const writer = await load();
  const losses = new Losses();
  const written = metadataIn(wordnet.extra);
  const unwritten: string[] = [];
  for (const field of METADATA_FIELDS) {
    if (!metadata || metadata[field] === written[field]) continue;
    if (writer.metadata.includes(field)) written[field] = metadata[field];
    else if (metadata[field]) unwritten.push(field);
  }
  const extra = withGivenFrames(withMetadata(wordnet.extra, written), wordnet.synsets);
  if ('files' in writer) {
    const madeNames = writer.needsNames ? await missingNames(wordnet) : undefined;
    await writeArchive(path, writer.files({ ...wordnet, extra, madeNames }, losses));
  } else writeTextFile(path, writer.write({ ...wordnet, extra }, losses));
  for (const synset of writer.deprecations ? [] : wordnet.synsets) {
    const { length } = retiredIlis(synset);
    losses.add(LOST.retiredIlis, length);
    losses.add(LOST.retiredNames, synset.retiredNames.length - length);
  }
  return {
    name: (stem || wordnet.id) + extension,
    mediaType,
    warnings: [
      ...losses.warnings((what, count) => `${what}: ${count}.`),
      ...(unwritten.length > 0 ? [`Left out: the wordnet’s ${unwritten.join(', ')}.`] : []),
    ],
  };
}

/** The wordnet's text in pieces, in a format that is one file and holds all its metadata. */
export async function wordnetText(
  wordnet: WordnetData,
  format: string,
  metadata: Metadata,
): Promise<Iterable<string>> {
  const writer = await requireWritten(WORDNET_FORMATS, format).load();
  if ('files' in writer) throw new Error(`The format ${format} is several files.`);
  const extra = withGivenFrames(withMetadata(wordnet.extra, metadata), wordnet.synsets);
  return writer.write({ ...wordnet, extra }, new Losses());
}
