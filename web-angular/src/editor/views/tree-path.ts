import type { TreeNode } from '@proto/query/v1/view';

export interface TreePath {
  /** The nodes from the root down to the synset. */
  readonly steps: readonly { node: TreeNode; antecedents: TreeNode[]; chosen?: TreeNode }[];
  /** Whether the way up ended by meeting itself, and not at a root. */
  readonly cyclic: boolean;
}

/**
 * The way from the first node up to a root. Where a node has several antecedents it takes the one
 * that `choices` names for that node's id, or else the first that it has not passed.
 */
export function treePath(
  nodes: readonly TreeNode[],
  choices: ReadonlyMap<number, number>,
): TreePath {
  const byId = new Map(nodes.map((node) => [node.synset?.id, node]));
  const passed = new Set<TreeNode>();
  const steps: TreePath['steps'][number][] = [];
  for (let node: TreeNode | undefined = nodes[0]; node;) {
    passed.add(node);
    const antecedents: TreeNode[] = node.antecedents.flatMap((id) => byId.get(id) ?? []);
    const open = antecedents.filter((each) => !passed.has(each));
    const wanted = choices.get(node.synset?.id ?? 0);
    const chosen = open.find(({ synset }) => synset?.id === wanted) ?? open.at(0);
    steps.push({ node, antecedents, chosen });
    node = chosen;
  }
  steps.reverse();
  return { steps, cyclic: (steps.at(0)?.antecedents.length ?? 0) > 0 };
}
