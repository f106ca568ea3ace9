import type { FileSentence, FileUnit } from '../corpus-file';
import type { CorpusWriter } from '../writing/writer';
import { FORMAT, VERSION } from './lines';

const line = (value: object): string => `${JSON.stringify(value)}\n`;

function withoutDetails(units: readonly FileUnit[]): FileUnit[] {
  return units.map((unit) =>
    unit.judgement ? { ...unit, judgement: { ...unit.judgement, details: undefined } } : unit,
  );
}

function sentenceLine({ openContentWords, ...sentence }: FileSentence): string {
  return line({
    ...sentence,
    tokens: sentence.tokens.map((token) =>
      token.spaceAfter === ' ' ? { ...token, spaceAfter: undefined } : token,
    ),
    units: withoutDetails(sentence.units),
    initialUnits: sentence.initialUnits && withoutDetails(sentence.initialUnits),
    layers: sentence.layers?.map(({ annotator, units }) => ({
      annotator,
      units: withoutDetails(units),
    })),
  });
}

export const jsonLinesWriter: CorpusWriter = {
  async *write({ id, wordnet, language, independent, guidelines, extra, documents }) {
    yield line({
      format: FORMAT,
      version: VERSION,
      id,
      wordnet,
      language,
      independent,
      guidelines: guidelines?.length ? guidelines : undefined,
      extra,
    });
    for await (const { name, assignees, finishedBy, extra, sentences } of documents) {
      yield (
        line({ document: name, assignees, finishedBy, extra }) +
        sentences.map(sentenceLine).join('')
      );
    }
  },
};
