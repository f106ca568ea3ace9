import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import { Losses } from '@libs/platform/files/losses';
import { chooserWriter } from './chooser/writer';
import { conlluWriter } from './conllu/writer';
import type { CorpusToWrite } from './corpus-file';
import { jsonLinesWriter } from './jsonl/writer';
import { semcorWriter } from './semcor/writer';
import { fitDocument } from './writing/aspects';
import { withChosenLemmas } from './writing/chosen-lemmas';
import type { CorpusWriter } from './writing/writer';
import { wsdWriter } from './wsd/writer';

const WRITERS: ReadonlyMap<string, CorpusWriter> = new Map([
  ['conllu', conlluWriter],
  ['wsd', wsdWriter],
  ['semcor', semcorWriter],
  ['chooser', chooserWriter],
  ['jsonl', jsonLinesWriter],
]);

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
  const writer = WRITERS.get(format);
  if (!writer) {
    const known = [...WRITERS.keys()].join(', ');
    throw new HydraError('invalid_argument', `"${excerpt(format)}" is not one of ${known}.`);
  }
  const { holds, title, extension, mediaType } = writer;
  const losses = new Losses();
  async function* documents(): CorpusToWrite['documents'] {
    for await (const document of corpus.documents) {
      yield holds === 'everything'
        ? document
        : fitDocument(withChosenLemmas(document), format, holds, losses);
    }
  }
  await pipeline(
    writer.write({ ...corpus, documents: documents() }, losses),
    createWriteStream(path),
  );
  return {
    name: corpus.id + extension,
    mediaType,
    warnings: losses.warnings((what, count) => `${title} cannot hold ${what}: ${count} left out.`),
  };
}
