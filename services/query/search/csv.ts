import { Sort } from '@proto/lexicon/v1/model';
import { type Hit, SynsetSummary } from '@proto/query/v1/summary';
import { stringify } from 'csv-stringify/sync';

const COLUMNS = 'id,sort,text,synset,wordnet,language,pos,ili,literals,definition,example';

function row({ id, sort, text, synset = SynsetSummary.create() }: Hit): (string | number)[] {
  const { wordnet, language, pos, ili, definition, example } = synset;
  const literals = synset.literals.map(({ word, sense }) => (sense ? `${word}:${sense}` : word));
  if (synset.omittedLiterals) literals.push(`and ${synset.omittedLiterals} more`);
  const object = [id, Sort[sort].toLowerCase(), text, synset.id];
  return [...object, wordnet, language, pos, ili, literals.join('; '), definition, example];
}

/** CSV for a spreadsheet: with a byte-order mark, and `'` before whatever it would run as a formula. */
export async function* csvOf(batches: AsyncIterable<Hit[]>): AsyncGenerator<string> {
  yield `\ufeff${COLUMNS}\r\n`;
  for await (const hits of batches) {
    const options = { escape_formulas: true, record_delimiter: '\r\n', quoted_match: /[\r\n;\t]/ };
    yield stringify(hits.map(row), options);
  }
}
