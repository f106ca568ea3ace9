import type { GetPublishedWordnetResponse } from '@proto/query/v1/published';
import type { Evaluator } from '../formulas/evaluator';
import type { NodeSet } from '../graph/collections/node-set';
import { lowestIds } from '../graph/lowest-ids';
import { stepsOf } from '../graph/relations/named-steps';
import { neighbours } from '../graph/relations/steps';
import { Pacer } from '../pacer';
import { measureSizes } from '../statistics/sizes';
import { subjectOf } from '../statistics/subject';
import type { PublishedReader } from './reader';

const TOPS = '<hyponym>true & !<hypernym>true & !<instance_hypernym>true';
const LISTED_TOPS = 4;

export type Overview = Omit<GetPublishedWordnetResponse, 'publication'>;

/** The tops with the most synsets below them. A synset that is below several counts for the first. */
async function largest({ snapshot }: PublishedReader, tops: NodeSet): Promise<number[]> {
  const pacer = new Pacer();
  const down = await stepsOf(snapshot, 'hyponym', false, pacer);
  const seen = new Set<number>();
  const sizes = new Map<number, number>();
  for (const top of Array.from(lowestIds(snapshot, tops), (id) => snapshot.nodeOf(id))) {
    const below = [top];
    await pacer.each(below, (node) => {
      for (const next of neighbours(snapshot, down, node)) {
        if (seen.size < seen.add(next).size) below.push(next);
      }
    });
    sizes.set(top, below.length);
  }
  const sorted = [...sizes].sort(([, a], [, b]) => b - a);
  return sorted.slice(0, LISTED_TOPS).map(([top]) => top);
}

/** What the front page says of the wordnet. It reads every synset. */
export async function overviewOf(reader: PublishedReader, evaluator: Evaluator): Promise<Overview> {
  const { snapshot, wordnet } = reader;
  const subject = await subjectOf(snapshot, evaluator, wordnet);
  const { partsOfSpeech } = await measureSizes(subject);
  const tops = await subject.select(TOPS);
  const first = Array.from(lowestIds(snapshot, subject.synsets, LISTED_TOPS), (id) =>
    snapshot.nodeOf(id),
  );
  const starts = tops.size > 0 ? await largest(reader, tops) : first;
  return {
    sizes: partsOfSpeech.map(({ pos, synsets, literals, definitions }) => ({
      pos,
      synsetCount: synsets?.count ?? 0,
      literalCount: literals?.count ?? 0,
      definedCount: definitions?.having?.count ?? 0,
    })),
    tops: starts.map((synset) => reader.reference(synset)),
  };
}
