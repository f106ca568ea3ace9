import type { FileFormat } from '@libs/platform/files/formats';
import type { CorpusReader } from './reading/reader';
import type { CorpusWriter } from './writing/writer';

/** The format that any text passes for. */
export const PLAIN_TEXT = 'text';

/** Every corpus format. The command imports this file, so it imports nothing but types. */
export const CORPUS_FORMATS: readonly FileFormat<CorpusReader, CorpusWriter>[] = [
  {
    name: PLAIN_TEXT,
    label: 'plain text',
    reads: {
      extensions: ['.txt', '.text'],
      looseness: 2,
      load: async () => (await import('./text/reader')).textReader,
    },
  },
  {
    name: 'conllu',
    label: 'CoNLL-U',
    reads: {
      label: 'CoNLL-U, cupt',
      extensions: ['.conllu', '.cupt'],
      looseness: 1,
      load: async () => (await import('./conllu/reader')).conlluReader,
    },
    writes: {
      description: 'Senses and units in MISC; the other columns stay as they came.',
      extension: '.conllu',
      mediaType: 'text/plain',
      preferred: true,
      load: async () => (await import('./conllu/writer')).conlluWriter,
    },
  },
  {
    name: 'semcor',
    label: 'SemCor',
    reads: {
      extensions: [],
      load: async () => (await import('./semcor/reader')).semcorReader,
    },
    writes: {
      description: 'Princeton’s SGML, with sense keys.',
      extension: '.semcor',
      mediaType: 'text/sgml',
      load: async () => (await import('./semcor/writer')).semcorWriter,
    },
  },
  {
    name: 'wsd',
    label: 'WSD evaluation XML',
    reads: {
      extensions: ['.xml'],
      options: ['gold'],
      load: async () => (await import('./wsd/reader')).wsdReader,
    },
    writes: {
      description: 'With a key file. For disambiguation systems.',
      extension: '.zip',
      mediaType: 'application/zip',
      pair: ['.data.xml', '.gold.key.txt'],
      preferred: true,
      load: async () => (await import('./wsd/writer')).wsdWriter,
    },
  },
  {
    name: 'chooser',
    label: 'Chooser XML',
    reads: {
      extensions: ['.xml'],
      load: async () => (await import('./chooser/reader')).chooserReader,
    },
    writes: {
      description: 'One element for each word, with its synset’s ILI.',
      extension: '.xml',
      mediaType: 'application/xml',
      load: async () => (await import('./chooser/writer')).chooserWriter,
    },
  },
  {
    name: 'jsonl',
    label: 'JSON Lines',
    reads: {
      extensions: ['.jsonl'],
      load: async () => (await import('./jsonl/reader')).jsonLinesReader,
    },
    writes: {
      description: 'Hydra’s own form. It loses nothing, and can hold every layer.',
      extension: '.jsonl',
      mediaType: 'application/jsonl',
      lossless: true,
      load: async () => (await import('./jsonl/writer')).jsonLinesWriter,
    },
  },
];
