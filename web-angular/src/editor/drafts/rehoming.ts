// A draft that can no longer be saved where it was begun goes on as a new synset, or in another.
import { tidyValue } from '@libs/wordnet/synset/fields';
import { withParts } from '@libs/wordnet/synset/parts';
import { Literal, type Note, type Synset } from '@proto/lexicon/v1/model';
import {
  blankSynset,
  type Draft,
  type DraftLink,
  linksAt,
  NEW_SYNSET,
  type Step,
  unsettled,
  withChanges,
} from './draft';
import { withIds } from './synset-edits';

/** For a synset, or a clone's original, that someone has deleted: what was typed is a new one. */
export function asNewSynset({ clone, ...draft }: Draft): Draft {
  const ids = new Map([[draft.base.id, NEW_SYNSET]]);
  const steps = draft.steps.map((step) =>
    renumbered({ ...step, addedLinks: linksAt(step, clone?.links ?? []), removedLinks: [] }, ids),
  );
  return { ...draft, base: blankSynset(draft.base.wordnet), steps, clashes: [] };
}

/**
 * Makes the draft's changes in another stored synset: the equivalent that someone else cloned first,
 * or the one that its own was merged into. A word that both have is one literal.
 */
export function joined(
  { clone: _clone, ...draft }: Draft,
  stored: Synset,
  links: readonly DraftLink[],
  revision: number,
): Draft {
  const changes = draft.steps.map((step) => changeIn(stored, draft.base, step));
  const clashes = unsettled(draft).map((clash) =>
    clash.id === draft.base.id ? { ...clash, id: stored.id } : clash,
  );
  const merged = withChanges({ ...draft, clashes }, changes, stored, links);
  const places = new Map(stored.literals.map(({ id }, place) => [id, place]));
  const placeOf = ({ id }: Literal): number => places.get(id) ?? places.size;
  const steps = merged.steps.map((step) => {
    const literals = step.synset.literals.toSorted((a, b) => placeOf(a) - placeOf(b));
    return { ...step, synset: { ...step.synset, literals } };
  });
  return { ...merged, steps, revision };
}

/** A step and its base, under the ids that `stored` has for the same things. */
function changeIn(stored: Synset, base: Synset, step: Step): { seen: Synset; step: Step } {
  const typed = step.synset.literals
    .filter(({ id, word, lemma, notes }) => id > 0 || (word + lemma).trim() || notes.length > 0)
    .map((literal) => ({ ...literal, word: tidyWord(literal) }));
  const ids = new Map([[base.id, stored.id]]);
  const [storedIds, knownIds] = [stored.literals, base.literals].map(
    (literals) => new Set(literals.map(({ id }) => id)),
  );
  const free = new Map(
    stored.literals.filter(({ id }) => !knownIds.has(id)).map(({ id, word }) => [word, id]),
  );
  // A word that both have typed is taken to have been there, bare, for each to add to.
  const shared: Literal[] = [];
  for (const { id, word } of [...base.literals, ...typed]) {
    const twin = storedIds.has(id) || ids.has(id) ? undefined : free.get(word);
    if (twin === undefined) continue;
    free.delete(word);
    ids.set(id, twin);
    if (!knownIds.has(id)) shared.push(Literal.create({ id: twin, word }));
  }

  const said = new Set(withParts(stored).flatMap((part) => ('kind' in part ? textKey(part) : [])));
  const notes = step.synset.notes.filter((note) => note.id > 0 || !said.has(textKey(note)));
  const seen = withIds(base, (id) => ids.get(id) ?? id);
  const own = renumbered({ ...step, synset: { ...step.synset, literals: typed, notes } }, ids);
  const addedLinks = own.addedLinks.filter(({ from, other }) => other?.id !== (from || stored.id));
  return {
    seen: { ...seen, literals: [...seen.literals, ...shared] },
    step: { ...own, addedLinks },
  };
}

function tidyWord({ id, word }: Literal): string {
  return id > 0 ? word : tidyValue('word', word);
}

function textKey({ kind, text }: Note): string {
  return `${kind} ${text.trim()}`;
}

function renumbered(step: Step, ids: ReadonlyMap<number, number>): Step {
  const idOf = (id: number): number => ids.get(id) ?? id;
  const links = (list: readonly DraftLink[]): DraftLink[] =>
    list.map((link) => {
      const { from, other } = link;
      if (!other?.synset) return { ...link, from: idOf(from) };
      const synset = { ...other.synset, id: idOf(other.synset.id) };
      return { ...link, from: idOf(from), other: { ...other, id: idOf(other.id), synset } };
    });
  return {
    synset: withIds(step.synset, idOf),
    addedLinks: links(step.addedLinks),
    removedLinks: links(step.removedLinks),
  };
}
