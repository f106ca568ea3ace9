// The page's words for a sheet's fields, problems and outcome.
import type { Values } from '@libs/platform/errors';
import type { SheetField } from '@libs/wordnet/sheet/columns';
import { inQuotes } from '@libs/wordnet/text';
import type { SheetProblem, SheetReport } from '@proto/lexicon/v1/sheet';
import { counted } from '../core/wording';

const TITLES: Readonly<Record<SheetField | 'order', string>> = {
  ili: 'ILI or other name',
  pos: 'Part of speech',
  literals: 'Literals',
  definition: 'Definition',
  examples: 'Examples',
  gap: 'Lexical gap',
  exported: 'Export stamp',
  order: 'Order',
};

export function fieldTitle(field: string): string {
  return TITLES[field as SheetField] ?? field;
}

const noun = (field: string): string => fieldTitle(field).toLowerCase();
const OVERRULE = 'Export the row again, or clear its “exported” cell to overrule them.';

const PROBLEMS: Readonly<Partial<Record<string, (values: Values) => string>>> = {
  clash: ({ field, current }) =>
    `Someone has changed the ${noun(field)} to ${current ? inQuotes(current) : 'nothing'} since the export. ${OVERRULE}`,
  gone: () => `Someone has deleted this synset, or changed its ILI, since the export. ${OVERRULE}`,
  rows_differ: ({ field, row }) => `Row ${row} gives this synset another ${noun(field)}.`,
  incomplete: ({ field }) => `Fill in the ${noun(field)}, which a new synset needs.`,
  untranslated: ({ field }) => `Translate the ${noun(field)} too, which a new synset needs.`,
};

/** The page's sentence for a row's problem, or else the service's. */
export function wordedProblem({ message, reason, values }: SheetProblem): string {
  return PROBLEMS[reason]?.(values) ?? message;
}

export function isClash({ reason }: SheetProblem): boolean {
  return reason === 'clash' || reason === 'gone';
}

/** Such as `3 new synsets and 1 changed synset`; empty if nothing changes. */
export function effectOf({ createdCount, changedCount }: SheetReport): string {
  return [
    ...(createdCount > 0 ? [counted(createdCount, 'new synset')] : []),
    ...(changedCount > 0 ? [counted(changedCount, 'changed synset')] : []),
  ].join(' and ');
}
