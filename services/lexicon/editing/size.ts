// The limits on a synset's growth. A synset that is already over one may stay as large as it is, and
// a revert is not checked, so nothing that a store holds becomes unreachable.
import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { pauseIfDue } from '@libs/platform/pause';
import { overLimit } from '@libs/platform/settings';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import { Synset } from '@proto/lexicon/v1/model';
import { Encodings } from '../storage/encodings';
import { synsetLabel } from '../wording/labels';
import type { WorkingCopy } from '../working-copy/working-copy';
import type { Limits } from './clean-text';

const UNITS = {
  parts: 'literals, notes, definitions and retired names',
  links: 'links of its own',
  bytes: 'bytes',
};

function listed({ literals, notes, definitions, retiredNames }: Synset): number {
  return literals.length + notes.length + definitions.length + retiredNames.length;
}

function parts(synset: Synset): number {
  return synset.literals.reduce((sum, { notes }) => sum + notes.length, listed(synset));
}

/** Only those in its own record. A hyponym's link is in the hyponym's, so it may have any number. */
function links(synset: Synset): number {
  return synset.links.length;
}

const QUICK_SIZES = [
  ['parts', listed],
  ['links', links],
] as const;
const WHOLE_SIZES = [
  ['parts', parts],
  ['links', links],
] as const;
const BATCH_SYNSETS = 50;

function tooLarge(
  limits: Limits,
  synset: Synset,
  measure: keyof typeof UNITS,
  size: number,
): HydraError {
  const name = measure === 'bytes' ? 'maxSynsetBytes' : 'maxSynsetParts';
  const what = `${synsetLabel(synset)} would have ${size.toLocaleString('en')} ${UNITS[measure]}`;
  const { code, message, details } = overLimit(limits, name, what);
  return new HydraError(code, `${message} Spread them over several synsets.`, {
    details: { ...details, id: synset.id },
    reason: 'synset_too_large',
    values: { id: String(synset.id), measure, size: String(size), limit: String(limits[name]) },
  });
}

/** Stops a commit as soon as it has added more to a synset than a whole one may have. It costs nothing. */
export function refuseSwelling(copy: WorkingCopy, synset: Synset, limits: Limits): void {
  if (listed(synset) + links(synset) <= limits.maxSynsetParts) return;
  for (const [measure, sizeOf] of QUICK_SIZES) {
    const size = sizeOf(synset);
    if (size <= limits.maxSynsetParts) continue;
    const before = copy.original(synset.id);
    if (size - (before ? sizeOf(before) : 0) <= limits.maxSynsetParts) continue;
    throw tooLarge(limits, synset, measure, size);
  }
}

export async function checkGrowth(
  copy: WorkingCopy,
  changes: readonly SynsetChange[],
  limits: Limits,
): Promise<void> {
  const records = new Encodings(Synset);
  const remaining = changes.flatMap(({ before, after }) => (after ? { before, after } : []));
  for (const batch of batches(remaining, BATCH_SYNSETS)) {
    await pauseIfDue();
    const encoded = records.take(batch.map(({ after }) => after));
    for (const [at, { before, after }] of batch.entries()) {
      for (const [measure, sizeOf] of WHOLE_SIZES) {
        const allowed = Math.max(limits.maxSynsetParts, before ? sizeOf(before) : 0);
        if (sizeOf(after) > allowed) throw tooLarge(limits, after, measure, sizeOf(after));
      }
      // One that is already too large has room for a text more, or no typo in it could be mended.
      const had = copy.storedRecord(after.id)?.length ?? 0;
      const allowed =
        had > limits.maxSynsetBytes ? had + limits.maxTextLength : limits.maxSynsetBytes;
      const { length } = encoded[at];
      if (length > allowed) throw tooLarge(limits, after, 'bytes', length);
    }
  }
}
