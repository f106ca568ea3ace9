import type { FileDocument, FileSentence } from '../corpus-file';

function lemmatised(sentence: FileSentence): FileSentence {
  const tokens = [...sentence.tokens];
  for (const {
    tokens: [at, ...more],
    lemma: own,
    judgement,
  } of sentence.units) {
    const chosen = judgement?.details?.at(0);
    if (!chosen || own || more.length > 0 || judgement?.automatic || judgement?.reviews) continue;
    const { lemma = chosen.word || undefined, pos = chosen.pos || undefined } = tokens[at];
    tokens[at] = { ...tokens[at], lemma, pos };
  }
  return { ...sentence, tokens };
}

/** Whoever chose a word's sense has said its lemma and part of speech, where its token has none. */
export function withChosenLemmas<Document extends FileDocument>(document: Document): Document {
  return { ...document, sentences: document.sentences.map(lemmatised) };
}
