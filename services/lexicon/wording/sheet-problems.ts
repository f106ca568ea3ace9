// Why a row of a sheet cannot be applied.
import type { Values } from '@libs/platform/errors';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { SheetProblem } from '@proto/lexicon/v1/sheet';
import { quoted } from './labels';

const POS_CODES = [...PARTS_OF_SPEECH.keys()].join(', ');
const OVERRULE = 'Export the row again, or clear its cell “exported” to overrule that.';

const SENTENCES = {
  name_missing: () => 'The row does not name its synset.',
  name_unknown: ({ name }) =>
    `No wordnet has a synset named ${quoted(name)}.${/^\d+$/.test(name) ? ' An offset needs its part of speech, as in 02084071-n.' : ''}`,
  name_ambiguous: ({ name, choices }) =>
    `${quoted(name)} may be ${choices}. Use one of those names.`,
  no_ili: ({ wordnet }) => `Its synset in ${wordnet} has no ILI, so it can have no equivalent.`,
  clash: ({ field, current }) =>
    `Clash: since the export, someone has changed the ${field} to ${current ? quoted(current) : 'nothing'}. ${OVERRULE}`,
  gone: () =>
    `Clash: since the export, someone has deleted the synset or changed its ILI. ${OVERRULE}`,
  rows_differ: ({ field, row }) => `Row ${row} gives the same synset another ${field}.`,
  incomplete: ({ field }) => `A new synset needs its ${field}.`,
  untranslated: ({ field, wordnet }) =>
    `A new synset needs its ${field}, and that cell is still as it was exported from ${wordnet}.`,
  no_literal: () => 'A synset with no literal must stay marked as a gap.',
  pos_unknown: ({ value }) =>
    `${quoted(value)} is not a part of speech: it is one of ${POS_CODES}.`,
  gap_unknown: ({ value }) => `The gap is yes or no, not ${quoted(value)}.`,
  cell_is_date: ({ field, value }) =>
    `The spreadsheet has turned the ${field} into a date, ${value}. Format the cell as text, and type it again.`,
  cell_failed: ({ field, value }) => `A formula has failed in the ${field}: ${value}`,
  cell_refused: ({ field, cause }) => `In the ${field}: ${cause}`,
  cells_shifted: () =>
    'The row has more cells than there are headers. A cell that holds the separator needs quotes.',
  stamp_damaged: () =>
    'The cell “exported” has been changed. Export the row again, or clear that cell.',
} satisfies Record<string, (values: Values) => string>;

export function problem(reason: keyof typeof SENTENCES, values: Values): SheetProblem {
  const sentence: (values: Values) => string = SENTENCES[reason];
  return { message: sentence(values), reason, values };
}
