import type { AuthorshipField, Field, Test } from '@libs/mlwn/formula';
import { iliKey } from '@libs/wordnet/cili';
import { canonicalPos } from '@libs/wordnet/pos';
import { canonicalLanguage, fold } from '@libs/wordnet/text';
import { Sort } from '@proto/lexicon/v1/model';
import { IntList } from '../graph/collections/int-list';
import { NodeSet } from '../graph/collections/node-set';
import { type IndexName, INDEXES } from '../graph/indexes/indexes';
import type { TextIndex } from '../graph/indexes/text-index';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { type Regex, shortest } from './regex';

/** A test of a field's values, which are folded. */
export interface ValueTest {
  test(this: void, value: string): boolean;
  /** The only values that pass, where they can be listed. */
  readonly values?: readonly string[];
  readonly regex?: Regex;
}

/** Finds the objects whose field passes a test. */
export interface FieldTest {
  /** Roughly how many objects pass, or what it costs to find them if that is more. */
  readonly estimate: number;
  select(within: NodeSet | undefined): Promise<NodeSet>;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;
/** Reading a value from its record costs about as much as this many steps through an index. */
const READ_COST = 40;
/** Up to so many are collected one by one, at a cost that does not grow with the store. */
const FEW_ENTRIES = 500;

function oneOf(values: readonly string[]): ValueTest {
  return { values, test: (value) => values.includes(value) };
}

function canonical(field: Field, text: string): string {
  if (field === 'ili') return iliKey(text);
  if (field === 'pos') return canonicalPos(fold(text));
  return fold((field === 'lang' && canonicalLanguage(text)) || text);
}

/** A day is compared with a month or a year as the one that it is in. */
function dateTest({ comparison, date }: Extract<Test, { kind: 'date' }>): ValueTest {
  return {
    test(day) {
      if (day.startsWith(date)) return comparison !== '<' && comparison !== '>';
      return comparison?.startsWith(day < date ? '<' : '>') ?? false;
    },
  };
}

export function valueTest(field: Field, test: Exclude<Test, { kind: 'regex' }>): ValueTest {
  if (test.kind === 'text') return oneOf([canonical(field, test.text)]);
  if (test.kind === 'date') return dateTest(test);
  const { comparison, bound } = test;
  const sign = comparison.startsWith('<') ? -1 : 1;
  return {
    test: (value) =>
      NUMBER.test(value) &&
      (sign * Number(value) > sign * bound || (comparison.length > 1 && Number(value) === bound)),
  };
}

/** The values that may match, or undefined for all. One letter at an end rules out less than three anywhere. */
function likelyCodes(
  { values }: TextIndex,
  { needles, affixes }: Regex,
  pacer: Pacer,
): Promise<IntList> | undefined {
  const needle = shortest(needles);
  if (affixes && shortest(affixes[0]) + shortest(affixes[1]) >= Math.min(needle, 2))
    return values.withAffixes(...affixes, pacer);
  return needle > 0 ? values.containing(needles, pacer) : undefined;
}

class IndexTest implements FieldTest {
  readonly estimate: number;
  private all?: NodeSet;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly name: IndexName,
    private readonly index: TextIndex,
    private readonly value: ValueTest,
    private readonly pacer: Pacer,
  ) {
    const codes = value.values?.map((each) => index.values.find(each)).filter((code) => code >= 0);
    this.estimate = codes
      ? codes.reduce((sum, code) => sum + index.entryCount.items[code], 0)
      : index.node.length / (value.regex?.needles.length ? 16 : 2);
  }

  async select(within: NodeSet | undefined): Promise<NodeSet> {
    const readCost = this.value.values || this.value.regex?.plain ? READ_COST : 4;
    if (!this.all && within && within.size * readCost < this.estimate) return this.filter(within);
    return (this.all ??= await this.selectAll()).intersection(within);
  }

  private async filter(within: NodeSet): Promise<NodeSet> {
    const found = this.snapshot.newSet();
    const valuesOf = INDEXES[this.name];
    await this.pacer.each(within.nodes(), (node) => {
      if (valuesOf(this.snapshot.log, node).some(this.value.test)) found.add(node);
    });
    return found;
  }

  private async selectAll(): Promise<NodeSet> {
    const codes = await this.passingCodes();
    const { snapshot, index, pacer } = this;
    if ((this.value.values ? this.estimate : codes.length) <= FEW_ENTRIES) {
      const found = snapshot.newSet();
      await pacer.each(codes.view(), (code) => {
        for (const node of snapshot.filedUnder(index, code)) found.add(node);
      });
      return found;
    }
    const bits = new Int32Array((snapshot.nodeCount + 31) >>> 5);
    await pacer.ranges(codes.length, (start, end) =>
      index.mark(codes.view().subarray(start, end), bits),
    );
    return NodeSet.ofBits(snapshot.nodeCount, bits).intersection(snapshot.objects());
  }

  private async passingCodes(): Promise<IntList> {
    const { index, pacer } = this;
    const { values, regex, test } = this.value;
    const passing = new IntList();
    if (values) {
      const codes = values.map((value) => index.values.find(value));
      for (const code of codes) if (code >= 0) passing.push(code);
      return passing;
    }
    const likely = regex && (await likelyCodes(index, regex, pacer));
    if (likely && regex?.plain) return likely;
    for (let at = 0, count = (likely ?? index.values).length; at < count; at++) {
      const code = likely ? likely.items[at] : at;
      if (test(index.values.at(code))) passing.push(code);
      if (pacer.due) await pacer.pause();
    }
    return passing;
  }
}

/** `tagged` is kept apart from the records, and is 0 for every synset and literal not listed. */
export function taggedTest(
  snapshot: Snapshot,
  counts: ReadonlyMap<number, number>,
  { test }: ValueTest,
  pacer: Pacer,
): FieldTest {
  const zeroPasses = test('0');
  return {
    estimate: zeroPasses ? snapshot.nodeCount : counts.size,
    async select(within) {
      const unlikeZero = snapshot.newSet();
      const verdicts = new Map<number, boolean>();
      await pacer.each(counts, ([id, count]) => {
        if (!verdicts.has(count)) verdicts.set(count, test(String(count)));
        if (verdicts.get(count) !== zeroPasses) unlikeZero.add(snapshot.nodeOf(id));
      });
      const senses = snapshot.objects(Sort.SYNSET).union(snapshot.objects(Sort.LITERAL));
      const found = zeroPasses ? senses.difference(unlikeZero) : senses.intersection(unlikeZero);
      return found.intersection(within);
    },
  };
}

export async function fieldTest(
  snapshot: Snapshot,
  field: Exclude<Field, 'tagged' | AuthorshipField>,
  value: ValueTest,
  pacer: Pacer,
): Promise<FieldTest> {
  const over = async (name: IndexName, test: ValueTest): Promise<FieldTest> =>
    new IndexTest(snapshot, name, await snapshot.index(name, pacer), test, pacer);

  if (field === 'lang' || field === 'wordnet') {
    const wordnets = [...snapshot.catalog.wordnets.values()].filter(({ id, language }) =>
      value.test(fold(field === 'lang' ? language : id)),
    );
    return over('wordnet', oneOf(wordnets.map(({ id }) => id)));
  }
  const main = await over(field, value);
  if (field !== 'ili') return main;
  const others = [await over('retiredIli', value)];
  // A regular expression may be written for the spelling that people see, or for the common one.
  if (value.regex) others.push(await over('iliSpelling', value));
  return {
    estimate: main.estimate + others[0].estimate,
    async select(within) {
      let found = await main.select(within);
      for (const other of others) found = found.union(await other.select(within));
      return found;
    },
  };
}
