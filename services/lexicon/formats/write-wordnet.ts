import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import { Losses } from '@libs/platform/files/losses';
import { writeTextFile } from '@libs/platform/files/output-file';
import { lmfWriter } from './lmf/writer';
import { tabWriter } from './tab/writer';
import { visdicWriter } from './visdic/writer';
import type { WordnetData } from './wordnet-data';
import type { WordnetWriter } from './writing/writer';

const WRITERS: ReadonlyMap<string, WordnetWriter> = new Map([
  ['lmf', lmfWriter],
  ['visdic', visdicWriter],
  ['tab', tabWriter],
]);

export interface WrittenFile {
  /** The name to save it under. */
  readonly name: string;
  readonly mediaType: string;
  /** What the format could not hold, each kind with its count. */
  readonly warnings: string[];
}

/** Writes the wordnet to `path`. It blocks its thread, so it is for workers. */
export function writeWordnet(wordnet: WordnetData, format: string, path: string): WrittenFile {
  const writer = WRITERS.get(format);
  if (!writer) {
    const known = [...WRITERS.keys()].join(', ');
    throw new HydraError('invalid_argument', `"${excerpt(format)}" is not one of ${known}.`);
  }
  const losses = new Losses();
  writeTextFile(path, writer.write(wordnet, losses));
  const { extension, mediaType } = writer;
  return {
    name: `${wordnet.id}.${extension}`,
    mediaType,
    warnings: losses.warnings((what, count) => `${what}: ${count}.`),
  };
}
