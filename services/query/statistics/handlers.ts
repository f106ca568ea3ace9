import { decodeWhole } from '@libs/platform/files/whole-text';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { readConceptList } from '@libs/wordnet/concept-list';
import { StatisticsServiceDefinition } from '@proto/query/v1/statistics';
import type { AuthorshipSource } from '../authorship/authorship';
import type { Engine } from '../engine';
import { Pacer } from '../pacer';
import { measureConcepts } from './concepts';
import { measureGrowth } from './growth';
import { measureSizes } from './sizes';
import { subjectOf } from './subject';

export function statisticsBinding(
  { snapshotAt, evaluator, settings }: Engine,
  authorshipAt: AuthorshipSource,
): Binding {
  return bind(StatisticsServiceDefinition, {
    async getStatistics({ wordnet, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision, wordnet);
      const authorship = await authorshipAt(snapshot.revision);
      const subject = await subjectOf(snapshot, evaluator, wordnet, signal);
      return {
        ...(await measureSizes(subject)),
        ...(await measureGrowth(subject, authorship)),
        revision: snapshot.revision,
      };
    },

    async getConceptCoverage({ wordnet, list, fileName, minRevision }, { signal }) {
      const snapshot = await snapshotAt(minRevision, wordnet);
      const file = fileName || 'The list';
      const pacer = new Pacer(signal);
      const ilis = readConceptList(decodeWhole(Buffer.from(list), file), file);
      return measureConcepts(snapshot, wordnet, ilis, settings.maxFormulaLength, pacer);
    },
  });
}
