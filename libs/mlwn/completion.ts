import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { HYDRA_NAMES } from '@libs/wordnet/relations';
import { FIELDS, isDateField } from './formula';
import { BUILT_IN_NAMES } from './relation-names';
import { scan } from './tokens';

export interface Completion {
  readonly label: string;
  readonly kind: 'field' | 'relation' | 'sort' | 'constant' | 'text';
  /** A few words of explanation; may be empty. */
  readonly detail: string;
}

const ATOMS: readonly Completion[] = [
  ...Object.entries(FIELDS).map(([label, detail]) => ({ label, kind: 'field' as const, detail })),
  { label: '$s', kind: 'sort', detail: 'a synset' },
  { label: '$l', kind: 'sort', detail: 'a literal' },
  { label: '$n', kind: 'sort', detail: 'a note' },
  { label: 'true', kind: 'constant', detail: 'every object' },
  { label: 'false', kind: 'constant', detail: 'no object' },
];

/** Today, and the month and year that it is in. */
function presentDates(): Completion[] {
  const now = new Date().toISOString();
  return [
    { label: now.slice(0, 10), kind: 'text', detail: 'today' },
    { label: now.slice(0, 7), kind: 'text', detail: 'this month' },
    { label: now.slice(0, 4), kind: 'text', detail: 'this year' },
  ];
}

function valuesOf(field: string | undefined): Completion[] {
  if (isDateField(field)) return presentDates();
  if (field !== 'pos') return [];
  return [...PARTS_OF_SPEECH].map(([label, detail]) => ({ label, kind: 'text', detail }));
}

/**
 * What may be written at an offset, in place of the text from `start` to that offset. The options
 * are not narrowed to what has been typed: editors have their own way of matching.
 */
export function complete(
  source: string,
  offset: number,
  relations: ReadonlySet<string> = BUILT_IN_NAMES,
): { start: number; options: readonly Completion[] } {
  const { tokens, context } = scan(source.slice(0, offset));
  const last = tokens.at(-1);
  const typing = last?.end === offset && last.kind !== 'operator' && last.kind !== 'punctuation';
  const start = typing ? last.start : offset;
  const before = tokens.slice(0, typing ? -1 : undefined);
  const previous = before.at(-1);

  if (context === 'argument') {
    const compared = previous?.kind === 'operator' && isDateField(before.at(-3)?.value);
    const field = previous?.value === '(' ? before.at(-2)?.value : undefined;
    const options = compared ? presentDates() : valuesOf(field);
    if (options.length === 0) return { start, options };
    return { start: typing && last.kind === 'unclosed' ? start + 1 : start, options };
  }
  const opening =
    context === 'relation'
      ? ['<', '[', '~', '(', '|']
      : ['(', '>', ']', '!', '&', '|', '=>', '<=>'];
  if (previous && !opening.includes(previous.value)) return { start, options: [] };
  if (context === 'formula') return { start, options: ATOMS };
  const options = [...relations].map((label): Completion => ({
    label,
    kind: 'relation',
    detail: HYDRA_NAMES.get(label) ?? '',
  }));
  return { start, options };
}
