// What is doubtful or costly in a commit. It is read off the commit's effect, not its operations, so
// a new operation needs nothing here, and a doubt that a later operation removes is none.
import { createHash } from 'node:crypto';
import { pauseIfDue } from '@libs/platform/pause';
import { type SenseChange, SenseChangeKind, type SynsetChange } from '@proto/lexicon/v1/commit';
import type { CommitWarning } from '@proto/lexicon/v1/lexicon';
import { warning } from '../wording/warnings';
import { sensesOf } from '../working-copy/sense-changes';
import type { WorkingCopy } from '../working-copy/working-copy';
import { operationsBehind } from './causes';
import type { Effect, Finder, Finding } from './effect';
import { foreignLinksMoved, foreignLinksRemoved } from './foreign-links';
import { equivalentsCutOff, ilisRetired, takenIlis } from './ilis';
import { mergesAcrossPos, movesAcrossPos } from './parts-of-speech';
import { severalWords, takenKeys, takenSenseNumbers } from './words';

const FINDERS: readonly Finder[] = [
  mergesAcrossPos,
  movesAcrossPos,
  ilisRetired,
  equivalentsCutOff,
  foreignLinksRemoved,
  foreignLinksMoved,
  takenIlis,
  takenKeys,
  takenSenseNumbers,
  severalWords,
];

/** What was deleted may have been made again since, as from a draft that was open at the time. */
export const TWINS: readonly Finder[] = [takenIlis, takenKeys];

const MOST_OF_A_REASON = 10;

export async function effectOf(
  copy: WorkingCopy,
  changes: readonly SynsetChange[],
  mergesAndSplits: readonly SenseChange[],
): Promise<Effect> {
  const heirs = new Map<number, number>();
  for (const { kind, synset, literal, toSynset, toLiteral } of mergesAndSplits.toReversed()) {
    const heir = toLiteral || toSynset;
    if (kind === SenseChangeKind.MOVED) heirs.set(literal || synset, heirs.get(heir) ?? heir);
  }
  return { copy, changes, senses: await sensesOf(changes), heirs };
}

/** `ends` says how many primitive operations there were after each operation of the request. */
export async function warningsOf(
  effect: Effect,
  ends: readonly number[],
  finders = FINDERS,
): Promise<CommitWarning[]> {
  const findings: Finding[] = [];
  for (const find of finders) {
    await pauseIfDue();
    let count = 0;
    for await (const [found, ...causes] of find(effect)) {
      const more = ++count > MOST_OF_A_REASON;
      findings.push([more ? warning('more_warnings', { reason: found.reason }) : found, ...causes]);
      if (more) break;
    }
  }
  const causes = findings.map(([, ...each]) => each);
  const operations = await operationsBehind(causes, effect.copy.operations, ends);
  return findings.map(([found], at) => ({ ...found, operation: operations[at] }));
}

/** `CommitResponse.cost`. It must not depend on the ids of new objects, which a dry run only borrows. */
export function costOf({ copy, changes }: Effect, warnings: readonly CommitWarning[]): string {
  const deleted = changes.filter(({ after }) => !after);
  if (warnings.length + deleted.length === 0) return '';
  const hash = createHash('sha256');
  for (const { message } of warnings) hash.update(`${message}\n`);
  for (const { id } of deleted) hash.update(copy.storedRecord(id) ?? '');
  for (const { source, relation, target } of deleted.length > 0
    ? copy.operations.removedLinks
    : []) {
    if (!copy.isNew(source) && !copy.isNew(target)) hash.update(`${source} ${relation} ${target};`);
  }
  return hash.digest('base64url').slice(0, 22);
}
