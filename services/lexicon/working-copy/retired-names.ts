// The primitive operations on a synset's retired names.
import { iliKey } from '@libs/wordnet/cili';
import type { RetiredName, Synset } from '@proto/lexicon/v1/model';
import { KEYS } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

function positionOf({ retiredNames }: Synset, { kind, name }: RetiredName): number {
  return retiredNames.findIndex((each) => each.kind === kind && iliKey(each.name) === iliKey(name));
}

/** Says whether the synset lacked it. */
export function addRetiredName(
  copy: WorkingCopy,
  synset: Synset,
  name: RetiredName,
  at = Infinity,
): boolean {
  if (positionOf(synset, name) >= 0) return false;
  const position = Math.min(at, synset.retiredNames.length);
  synset.retiredNames.splice(position, 0, name);
  copy.touch(synset, [KEYS.ili(name.name)]);
  const value = { synset: synset.id, name, position };
  copy.operations.push({ action: { $case: 'addRetiredName', value } });
  return true;
}

/** Says whether the synset had it. */
export function removeRetiredName(copy: WorkingCopy, synset: Synset, given: RetiredName): boolean {
  const position = positionOf(synset, given);
  if (position < 0) return false;
  const [name] = synset.retiredNames.splice(position, 1);
  copy.touch(synset);
  const value = { synset: synset.id, name, position };
  copy.operations.push({ action: { $case: 'removeRetiredName', value } });
  return true;
}
