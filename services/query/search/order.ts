import { Sort } from '@proto/lexicon/v1/model';
import { Order } from '@proto/query/v1/query';
import type { TagCounts } from '../formulas/planner';
import { countOf, frequencyOf, wordOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';

/** Nodes with equal keys keep their order. Sorting only the distinct keys is many times quicker. */
async function sortedBy<Key>(
  nodes: readonly number[],
  keyOf: (node: number) => Key,
  compare: (a: Key, b: Key) => number,
  pacer: Pacer,
): Promise<number[]> {
  const groups = new Map<Key, number[]>();
  await pacer.ranges(nodes.length, (start, end) => {
    for (let at = start; at < end; at++) {
      const key = keyOf(nodes[at]);
      const group = groups.get(key);
      if (group) group.push(nodes[at]);
      else groups.set(key, [nodes[at]]);
    }
  });
  const keys = await sortedInSlices([...groups.keys()], compare, pacer);
  return keys.flatMap((key) => groups.get(key)!);
}

const SLICE = 4096;

/** A merge sort, so that other calls are served meanwhile. */
async function sortedInSlices<Key>(
  keys: Key[],
  compare: (a: Key, b: Key) => number,
  pacer: Pacer,
): Promise<Key[]> {
  if (pacer.due) await pacer.pause();
  if (keys.length <= SLICE) return keys.sort(compare);
  const left = await sortedInSlices(keys.slice(0, keys.length >> 1), compare, pacer);
  const right = await sortedInSlices(keys.slice(keys.length >> 1), compare, pacer);
  let [l, r] = [0, 0];
  await pacer.ranges(keys.length, (start, end) => {
    for (let at = start; at < end; at++) {
      const isLeft = r === right.length || (l < left.length && compare(left[l], right[r]) <= 0);
      keys[at] = isLeft ? left[l++] : right[r++];
    }
  });
  return keys;
}

/** Sorts results. A note goes by its synset. */
export async function inOrder(
  snapshot: Snapshot,
  nodes: readonly number[],
  order: Order,
  tagCounts: TagCounts,
  pacer: Pacer,
): Promise<number[]> {
  const { log } = snapshot;
  const isLiteral = (node: number): boolean => snapshot.sortOf(node) === Sort.LITERAL;
  const mostFirst = (a: number, b: number): number => b - a;
  if (order === Order.ALPHABETICAL) {
    const collator = new Intl.Collator(snapshot.languageOf(nodes[0] ?? 0) || 'und');
    const firstWord = (node: number): string => {
      const [literal] = isLiteral(node) ? [node] : snapshot.parts(log.synsetOf(node), Kind.LITERAL);
      return literal ? wordOf(log, literal) : '';
    };
    return sortedBy(nodes, firstWord, (a, b) => collator.compare(a, b), pacer);
  }
  if (order === Order.TAGGED) {
    const counts = await tagCounts();
    const tagged = (node: number): number =>
      counts.get(snapshot.idOf(isLiteral(node) ? node : log.synsetOf(node))) ?? 0;
    return sortedBy(nodes, tagged, mostFirst, pacer);
  }
  const frequency = (node: number): number =>
    isLiteral(node) ? countOf(log, node) : frequencyOf(log, log.synsetOf(node));
  return sortedBy(nodes, frequency, mostFirst, pacer);
}
