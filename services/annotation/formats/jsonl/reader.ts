import { messageOf, property } from '@libs/platform/errors';
import { excerpt, type Place, unreadableAt } from '@libs/platform/files/input-file';
import { streamLines } from '@libs/platform/files/text';
import type { z } from 'zod';
import { type CorpusReader, completedDocuments, type ReadDocument } from '../reading/reader';
import { DOCUMENT_LINE, HEADER_LINE, SENTENCE_LINE } from './lines';

const SKIPPED = /^\s*(#|\/\/|$)/;

function parse(line: string, place: Place): unknown {
  if (line.startsWith('['))
    throw unreadableAt(place, 'JSON Lines has one object on each line, and no array around them.');
  try {
    return JSON.parse(line);
  } catch (error) {
    throw unreadableAt(
      place,
      `This is not JSON, or it is cut short: ${excerpt(messageOf(error))}.`,
    );
  }
}

function checked<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  place: Place,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw unreadableAt(place, `${path.join('.') || 'The line'}: ${excerpt(message)}.`);
}

export const jsonLinesReader: CorpusReader = {
  // An array or a code fence is recognised to be refused: as plain text it would make nonsense.
  recognises: (head) =>
    /^\s*(```\w*\s*|\[\s*)?\{\s*"/.test(head.replace(/^[^\S\n]*(#|\/\/).*$/gm, '')),
  async *read(file, context) {
    const done: ReadDocument[] = [];
    let document: ReadDocument = { name: context.documentName, sentences: [] };
    const lines = streamLines(file, context, (text, line) => {
      if (SKIPPED.test(text)) return;
      const place = { file: file.name, line };
      const value = parse(text.trim(), place);
      if (property(value, 'format') !== undefined) {
        const { independent, guidelines, extra } = checked(HEADER_LINE, value, place);
        context.header.independent ||= independent;
        context.header.extra ??= extra;
        if (guidelines)
          context.header.guidelines = [...(context.header.guidelines ?? []), ...guidelines];
      } else if (property(value, 'document') !== undefined) {
        const { document: name, ...rest } = checked(DOCUMENT_LINE, value, place);
        done.push(document);
        document = { name, ...rest, sentences: [] };
      } else {
        const { units, ...rest } = checked(SENTENCE_LINE, value, place);
        if (rest.layers?.length && !context.header.independent) {
          throw unreadableAt(
            place,
            'Annotators’ layers need a first line with "independent": true.',
          );
        }
        document.sentences.push(
          units ? { ...rest, units } : { ...rest, units: [], openContentWords: true },
        );
      }
    });
    yield* completedDocuments(lines, done);
    yield document;
  },
};
