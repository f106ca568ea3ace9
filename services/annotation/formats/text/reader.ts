import { readText } from '@libs/platform/files/text';
import { segment } from '@libs/text/sentences';
import type { CorpusReader } from '../reading/reader';

/** Markup and office files, which would pass for text and make a corpus of nonsense. */
const NOT_TEXT = /^\s*(<\?xml|<!doctype|<html|<LexicalResource|<SYNSET|%PDF-|\{\\rtf)|\0/i;

/** A file of plain text is one document. */
export const textReader: CorpusReader = {
  recognises: (head) => !NOT_TEXT.test(head),
  async *read(file, context) {
    let text = '';
    for await (const piece of readText(file, context)) text += piece;
    const sentences = segment(text, context.language);
    yield {
      name: context.documentName,
      sentences: sentences.map((each) => ({ ...each, units: [], openContentWords: true })),
    };
  },
};
