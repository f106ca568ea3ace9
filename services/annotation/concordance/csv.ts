import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { stringify } from 'csv-stringify/sync';

const COLUMNS = [
  'corpus',
  'document',
  'sentence',
  'left',
  'unit',
  'right',
  'senses',
  'definitions',
  'author',
  'automatic',
  'doubt',
  'comment',
];

/** The byte-order mark makes spreadsheets read the file as UTF-8. */
export const CSV_HEAD = stringify([COLUMNS], { bom: true, record_delimiter: 'windows' });

/** Lines as CSV. Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvRows(
  lines: readonly ConcordanceLine[],
  synsets: readonly SynsetSummary[],
): string {
  const byId = new Map(synsets.map((synset) => [synset.id, synset]));
  const rows = lines.map(({ corpus, document, place, left, middle, right, unit }) => {
    const { senses = [], author, automatic, doubt, comment } = unit?.judgement ?? {};
    const names = senses.map(({ synsetId, literalId, name }) => {
      const synset = byId.get(synsetId);
      return (
        synset?.literals.find(({ id }) => id === literalId)?.key ||
        synset?.ili ||
        name ||
        `hydra-${synsetId}`
      );
    });
    return [
      corpus,
      document,
      (place?.sentenceIndex ?? 0) + 1,
      left.trim(),
      middle.map(({ text, gap }) => (gap ? ` [${text.trim()}] ` : text)).join(''),
      right.trim(),
      names.join(' '),
      senses.map(({ synsetId }) => byId.get(synsetId)?.definition ?? '').join(' | '),
      author,
      automatic ? 'yes' : '',
      doubt ? 'yes' : '',
      comment,
    ];
  });
  return stringify(rows, {
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
  });
}
