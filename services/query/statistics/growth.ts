// When, and by whom, the synsets that a wordnet has now were created and last changed.
import { quote } from '@libs/mlwn/formula';
import { compareText, fold } from '@libs/wordnet/text';
import type { Figure, GetStatisticsResponse } from '@proto/query/v1/statistics';
import type { Authorship, Stamp } from '../authorship/authorship';
import type { Subject } from './subject';

const EVENTS = ['created', 'changed'] as const;

interface Tally {
  readonly name: string;
  created: number;
  changed: number;
}

/** Adds up by name, ignoring case as formulas do. */
function grouped(stamps: ReadonlyMap<Stamp, Tally>, nameOf: (stamp: Stamp) => string): Tally[] {
  const groups = new Map<string, Tally>();
  for (const [stamp, tally] of stamps) {
    const name = nameOf(stamp);
    const group = groups.get(fold(name)) ?? { name, created: 0, changed: 0 };
    for (const event of EVENTS) group[event] += tally[event];
    if (name) groups.set(fold(name), group);
  }
  return [...groups.values()];
}

export async function measureGrowth(
  { snapshot, synsets, formula, pacer }: Subject,
  authorship: Authorship,
): Promise<Pick<GetStatisticsResponse, 'months' | 'people'>> {
  const stamps = new Map<Stamp, Tally>();
  const nodes = synsets.nodes();
  await pacer.ranges(nodes.length, (start, end) => {
    for (const synset of nodes.subarray(start, end)) {
      for (const event of EVENTS) {
        const stamp = authorship[event](snapshot, synset);
        const tally = stamps.get(stamp) ?? { name: '', created: 0, changed: 0 };
        tally[event]++;
        stamps.set(stamp, tally);
      }
    }
  });

  const figure = (count: number, test: string): Figure => ({
    count,
    formula: `${formula} & ${test}`,
  });
  let total = 0;
  const months = grouped(stamps, ({ day }) => day.slice(0, 7))
    .sort((a, b) => compareText(a.name, b.name))
    .map(({ name: month, created, changed }) => ({
      month,
      created: figure(created, `created(${month})`),
      changed: figure(changed, `changed(${month})`),
      total: figure((total += created), `created(<=${month})`),
    }));
  const people = grouped(stamps, ({ author }) => author)
    .sort((a, b) => b.created - a.created || b.changed - a.changed || compareText(a.name, b.name))
    .map(({ name, created, changed }) => ({
      name,
      created: figure(created, `created_by(${quote(name)})`),
      changed: figure(changed, `changed_by(${quote(name)})`),
    }));
  return { months, people };
}
