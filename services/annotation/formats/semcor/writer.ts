import type { Losses } from '@libs/platform/files/losses';
import type { FileDocument, FileSentence, FileToken, FileUnit } from '../corpus-file';
import { type Attributes, keptAttributes } from '../extras';
import { isPunctuation, PENN } from '../tags';
import { type CorpusWriter, unitsByToken } from '../writing/writer';
import { LEXSN, WORD_ATTRIBUTES } from './reader';
import { writeAttributes, writeForm } from './sgml';

/** A sense key is split between `lemma` and `lexsn`. Any other name goes whole into `lexsn`. */
function senseAttributes(unit: FileUnit, token: FileToken, losses: Losses): Attributes {
  const { senses = [], details = [] } = unit.judgement ?? {};
  const keys = senses
    .map((name) => /^(.*)%([^%]*)$/s.exec(name))
    .map((key) => (key && LEXSN.test(key[2]) ? key : undefined));
  const own = (unit.lemma ?? token.lemma)?.replaceAll(' ', '_');
  const lemma = keys.find((key) => key)?.[1] ?? own;
  if (own && lemma?.toLowerCase() !== own.toLowerCase())
    losses.add('lemmas other than their sense key’s');
  const kept = [...senses.keys()].filter((at) => !senses[at].includes(';'));
  losses.add('senses with a semicolon in their name', senses.length - kept.length);
  if (kept.length === 0) return { lemma };
  return {
    lemma,
    wnsn: kept.map((at) => details.at(at)?.sense || '0').join(';'),
    lexsn: kept
      .map((at) => (keys[at] && keys[at][1] === lemma ? keys[at][2] : senses[at]))
      .join(';'),
  };
}

function sentenceMarkup(sentence: FileSentence, number: number, losses: Losses): string {
  const owners = unitsByToken(sentence, losses);
  const words = sentence.tokens.map((token, at) => {
    const unit = owners[at];
    const form = writeForm(token.form);
    const { cmd, rdf, pos, ...rest } = keptAttributes('semcor', token, WORD_ATTRIBUTES);
    const bare = !unit && !cmd && !token.lemma && token.pos === 'x';
    if (bare && isPunctuation(token.form)) return `<punc>${form}</punc>\n`;
    const head = unit?.tokens[0] === at;
    const own = head
      ? senseAttributes(unit, token, losses)
      : { lemma: token.lemma?.replaceAll(' ', '_') };
    const idle = cmd === undefined || cmd === 'tag' ? 'ignore' : cmd;
    const attributes = {
      cmd: !head ? idle : own.lexsn ? 'done' : 'tag',
      dc: unit && !head ? String(unit.tokens[0] - at) : undefined,
      rdf,
      pos: PENN.tagOf(token, pos),
      ...own,
      ...rest,
    };
    return `<wf${writeAttributes(attributes)}>${form}</wf>\n`;
  });
  const snum = sentence.sourceId || String(number);
  return `<s${writeAttributes({ snum })}>\n${words.join('')}</s>\n`;
}

function documentMarkup(document: FileDocument, corpus: string, losses: Losses): string {
  const { concordance = corpus, ...rest } = keptAttributes('semcor', document, [
    'filename',
    'paras',
  ]);
  const paras = document.sentences.some(({ startsParagraph }) => startsParagraph)
    ? 'yes'
    : undefined;
  let markup = `<contextfile${writeAttributes({ concordance })}>\n`;
  markup += `<context${writeAttributes({ filename: document.name, paras, ...rest })}>\n`;
  let paragraphs = 0;
  document.sentences.forEach((sentence, at) => {
    if (sentence.startsParagraph) {
      if (paragraphs++ > 0) markup += '</p>\n';
      markup += `<p${writeAttributes({ pnum: String(paragraphs), ...keptAttributes('semcor', sentence) })}>\n`;
    }
    markup += sentenceMarkup(sentence, at + 1, losses);
  });
  return `${markup}${paragraphs > 0 ? '</p>\n' : ''}</context>\n</contextfile>\n`;
}

/** Writes what would be a file for each document, one after another. */
export const semcorWriter: CorpusWriter = {
  holds: ['starts of paragraphs', 'lemmas of units'],
  async *write({ id, documents }, losses) {
    for await (const document of documents) yield documentMarkup(document, id, losses);
  },
};
