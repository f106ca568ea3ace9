import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { requireWritten } from '@libs/platform/files/formats';
import { Losses } from '@libs/platform/files/losses';
import type { CorpusToWrite } from './corpus-file';
import { CORPUS_FORMATS } from './formats';
import { fitDocument } from './writing/aspects';
import { withChosenLemmas } from './writing/chosen-lemmas';

export interface WrittenCorpus {
  /** The name to save it under. */
  readonly name: string;
  readonly mediaType: string;
  /** What the format could not hold, each kind with its count. */
  readonly warnings: string[];
}

/** Writes the corpus as one file at `path`, a document at a time. */
export async function writeCorpus(
  corpus: CorpusToWrite,
  format: string,
  path: string,
): Promise<WrittenCorpus> {
  const { label, extension, mediaType, lossless, load } = requireWritten(CORPUS_FORMATS, format);
  const writer = await load();
  const losses = new Losses();
  async function* documents(): CorpusToWrite['documents'] {
    for await (const document of corpus.documents) {
      yield lossless
        ? document
        : fitDocument(withChosenLemmas(document), format, writer.holds ?? [], losses);
    }
  }
  await pipeline(
    writer.write({ ...corpus, documents: documents() }, losses),
    createWriteStream(path),
  );
  return {
    name: corpus.id + extension,
    mediaType,
    warnings: losses.warnings((what, count) => `${label} cannot hold ${what}: ${count} left out.`),
  };
}
