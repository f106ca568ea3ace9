import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import type { UploadedFile } from '@libs/platform/rpc/transfer';
import type { CorpusHeader, ReadOptions } from '../corpus-file';
import { readCorpus } from '../read-corpus';
import type { ReadDocument } from '../reading/reader';
import { writeCorpus } from '../write-corpus';

const LIMITS = { maxFileBytes: 2 ** 30, maxXmlDepth: 64, maxTextLength: 20_000 };

export async function readFiles(files: UploadedFile[], options: Partial<ReadOptions> = {}) {
  const defaults = { language: 'en', encoding: '', limits: LIMITS, onProgress: () => undefined };
  const reading = await readCorpus({ files, ...defaults, ...options });
  const documents: ReadDocument[] = [];
  for await (const document of reading.documents) documents.push(document);
  const { format, header, flaws } = reading;
  const sentences = documents.flatMap((document) => document.sentences);
  return { format, header, flaws, documents, sentences };
}

/** A file, or every file under a folder. */
export function filesAt(place: string): UploadedFile[] {
  if (statSync(place).isFile()) return [{ name: place, purpose: 'file', path: place }];
  return readdirSync(place)
    .sort()
    .flatMap((name) => filesAt(path.join(place, name)));
}

async function inFolder<Result>(work: (folder: string) => Promise<Result>) {
  const folder = mkdtempSync(path.join(tmpdir(), 'hydra-corpus-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Reads files with these names and contents. One named `gold` is given as the key file. */
export function readContents(
  contents: Record<string, string | Buffer>,
  options?: Partial<ReadOptions>,
) {
  return inFolder((folder) => {
    const files = Object.entries(contents).map(([name, content], at) => {
      writeFileSync(path.join(folder, String(at)), content);
      return {
        name,
        purpose: name === 'gold' ? 'gold' : 'file',
        path: path.join(folder, String(at)),
      };
    });
    return readFiles(files, options);
  });
}

export function written(documents: ReadDocument[], format: string, header: CorpusHeader = {}) {
  return inFolder(async (folder) => {
    const corpus = {
      id: 'corpus',
      wordnet: 'en',
      language: 'en',
      ...header,
      documents: Readable.from(documents),
    };
    const result = await writeCorpus(corpus, format, path.join(folder, 'out'));
    return { ...result, content: readFileSync(path.join(folder, 'out')) };
  });
}

export async function roundTrip(documents: ReadDocument[], format: string, header?: CorpusHeader) {
  const { name, content, warnings } = await written(documents, format, header);
  return { ...(await readContents({ [name]: content })), warnings };
}

/** What every format holds: a line for each sentence, with its forms, units and senses. */
export function essence(documents: readonly ReadDocument[]) {
  return documents.map(({ name, sentences }) => [
    name,
    ...sentences.map(({ tokens, units }) =>
      JSON.stringify([
        tokens.map(({ form, pos }) => [form, pos]),
        units
          .map((unit) => `${unit.tokens.join()} ${unit.judgement?.senses.join(' ') ?? ''}`)
          .sort(),
      ]),
    ),
  ]);
}
