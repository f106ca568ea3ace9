import { HydraError } from '@libs/platform/errors';
import { limitHeapGrowth } from '@libs/platform/heap';
import { isPauseDue, pauseIfDue } from '@libs/platform/pause';
import type { Caller } from '@libs/platform/rpc/caller';
import { overLimit } from '@libs/platform/settings';
import { CommitKind } from '@proto/lexicon/v1/commit';
import type { Operation } from '@proto/lexicon/v1/operation';
import type { ChangeReport } from '../history/committer';
import { SUBJECTS } from '../history/log';
import { foreignLinks } from '../warnings/foreign-links';
import { costOf, effectOf, warningsOf } from '../warnings/warnings';
import { counted, objectLabel } from '../wording/labels';
import { invalid, withLeadIn } from '../wording/refusals';
import { step } from '../wording/steps';
import { checkRules } from '../working-copy/rules';
import { senseChangesOf } from '../working-copy/sense-changes';
import type { WorkingCopy } from '../working-copy/working-copy';
import { Batch } from './batch';
import { BatchNames } from './batch-names';
import type { Limits } from './clean-text';
import { cloneSynset } from './clone';
import { setEntry, setForms, setPronunciations } from './edit-entries';
import { addLink, removeLink } from './edit-links';
import { addRetiredName, removeRetiredName } from './edit-names';
import { addLiteral, addNote, moveLiteral, removeLiteral, removeNote } from './edit-parts';
import { createSynset, deleteSynset, setDefinitions, setField } from './edit-synsets';
import type { Operations, PagedRequest } from './encoded-request';
import { joinEntries } from './join-entries';
import { mergeSynsets } from './merge';
import { placeTranslations, rehangOrphans } from './place-translations';
import { nameNewObjects } from './new-names';
import { orderSenses } from './order-senses';
import { numberSenses } from './sense-numbers';
import { checkGrowth, refuseSwelling } from './size';
import { splitSynset } from './split';

type Action = NonNullable<Operation['action']>;
type Perform<Value> = (batch: Batch, request: Value) => Promise<void>;

/** Goes round each operation, and may leave it out or forgive its refusal. */
export type Around = (batch: Batch, action: Action, perform: () => Promise<void>) => Promise<void>;

type EditRequest = Pick<PagedRequest, 'operations' | 'message'> &
  Partial<PagedRequest> & { readonly around?: Around };

const ACTIONS: { [Each in Action as Each['$case']]: Perform<Each['value']> } = {
  createSynset,
  deleteSynset,
  setField,
  setDefinitions,
  addLiteral,
  removeLiteral,
  moveLiteral,
  setForms,
  setPronunciations,
  orderSenses,
  setEntry,
  addNote,
  removeNote,
  addLink,
  removeLink,
  mergeSynsets,
  splitSynset,
  cloneSynset,
  addRetiredName,
  removeRetiredName,
  placeTranslations,
};

const MANY_OPERATIONS = 20_000;

export function checkSize(operations: Operations, limits: Limits): void {
  if (operations.length === 0) throw invalid('The commit has no operations.');
  if (operations.length <= limits.maxCommitOperations) return;
  const what = `The commit has ${counted(operations.length, 'operation')}`;
  throw overLimit(limits, 'maxCommitOperations', what);
}

/** Applies a request's operations to the working copy, and checks the outcome. */
export async function edit(
  copy: WorkingCopy,
  { operations, message, expectedCost, names, wordnet, around }: EditRequest,
  caller: Caller,
  limits: Limits,
): Promise<ChangeReport> {
  if (operations.length >= MANY_OPERATIONS) limitHeapGrowth();
  const batch = new Batch(copy, caller, limits, new BatchNames(copy, { names, wordnet }));
  copy.onTouch = (synset) => refuseSwelling(copy, synset, limits);
  const ends: number[] = [];
  for (const { action } of operations) {
    const operation = ends.length;
    if (isPauseDue()) await pauseIfDue();
    try {
      if (!action) throw invalid(`An operation is one of ${Object.keys(ACTIONS).join(', ')}.`);
      const perform = (): Promise<void> =>
        (ACTIONS[action.$case] as Perform<unknown>)(batch, action.value);
      await (around ? around(batch, action, perform) : perform());
    } catch (error) {
      const lead = operations.length > 1 ? `Operation ${operation + 1}: ` : '';
      throw withLeadIn(error, lead, { operation });
    }
    ends.push(copy.operations.length);
  }
  await rehangOrphans(batch);
  await joinEntries(batch);
  await numberSenses(batch);
  await nameNewObjects(copy);
  const changes = await copy.changes();
  await checkGrowth(copy, changes, limits);
  await checkRules(copy, changes);

  const effect = await effectOf(copy, changes, batch.mergesAndSplits);
  const warnings = await warningsOf(effect, ends);
  const cost = costOf(effect, warnings);
  if (expectedCost !== undefined && expectedCost !== cost) {
    const refusal = 'The commit’s cost is not the expected one. A dry run shows it.';
    throw new HydraError('aborted', refusal, { reason: 'cost_changed' });
  }
  for await (const { heir, values } of foreignLinks(effect)) {
    batch.steps.push(() =>
      heir
        ? step('foreign_link_moved', { ...values, heir: objectLabel(heir) })
        : step('foreign_link_removed', values),
    );
  }

  const { length } = batch.steps;
  const steps = batch.steps.make();
  const more = length > 1 ? `, and ${counted(length - 1, 'more step')}` : '';
  return {
    kind: CommitKind.EDIT,
    summary: batch.text(message).replace(/\s+/g, ' ') || (steps[0]?.message ?? '') + more,
    steps,
    changes,
    senseChanges: senseChangesOf(changes, batch.mergesAndSplits),
    undoable: true,
    subjects: [...batch.deletedFrom].map((id) => SUBJECTS.deletion(copy.catalog.editionOf(id))),
    ids: Object.fromEntries(batch.ids),
    guarded: [...batch.guarded],
    warnings,
    cost,
  };
}
