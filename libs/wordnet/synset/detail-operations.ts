// The operations that change forms, pronunciations and the details of details.ts.
import type { Init } from '@libs/platform/rpc/definition';
import { sameJson } from '@libs/platform/same-json';
import type { Literal } from '@proto/lexicon/v1/model';
import type { Operation } from '@proto/lexicon/v1/operation';
import { pronunciationsIn } from '../entries';
import { DETAIL_NAMES, detailIn } from './details';
import type { Part } from './parts';

type Action = NonNullable<Init<Operation>['action']>;

/** Without the rows that a form has left blank. What came blank stays. */
function typedItems<Item extends { text: string }>(
  wanted: readonly Item[],
  stored: readonly Item[] = [],
): Item[] {
  return wanted.filter((item) => item.text.trim() || stored.some((each) => sameJson(each, item)));
}

export function formActions({ id, forms: expected }: Literal, after: Literal): Action[] {
  const forms = typedItems(after.forms, expected);
  if (sameJson(forms, expected)) return [];
  return [{ $case: 'setForms', value: { literal: id, expected, forms } }];
}

export function extraActions({ id, extra: before }: Part, { extra: after }: Part): Action[] {
  const actions = DETAIL_NAMES.flatMap((field): Action[] => {
    const [seen, value] = [before, after].map((extra) => detailIn(extra, field));
    if (seen === value) return [];
    return [
      { $case: 'setField', value: { id, field, expected: id > 0 ? seen : undefined, value } },
    ];
  });
  const expected = pronunciationsIn(before);
  const pronunciations = typedItems(pronunciationsIn(after), expected);
  if (sameJson(pronunciations, expected)) return actions;
  return [
    ...actions,
    { $case: 'setPronunciations', value: { literal: id, expected, pronunciations } },
  ];
}

/** A new object as the lexicon makes it, since a request's `extra` is not taken. */
export function asCreated<Each extends Part>(part: Each): Each {
  return {
    ...part,
    extra: '',
    ...('notes' in part && { notes: part.notes.map(asCreated) }),
    ...('literals' in part && {
      literals: part.literals.map(asCreated),
      definitions: part.definitions.map(({ text }) => ({ text, extra: '' })),
    }),
  };
}
