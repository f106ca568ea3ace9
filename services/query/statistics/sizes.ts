// A wordnet's size and completeness, as a whole and by part of speech.
import { quote } from '@libs/mlwn/formula';
import { canonicalPos, posRank } from '@libs/wordnet/pos';
import { compareText, fold } from '@libs/wordnet/text';
import type { GetStatisticsResponse, Share, Size } from '@proto/query/v1/statistics';
import type { NodeSet } from '../graph/collections/node-set';
import { definitionsOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import type { Subject } from './subject';

const DEFINED = 'definition(#.)';
const EXEMPLIFIED = '<usage>true';
const PLACED = '(<hypernym>true | <instance_hypernym>true)';
/** The parts of speech that are expected to have a hierarchy. */
const HIERARCHICAL = ['n', 'v'];

/** Some synsets, and the formula that lists them. */
interface Selection {
  readonly synsets: NodeSet;
  readonly formula: string;
}

interface Part {
  readonly synsets: NodeSet;
  literals: number;
}

function posFormula(pos: string): string {
  if (pos === '') return '!pos(#.)';
  // A file's own code `R` or `S` would be read as Princeton's.
  if (canonicalPos(pos) !== pos) return `pos(#'^${pos}$')`;
  return `pos(${/^[a-z]+$/.test(pos) ? pos : quote(pos)})`;
}

function shareOf({ synsets, formula }: Selection, property: Selection): Share {
  const count = synsets.intersection(property.synsets).size;
  return {
    having: { count, formula: `${formula} & ${property.formula}` },
    lacking: { count: synsets.size - count, formula: `${formula} & !${property.formula}` },
  };
}

export async function measureSizes(
  subject: Subject,
): Promise<Pick<GetStatisticsResponse, 'total' | 'partsOfSpeech'>> {
  const { snapshot, pacer } = subject;
  const parts = new Map<string, Part>();
  // Definitions are read, since the formula would build an index of them all and keep it.
  const defined = { formula: DEFINED, synsets: snapshot.newSet() };
  const nodes = subject.synsets.nodes();
  await pacer.ranges(nodes.length, (start, end) => {
    for (const synset of nodes.subarray(start, end)) {
      const pos = fold(snapshot.posOf(synset));
      const part = parts.get(pos) ?? { synsets: snapshot.newSet(), literals: 0 };
      parts.set(pos, part);
      part.synsets.add(synset);
      part.literals += snapshot.parts(synset, Kind.LITERAL).length;
      if (definitionsOf(snapshot.log, synset).some((text) => /[^\n]/.test(text))) {
        defined.synsets.add(synset);
      }
    }
  });
  const exemplified = { formula: EXEMPLIFIED, synsets: await subject.select(EXEMPLIFIED) };
  const placed = { formula: PLACED, synsets: await subject.select(PLACED) };

  const sizeOf = (pos: string, all: Selection, literals: number, ranked?: Selection): Size => ({
    pos,
    synsets: { count: all.synsets.size, formula: all.formula },
    literals: { count: literals, formula: `<~literal>(${all.formula})` },
    definitions: shareOf(all, defined),
    examples: shareOf(all, exemplified),
    hypernyms: ranked && shareOf(ranked, placed),
  });

  const partsOfSpeech: Size[] = [];
  const hierarchy = { synsets: snapshot.newSet(), formulas: [] as string[] };
  const sorted = [...parts].sort(([a], [b]) => posRank(a) - posRank(b) || compareText(a, b));
  for (const [pos, { synsets, literals }] of sorted) {
    const all = { synsets, formula: `${subject.formula} & ${posFormula(pos)}` };
    const ranked = HIERARCHICAL.includes(pos) || synsets.intersection(placed.synsets).size > 0;
    partsOfSpeech.push(sizeOf(pos, all, literals, ranked ? all : undefined));
    if (!ranked) continue;
    hierarchy.synsets.addAll(synsets);
    hierarchy.formulas.push(posFormula(pos));
    if (pacer.due) await pacer.pause();
  }
  const literals = sorted.reduce((sum, [, part]) => sum + part.literals, 0);
  const { synsets, formulas } = hierarchy;
  const ranked = { synsets, formula: `${subject.formula} & (${formulas.join(' | ')})` };
  const total = sizeOf('', subject, literals, formulas.length > 0 ? ranked : undefined);
  return { total, partsOfSpeech };
}
