import { requireWritten } from '@libs/platform/files/formats';
import { Losses } from '@libs/platform/files/losses';
import { writeTextFile } from '@libs/platform/files/output-file';
import { retiredIlis } from '@libs/wordnet/retired-names';
import { WORDNET_FORMATS } from './formats';
import type { WordnetData } from './wordnet-data';
import { LOST } from './writing/loss-kinds';

export interface WrittenFile {
  /** The name to save it under. */
  readonly name: string;
  readonly mediaType: string;
  /** What the format could not hold, each kind with its count. */
  readonly warnings: string[];
}

/** Writes the wordnet to `path`. It blocks its thread, so it is for workers. */
export async function writeWordnet(
  wordnet: WordnetData,
  format: string,
  path: string,
): Promise<WrittenFile> {
  const { extension, mediaType, load } = requireWritten(WORDNET_FORMATS, format);
  const writer = await load();
  const losses = new Losses();
  writeTextFile(path, writer.write(wordnet, losses));
  for (const synset of wordnet.synsets) losses.add(LOST.retiredIlis, retiredIlis(synset).length);
  return {
    name: wordnet.id + extension,
    mediaType,
    warnings: losses.warnings((what, count) => `${what}: ${count}.`),
  };
}
