import type { AuthorshipField } from '@libs/mlwn/formula';
import { fold } from '@libs/wordnet/text';
import { Sort } from '@proto/lexicon/v1/model';
import type { Authorship, Stamp } from '../authorship/authorship';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import type { FieldTest, ValueTest } from './field-tests';

/** Who created or last changed a synset, and when, is kept apart from the records. */
export function authorshipTest(
  snapshot: Snapshot,
  authorship: Authorship,
  field: AuthorshipField,
  { test }: ValueTest,
  pacer: Pacer,
): FieldTest {
  const event = field.startsWith('created') ? 'created' : 'changed';
  const verdicts = new Map<Stamp, boolean>();
  function passes(stamp: Stamp): boolean {
    let verdict = verdicts.get(stamp);
    if (verdict === undefined) {
      const value = field === event ? stamp.day : fold(stamp.author);
      verdicts.set(stamp, (verdict = value !== '' && test(value)));
    }
    return verdict;
  }
  return {
    estimate: snapshot.log.recordCount,
    async select(within) {
      const synsets = snapshot.objects(Sort.SYNSET).intersection(within).nodes();
      const found = snapshot.newSet();
      await pacer.ranges(synsets.length, (start, end) => {
        for (let at = start; at < end; at++) {
          if (passes(authorship[event](snapshot, synsets[at]))) found.add(synsets[at]);
        }
      });
      return found;
    },
  };
}
