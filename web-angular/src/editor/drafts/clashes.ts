// Shows and settles the clashes that `rebase` has noted. The draft's base holds the others' side.
import { property } from '@libs/platform/errors';
import type { Clash } from '@libs/wordnet/synset/merge';
import { definitionTexts, findPart, textOf, withParts } from '@libs/wordnet/synset/parts';
import type { Synset } from '@proto/lexicon/v1/model';
import { type Draft, present, withStep } from './draft';
import { addNote, patchPart, removePart } from './synset-edits';

const FIELD_NAMES: Readonly<Record<string, string>> = {
  definitions: 'The definition',
  pos: 'The part of speech',
  ili: 'The ILI',
  bcs: 'The BCS',
  word: 'A literal’s word',
  lemma: 'A literal’s lemma',
  sense: 'A literal’s sense number',
  text: 'A note',
};

export interface OpenClash extends Clash {
  readonly subject: string;
  readonly mine: string;
  readonly theirs: string;
}

/** The clashes on which the present step and the store still differ, with both values. */
export function openClashes(draft: Draft): OpenClash[] {
  return draft.clashes
    .map((clash) => ({
      ...clash,
      subject: FIELD_NAMES[clash.field] ?? 'A literal or note',
      mine: valueIn(present(draft).synset, clash),
      theirs: valueIn(draft.base, clash),
    }))
    .filter(({ mine, theirs, field }) =>
      field === 'existence'
        ? (mine === undefined) !== (theirs === undefined)
        : mine !== theirs && mine !== undefined && theirs !== undefined,
    )
    .map((clash) => ({ ...clash, mine: shown(clash.mine), theirs: shown(clash.theirs) }));
}

function shown(value: string | undefined): string {
  return value === undefined ? '(removed)' : value || '(empty)';
}

/** Undefined for something that this version lacks. */
function valueIn(synset: Synset, { id, field }: Clash): string | undefined {
  if (field === 'definitions') return definitionTexts(synset).join('\n');
  const part = findPart(synset, id);
  if (!part || field !== 'existence') return part && String(property(part, field));
  return withParts(part).map(textOf).join(' — ');
}

export function keepMine(draft: Draft, { id, field }: Clash): Draft {
  return {
    ...draft,
    clashes: draft.clashes.filter((each) => each.id !== id || each.field !== field),
  };
}

/** Taking theirs is a step like any other, so undoing it brings back what was typed, and the clash. */
export function takeTheirs(draft: Draft, { id, field }: Clash): Draft {
  const step = present(draft);
  const theirs = findPart(draft.base, id);
  let synset: Synset;
  if (!theirs) synset = removePart(step.synset, id);
  else if (field !== 'existence')
    synset = patchPart(step.synset, id, { [field]: property(theirs, field) });
  else if ('word' in theirs) {
    const place = draft.base.literals.indexOf(theirs);
    synset = { ...step.synset, literals: step.synset.literals.toSpliced(place, 0, theirs) };
  } else {
    const owner = withParts(draft.base).find(
      (part) => 'notes' in part && part.notes.some((note) => note.id === id),
    );
    synset = owner && 'text' in theirs ? addNote(step.synset, owner.id, theirs) : step.synset;
  }
  return withStep(draft, { ...step, synset });
}
