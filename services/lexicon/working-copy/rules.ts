// What must hold after a commit. A commit answers only for the faults that it brings in, so an
// imported synset that already breaks a rule can still be edited.
import type { HydraError } from '@libs/platform/errors';
import { pauseIfDue } from '@libs/platform/pause';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import type { Synset } from '@proto/lexicon/v1/model';
import { objectLabel, quoted, synsetLabel } from '../wording/labels';
import { invalid, repeated } from '../wording/refusals';
import { cycleThrough, type Step } from './cycles';
import type { WorkingCopy } from './working-copy';

/** A synset in an earlier state whose faults are no reason to refuse: a revert may restore them. */
export type Precedent = (id: number) => Promise<Synset | undefined>;

function faultsOf(synset: Synset | undefined, isNew = false): Map<string, () => HydraError> {
  const faults = new Map<string, () => HydraError>();
  if (!synset) return faults;
  const { id } = synset;
  const lacks = (what: string, advice = ''): void => {
    const message = (): string =>
      isNew
        ? `A new synset needs a ${what}.`
        : `${synsetLabel(synset)} would be left with no ${what}.${advice}`;
    faults.set(what, () => invalid(message(), { id, missing: what }));
  };
  if (synset.definitions.length === 0) lacks('definition');
  if (!synset.pos) lacks('part of speech');
  if (synset.literals.length === 0 && !synset.gap) {
    lacks('literal', ' Delete it, merge it, or mark it as a gap.');
  }
  const words = new Set<string>();
  for (const { word } of synset.literals) {
    if (words.has(word)) {
      const message = (): string => `${synsetLabel(synset)} would have ${quoted(word)} twice.`;
      faults.set(`twice ${word}`, () => repeated(message(), { id }));
    }
    words.add(word);
  }
  return faults;
}

function holds(synset: Synset | undefined, { source, relation, target }: Step): boolean {
  return (synset?.links ?? []).some(
    (link) => link.target === target && link.source === source && link.relation === relation,
  );
}

async function refuseCycle(copy: WorkingCopy, cycle: Step[], precedent?: Precedent): Promise<void> {
  const labels: string[] = [];
  let restored = true;
  for (const step of cycle) {
    const located = await copy.object(step.source);
    labels.push(objectLabel(located));
    restored &&= holds(await precedent?.(located.synset.id), step);
  }
  if (restored) return;
  const path = [...labels, labels[0]].join(' → ');
  throw invalid(`That would close a ${cycle[0].relation} cycle (E601): ${path}.`, {
    code: 'E601',
    cycle: cycle.map(({ source }) => source),
  });
}

export async function checkRules(
  copy: WorkingCopy,
  changes: readonly SynsetChange[],
  precedent?: Precedent,
): Promise<void> {
  for (const { id, before, after } of changes) {
    await pauseIfDue();
    const known = faultsOf(before);
    for (const [fault, refusal] of faultsOf(after, !before)) {
      if (!known.has(fault) && !faultsOf(await precedent?.(id)).has(fault)) throw refusal();
    }
    for (const link of after?.links ?? []) {
      const cycle = holds(before, link) ? undefined : await cycleThrough(copy, link);
      if (cycle) await refuseCycle(copy, cycle, precedent);
    }
  }
}
