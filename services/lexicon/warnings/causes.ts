import { pauseIfDue } from '@libs/platform/pause';
import { idsOf, type Part } from '@libs/wordnet/synset/parts';
import type { Operation } from '@proto/lexicon/v1/operation';
import type { OperationLog } from '../working-copy/operation-log';
import type { Cause } from './effect';

function causesOf({ action }: Operation): Cause[] {
  const whole = (part?: Part): Cause[] => (part ? idsOf(part).map((id) => [id]) : []);
  switch (action?.$case) {
    case 'createSynset':
      return whole(action.value);
    case 'addLiteral':
      return whole(action.value.literal);
    case 'deleteSynset':
    case 'removeLiteral':
    case 'removeNote':
      return whole(action.value.expected);
    case 'moveLiteral':
      return action.value.from === action.value.to ? [] : [[action.value.id]];
    case 'setField':
      return [[action.value.id, action.value.field]];
    case 'addRetiredName':
    case 'removeRetiredName':
      return [[action.value.synset, 'retiredNames']];
    default:
      return [];
  }
}

/**
 * For each list of causes, the index of the request's last operation that is one of them. `ends`
 * says how many primitive operations there were after each of the request's.
 */
export async function operationsBehind(
  wanted: readonly (readonly Cause[])[],
  primitives: OperationLog,
  ends: readonly number[],
): Promise<number[]> {
  if (wanted.length === 0) return [];
  const ids = new Set(wanted.flat().map(([id]) => id));
  const latest = new Map<string, number>();
  let [index, seen] = [0, 0];
  for (const page of primitives.decoded()) {
    await pauseIfDue();
    for (const primitive of page) {
      while (index < ends.length && ends[index] <= seen) index++;
      seen++;
      for (const cause of index < ends.length ? causesOf(primitive) : []) {
        if (ids.has(cause[0])) latest.set(cause.join(), index);
      }
    }
    if (index === ends.length) break;
  }
  return wanted.map((causes) => Math.max(0, ...causes.map((each) => latest.get(each.join()) ?? 0)));
}
