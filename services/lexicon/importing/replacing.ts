// A replacement is asked about first if the caller wants that, and always says what it cost.
import { HydraError } from '@libs/platform/errors';
import type { Commit } from '@proto/lexicon/v1/commit';
import type { ReplaceConsent } from '@proto/lexicon/v1/transfer';
import type { Reader } from '../storage/tables';
import { counted } from '../wording/labels';
import type { StagedWordnet } from './job';
import { lastRevisionOf } from './wordnet-work';

/** Publishing refuses in turn a wordnet that changes after the snapshot `db`. */
export async function requireConsent(
  db: Reader,
  wordnets: readonly string[],
  { revisions }: ReplaceConsent,
): Promise<void> {
  for (const wordnet of wordnets) {
    if (revisions[wordnet] === (await lastRevisionOf(db, wordnet))) continue;
    const message = `Nothing was imported: there is no consent to replace "${wordnet}" as it is now.`;
    const why = { message, reason: 'replace_unconfirmed', values: { wordnet } };
    throw HydraError.explained('failed_precondition', why, { wordnets });
  }
}

/** `named` is the id that the caller gave, if any. */
export function replacementWarnings(
  { revision, stepReasons }: Commit,
  wordnets: readonly StagedWordnet[],
  named: string,
): string[] {
  const costs: string[] = [];
  for (const { wordnet, replaced, overwrittenEditCount } of wordnets) {
    const { id } = wordnet;
    if (replaced && id !== named) {
      costs.push(`The wordnet "${id}" was replaced, since the files suggest that id.`);
    }
    if (overwrittenEditCount > 0) {
      const edits = counted(overwrittenEditCount, 'edit');
      costs.push(`This overwrote ${edits} of "${id}", except what the files also have.`);
    }
  }
  const dropped = stepReasons.find(({ reason }) => reason === 'crossing_links_removed');
  if (dropped) {
    costs.push(`This removed ${counted(Number(dropped.values.count), 'link')} between wordnets.`);
  }
  return costs.map((cost) => `${cost} To take that back, revert revision ${revision}.`);
}
