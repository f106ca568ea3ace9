// The primitive operations on a synset's retired names.
import { iliKey } from '@libs/wordnet/cili';
import { bareKey } from '@libs/wordnet/names';
import { NameKind, type RetiredName, type Synset } from '@proto/lexicon/v1/model';
import { retiredKey } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

type Name = Pick<RetiredName, 'kind' | 'name'>;

/** Equal for two spellings of one name. */
function spelling({ kind, name }: Name): string {
  return kind === NameKind.ILI ? iliKey(name) : kind === NameKind.SENSE_KEY ? bareKey(name) : name;
}

function positionOf({ retiredNames }: Synset, name: Name): number {
  const wanted = spelling(name);
  return retiredNames.findIndex((each) => each.kind === name.kind && spelling(each) === wanted);
}

/** Whether the synset or one of its literals goes by the name. */
export function goesBy({ ili, sourceId, literals }: Synset, { kind, name }: Name): boolean {
  const own =
    kind === NameKind.SENSE_KEY
      ? literals.map(({ key }) => key)
      : [kind === NameKind.ILI ? ili : sourceId];
  const wanted = spelling({ kind, name });
  return own.some((each) => spelling({ kind, name: each }) === wanted);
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
  copy.touch(synset, [retiredKey(name)]);
  const value = { synset: synset.id, name, position };
  copy.operations.add({ $case: 'addRetiredName', value });
  return true;
}

/** Says whether the synset had it. */
export function removeRetiredName(copy: WorkingCopy, synset: Synset, given: Name): boolean {
  const position = positionOf(synset, given);
  if (position < 0) return false;
  const [name] = synset.retiredNames.splice(position, 1);
  copy.touch(synset);
  const value = { synset: synset.id, name, position };
  copy.operations.add({ $case: 'removeRetiredName', value });
  return true;
}
