import { compareText, fold } from '@libs/wordnet/text';
import { Sort } from '@proto/lexicon/v1/model';
import type { GetTreeResponse, TreeNode } from '@proto/query/v1/view';
import { Kind } from '../graph/records/record-log';
import { pathSteps } from '../graph/relations/named-steps';
import { requirePath } from '../graph/relations/requested';
import { neighbours } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { summaryOf, textOf } from './summaries';

/** What lies above a synset along a relation, and right below it; at most `limit` synsets of each. */
export async function treeOf(
  snapshot: Snapshot,
  { id, relation }: { id: number; relation: string },
  limit: number,
  pacer: Pacer,
): Promise<GetTreeResponse> {
  const synset = snapshot.requireSynset(id);
  const path = requirePath(snapshot, relation || 'hypernym|instance_hypernym');
  const steps = await pathSteps(snapshot, path, pacer);
  const synsets = (node: number, direction: 'successors' | 'predecessors'): number[] =>
    neighbours(snapshot, steps, node, direction).filter(
      (other) => snapshot.sortOf(other) === Sort.SYNSET,
    );
  const treeNode = (node: number): TreeNode => ({
    synset: summaryOf(snapshot, node),
    antecedents: synsets(node, 'successors').map((other) => snapshot.idOf(other)),
    successorCount: synsets(node, 'predecessors').length,
  });

  const above = new Set([synset]);
  for (const node of above) {
    if (above.size > limit) break;
    for (const antecedent of synsets(node, 'successors')) above.add(antecedent);
  }
  const below = synsets(synset, 'predecessors')
    .map((node) => {
      const [literal] = snapshot.parts(node, Kind.LITERAL);
      return { node, word: literal ? fold(textOf(snapshot, literal)) : '' };
    })
    .sort((a, b) => compareText(a.word, b.word));

  const nodes = await pacer.map([...above].slice(0, limit), treeNode);
  const successors = await pacer.map(below.slice(0, limit), ({ node }) => treeNode(node));
  const truncated = above.size > limit || below.length > limit;
  return { nodes, successors, truncated, revision: snapshot.revision };
}
