import { Graph, layout } from '@dagrejs/dagre';
import type { Link } from '@proto/lexicon/v1/model';
import type { SynsetSummary } from '@proto/query/v1/summary';

export const NODE_HEIGHT = 24;
const LONGEST_LABEL = 20;
/** The commonest relation goes without saying, so that the others stand out. */
const UNLABELLED = 'hypernym';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A box as dagre gives it: its point is its centre. */
interface Box extends Point {
  readonly width: number;
}

export interface GraphNode extends Point {
  readonly synset: SynsetSummary;
  readonly label: string;
  readonly width: number;
  readonly central: boolean;
}

export interface GraphEdge extends Point {
  /** The text drawn at the edge's point; empty for a hypernym. */
  readonly label: string;
  readonly path: string;
  readonly directed: boolean;
}

/** A node's point is its top left corner. */
export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** Lays synsets out in columns, each link pointing leftwards. The first synset is the centre. */
export function layOut(
  synsets: readonly SynsetSummary[],
  links: readonly Link[],
  isDirected: (relation: string) => boolean,
): GraphLayout {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'RL', nodesep: 5, edgesep: 5, ranksep: 40, marginx: 12, marginy: 12 });
  const labels = synsets.map((synset) => labelOf(synset, synsets[0]));
  synsets.forEach(({ id }, index) =>
    graph.setNode(`${id}`, { width: textWidth(labels[index], 12) + 18, height: NODE_HEIGHT }),
  );
  const joins = joinsOf(links, isDirected, synsets.at(0)?.id).filter(
    ({ from, to }) => graph.hasNode(from) && graph.hasNode(to),
  );
  for (const { from, to, label } of joins) {
    graph.setEdge(from, to, { width: textWidth(label, 10), height: label ? 12 : 0, labelpos: 'c' });
  }
  layout(graph);

  const size = graph.graph() as { width?: number; height?: number };
  const boxes = synsets.map(({ id }) => graph.node(`${id}`) as Box);
  const labelBoxes = joins.map(({ from, to }) => graph.edge(from, to) as Box & { points: Point[] });
  const nodes = synsets.map((synset, index) => {
    const { x, y } = boxes[index];
    const width = columnWidth(boxes, x);
    const corner = { x: x - width / 2, y: y - NODE_HEIGHT / 2 };
    return { ...corner, synset, width, label: labels[index], central: index === 0 };
  });
  const byId = new Map(nodes.map((node) => [`${node.synset.id}`, node]));
  const edges = joins.map(({ from, to, label, directed }, index) => {
    const { x = 0, y = 0, points } = labelBoxes[index];
    // Lines run level through a column of labels, so that none crosses a label.
    const bends = points.slice(1, -1).flatMap((bend, before) => {
      const reach = (Math.sign(points[before].x - bend.x) * columnWidth(labelBoxes, bend.x)) / 2;
      return [
        { x: bend.x + reach, y: bend.y },
        { x: bend.x - reach, y: bend.y },
      ];
    });
    const [start, end] = [side(byId.get(from), bends.at(0)), side(byId.get(to), bends.at(-1))];
    return { x, y, label, directed, path: curve([start, ...bends, end]) };
  });
  return { width: size.width ?? 0, height: size.height ?? 0, nodes, edges };
}

/** The width of the widest box that is centred at `x`. */
function columnWidth(boxes: readonly Box[], x: number): number {
  return Math.max(0, ...boxes.filter((box) => Math.abs(box.x - x) < 1).map(({ width }) => width));
}

interface Join {
  from: string;
  to: string;
  label: string;
  directed: boolean;
}

/** One line for each pair of synsets and direction, named after all the relations along it. */
function joinsOf(
  links: readonly Link[],
  isDirected: (relation: string) => boolean,
  centre?: number,
): Join[] {
  const pairs = new Map<string, Set<string>>();
  for (const { source, relation, target } of links) {
    if (source === target) continue;
    // A link without a direction goes to the centre's right, where there is room.
    const pair =
      !isDirected(relation) && source === centre ? `${target} ${source}` : `${source} ${target}`;
    pairs.set(pair, (pairs.get(pair) ?? new Set<string>()).add(relation));
  }
  return [...pairs].map(([pair, relations]) => {
    const [from, to] = pair.split(' ');
    const names = [...relations].join(', ');
    return {
      from,
      to,
      label: names === UNLABELLED ? '' : names,
      directed: [...relations].some(isDirected),
    };
  });
}

function labelOf({ literals, wordnet }: SynsetSummary, centre: SynsetSummary): string {
  const [first] = literals;
  const letters = [...(first?.word ?? '{}')];
  const word =
    letters.length > LONGEST_LABEL
      ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…`
      : letters.join('');
  return `${wordnet === centre.wordnet ? '' : `${wordnet}: `}${word}${first?.sense ? `:${first.sense}` : ''}`;
}

/** A text's estimated width: an exported picture may be shown in another font anyway. */
function textWidth(text: string, size: number): number {
  const ems = (letter: string): number =>
    letter >= '\u2e80' ? 1.05 : /[a-z :._]/.test(letter) ? 0.54 : 0.65;
  return Math.ceil(size * [...text].reduce((sum, letter) => sum + ems(letter), 0));
}

/** The middle of the node's side that faces a point. */
function side(node: GraphNode | undefined, towards: Point | undefined): Point {
  const { x = 0, y = 0, width = 0 } = node ?? {};
  return { x: (towards?.x ?? 0) < x + width / 2 ? x : x + width, y: y + NODE_HEIGHT / 2 };
}

/** An SVG path through the points, level at each. */
function curve(points: readonly Point[]): string {
  const round = (value: number): number => Math.round(value * 10) / 10;
  return points
    .map(({ x, y }, index) => {
      if (index === 0) return `M${round(x)},${round(y)}`;
      const middle = round((points[index - 1].x + x) / 2);
      return `C${middle},${round(points[index - 1].y)} ${middle},${round(y)} ${round(x)},${round(y)}`;
    })
    .join('');
}
