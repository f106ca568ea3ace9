// How a sentence and its markup become rows. One row holds all the tokens of a sentence, so that
// reading and saving cost the same however large the corpus is.
import { createHash } from 'node:crypto';
import { distinctSenses } from '@libs/corpus/judgements';
import { textOf } from '@libs/corpus/tokens';
import { unitKey } from '@libs/corpus/units';
import { MAX_KEY_LENGTH } from '@libs/platform/database/schema';
import { wordKey } from '@libs/wordnet/text';
import type { Token } from '@proto/annotation/v1/model';
import { isAutomatic } from '../model/judgement';
import { type Markup, type StoredSentence, type StoredUnit, tallyOf } from '../model/sentence';
import type { Tables } from './tables';

type PackedToken = [
  id: number,
  form: string,
  lemma: string,
  pos: string,
  space: string,
  extra: string,
];

type Content = Pick<
  StoredSentence,
  'sourceId' | 'spaceBefore' | 'nextTokenId' | 'extra' | 'initial'
> & {
  tokens: PackedToken[];
};

export function sentenceRow(sentence: StoredSentence): Tables['sentences'] {
  const { sourceId, spaceBefore, nextTokenId, extra, initial, tokens } = sentence;
  const packed = tokens.map((t): PackedToken => [
    t.id,
    t.form,
    t.lemma,
    t.pos,
    t.spaceAfter,
    t.extra,
  ]);
  const content: Content = { sourceId, spaceBefore, nextTokenId, extra, initial, tokens: packed };
  return {
    id: sentence.id,
    corpus_number: sentence.corpusNumber,
    document_id: sentence.documentId,
    position: sentence.index,
    starts_paragraph: Number(sentence.startsParagraph),
    text_length: spaceBefore.length + textOf(tokens).length,
    unit_count: initial.units.length,
    content: JSON.stringify(content),
  };
}

export function sentenceOf(
  row: Tables['sentences'],
  annotator: string,
  markup: string | null,
): StoredSentence {
  const content = JSON.parse(row.content) as Content;
  return {
    id: row.id,
    corpusNumber: row.corpus_number,
    documentId: row.document_id,
    index: row.position,
    startsParagraph: row.starts_paragraph === 1,
    sourceId: content.sourceId,
    spaceBefore: content.spaceBefore,
    nextTokenId: content.nextTokenId,
    extra: content.extra,
    tokens: content.tokens.map(([id, form, lemma, pos, spaceAfter, extra]) => ({
      id,
      form,
      lemma,
      pos,
      spaceAfter,
      extra,
    })),
    initial: content.initial,
    annotator,
    markup: markup === null ? content.initial : (JSON.parse(markup) as Markup),
  };
}

export function markupRow({
  id,
  annotator,
  corpusNumber,
  markup,
}: StoredSentence): Tables['markups'] {
  const { units, judged, automatic, doubtful, review } = tallyOf(markup.units);
  return {
    sentence_id: id,
    annotator,
    corpus_number: corpusNumber,
    open: units - judged,
    automatic,
    doubtful,
    review,
    markup: JSON.stringify(markup),
  };
}

function tokensHash(unit: StoredUnit): number {
  if (unit.tokenIds.length === 1) return unit.tokenIds[0];
  return -createHash('sha1').update(unitKey(unit)).digest().readUIntBE(0, 6);
}

export function useRows({ id, annotator, corpusNumber, markup }: StoredSentence): Tables['uses'][] {
  return markup.units.flatMap((unit, index) =>
    distinctSenses(unit.judgement?.senses ?? [])
      .filter(({ synsetId }) => synsetId !== 0)
      .map(({ synsetId, literalId }) => ({
        synset_id: synsetId,
        sentence_id: id,
        annotator,
        unit: index,
        literal_id: literalId,
        corpus_number: corpusNumber,
        tokens_hash: tokensHash(unit),
      })),
  );
}

/** The id of each synset and literal that a person chose, once for each unit. */
export function chosenObjects({ units }: Markup): number[] {
  const ids: number[] = [];
  for (const { judgement } of units) {
    if (!judgement || isAutomatic(judgement)) continue;
    for (const { synsetId, literalId } of distinctSenses(judgement.senses)) {
      if (synsetId) ids.push(synsetId);
      if (literalId) ids.push(literalId);
    }
  }
  return ids;
}

/** The form and lemma that a token teaches, if it teaches anything. */
export function taughtPair(
  token: Token,
  language: string,
): [form: string, lemma: string] | undefined {
  if (!token.lemma || token.lemma === token.form) return undefined;
  const [form, lemma] = [wordKey(token.form, language), wordKey(token.lemma, language)];
  if (!form || !lemma || form === lemma) return undefined;
  if (Math.max(form.length, lemma.length) > MAX_KEY_LENGTH) return undefined;
  // SemCor gives names the lemma `person`, `group` or `location`, which is not that of the word.
  const isClassOfName = /^\p{Lu}/u.test(token.form) && form[0] !== lemma[0];
  return isClassOfName ? undefined : [form, lemma];
}
