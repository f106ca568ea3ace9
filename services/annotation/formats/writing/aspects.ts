import type { Losses } from '@libs/platform/files/losses';
import type { Extra, FileJudgement, FileSentence, FileUnit } from '../corpus-file';
import type { ReadDocument } from '../reading/reader';
import { likelySpacing } from '../spacing';

type Count = (sentence: FileSentence, format: string) => number;

const units =
  (has: (unit: FileUnit) => unknown): Count =>
  (sentence) =>
    sentence.units.filter(has).length;

const judgements = (has: (judgement: FileJudgement) => unknown): Count =>
  units(({ judgement }) => judgement && has(judgement));

const isForeign = ({ extra }: { extra?: Extra }, format: string): boolean =>
  extra !== undefined && Object.keys(extra).some((name) => name !== format);

/** What a sentence may have and a format may lack. */
const ASPECTS = {
  'reasons for no sense': judgements(({ reason }) => reason),
  doubts: judgements(({ doubt }) => doubt),
  comments: judgements(({ comment }) => comment),
  'authors and times of judgements': judgements(({ author, time }) => author || time),
  'marks for review': judgements(({ reviews }) => reviews?.length),
  'ids of units': units(({ sourceId }) => sourceId),
  'lemmas of units': units(({ lemma }) => lemma),
  'starts of paragraphs': ({ startsParagraph }) => Number(startsParagraph === true),
  'sentences in annotators’ own layers': ({ layers }) => layers?.length ?? 0,
  'spacing between tokens': ({ tokens, spaceBefore }) =>
    likelySpacing(tokens).filter((space, at) => space !== tokens[at].spaceAfter).length +
    (spaceBefore ? 1 : 0),
  'fields kept from another format': (sentence, format) =>
    [sentence, ...sentence.tokens, ...sentence.units].filter((item) => isForeign(item, format))
      .length,
} satisfies Record<string, Count>;

export type Aspect = keyof typeof ASPECTS;

/**
 * Counts what the document has beyond `holds`. Automatic judgements are taken out, since a format
 * that cannot mark them would pass them off as a person's.
 */
export function fitDocument(
  document: ReadDocument,
  format: string,
  holds: readonly Aspect[],
  losses: Losses,
): ReadDocument {
  const sentences = document.sentences.map((sentence) => ({
    ...sentence,
    units: sentence.units.map((unit) => {
      if (!unit.judgement?.automatic) return unit;
      losses.add('automatic judgements, whose units are left open');
      return { ...unit, judgement: undefined };
    }),
  }));
  for (const [aspect, count] of Object.entries<Count>(ASPECTS)) {
    if (holds.includes(aspect as Aspect)) continue;
    for (const sentence of sentences) losses.add(aspect, count(sentence, format));
  }
  const { assignees = [], finishedBy = [] } = document;
  losses.add('assignments and marks of finished documents', assignees.length + finishedBy.length);
  losses.add('fields kept from another format', Number(isForeign(document, format)));
  return { ...document, sentences };
}
