import {
  type Field,
  type Formula,
  isAuthorshipField,
  type Path,
  type Span,
} from '@libs/mlwn/formula';
import { FormulaError } from '@libs/mlwn/formula-error';
import { Sort } from '@proto/lexicon/v1/model';
import type { AuthorshipSource } from '../authorship/authorship';
import { pathSteps } from '../graph/relations/named-steps';
import type { Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { authorshipTest } from './authorship-fields';
import { fieldTest, taggedTest, valueTest, type ValueTest } from './field-tests';
import { Modalities } from './modalities';
import type { Plan } from './plan';
import { compileRegex } from './regex';
import { RegexError } from './regex-syntax';

/** Fetches how many units of the corpora have each synset and literal, by id. */
export type TagCounts = () => Promise<ReadonlyMap<number, number>>;

const SORTS = { synset: Sort.SYNSET, literal: Sort.LITERAL, note: Sort.NOTE };

/** Turns a formula into nested functions over sets. Each passes on the objects still in question. */
export class Planner {
  private readonly modalities: Modalities;
  /** A test that occurs twice is worked out once. */
  private readonly fields = new Map<string, Plan>();
  private counts?: ReadonlyMap<number, number>;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly source: string,
    private readonly tagCounts: TagCounts,
    private readonly authorshipAt: AuthorshipSource,
    private readonly pacer: Pacer,
  ) {
    this.modalities = new Modalities(snapshot, pacer);
  }

  async plan(formula: Formula): Promise<Plan> {
    const { snapshot, modalities } = this;
    switch (formula.kind) {
      case 'constant':
        return formula.value ? this.sort(Sort.UNSPECIFIED) : this.object(0);
      case 'sort':
        return this.sort(SORTS[formula.sort]);
      case 'id':
        return this.object(formula.id < 2 ** 31 ? snapshot.nodeOf(formula.id) : 0);
      case 'field':
        return this.field(formula);
      case 'not':
        return this.not(await this.plan(formula.operand));
      case 'some':
        return this.some(formula.path, await this.plan(formula.operand));
      case 'every':
        return this.not(await this.some(formula.path, this.not(await this.plan(formula.operand))));
      case 'more': {
        const operand = await this.plan(formula.operand);
        return modalities.more(await this.steps(formula.path), operand, formula);
      }
      default: {
        const operands: Plan[] = [];
        for (const operand of formula.operands) operands.push(await this.plan(operand));
        return this[formula.kind](operands);
      }
    }
  }

  private sort(sort: Sort): Plan {
    const { snapshot } = this;
    return {
      estimate: snapshot.nodeCount / (sort === Sort.UNSPECIFIED ? 1 : 2),
      free: true,
      select: (within) =>
        within && sort === Sort.UNSPECIFIED ? within : snapshot.objects(sort).intersection(within),
    };
  }

  private object(node: number): Plan {
    const set = this.snapshot.newSet();
    if (node !== 0) set.add(node);
    return { estimate: set.size, free: true, select: (within) => set.intersection(within) };
  }

  private async field({ field, test }: Extract<Formula, { kind: 'field' }>): Promise<Plan> {
    const { pacer } = this;
    const key = field + JSON.stringify(test.kind === 'regex' ? test.pattern : test);
    let plan = this.fields.get(key);
    if (plan) return plan;
    if (pacer.due) await pacer.pause();
    const value = test.kind === 'regex' ? this.regex(test) : valueTest(field, test);
    plan = await this.test(field, value);
    this.fields.set(key, plan);
    return plan;
  }

  private async test(field: Field, value: ValueTest): Promise<Plan> {
    const { snapshot, pacer } = this;
    if (field === 'tagged') {
      return taggedTest(snapshot, (this.counts ??= await this.tagCounts()), value, pacer);
    }
    if (!isAuthorshipField(field)) return fieldTest(snapshot, field, value, pacer);
    const authorship = await pacer.untimed(() => this.authorshipAt(snapshot.revision));
    return authorshipTest(snapshot, authorship, field, value, pacer);
  }

  private regex({ pattern, span }: { pattern: string; span: Span }): ValueTest {
    try {
      const regex = compileRegex(pattern);
      return { regex, test: (value) => regex.test(value) };
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      throw new FormulaError(this.source, span, `in the regular expression, ${error.message}.`);
    }
  }

  private steps(path: Path): Promise<Steps> {
    return pathSteps(this.snapshot, path, this.pacer);
  }

  private async some(path: Path, operand: Plan): Promise<Plan> {
    const steps = await this.steps(path);
    return path.steps === '1'
      ? this.modalities.some(steps, operand)
      : this.modalities.reaches(steps, operand, path.steps === '*');
  }

  private not(operand: Plan): Plan {
    return {
      estimate: this.snapshot.nodeCount,
      free: operand.free,
      select: async (within) =>
        (within ?? this.snapshot.objects()).difference(await operand.select(within)),
    };
  }

  private and(operands: Plan[]): Plan {
    const [first, ...others] = operands.toSorted((a, b) => a.estimate - b.estimate);
    return {
      estimate: first.estimate,
      select: async (within) => {
        let found = await first.select(within);
        for (const operand of others) {
          if (found.size === 0) break;
          if (this.pacer.due) await this.pacer.pause();
          found = await operand.select(found);
        }
        return found;
      },
    };
  }

  private or(operands: Plan[]): Plan {
    return {
      estimate: operands.reduce((sum, { estimate }) => sum + estimate, 0),
      select: async (within) => {
        const found = this.snapshot.newSet();
        for (const operand of operands) {
          if (this.pacer.due) await this.pacer.pause();
          found.addAll(await operand.select(within));
        }
        return found;
      },
    };
  }

  /** A chain of implications fails only where all but the last operand hold. */
  private implies(operands: Plan[]): Plan {
    const conclusion = operands[operands.length - 1];
    return this.not(this.and([...operands.slice(0, -1), this.not(conclusion)]));
  }

  private equivalent([first, ...others]: Plan[]): Plan {
    return {
      estimate: this.snapshot.nodeCount,
      select: async (within) => {
        let found = await first.select(within);
        for (const operand of others) {
          if (this.pacer.due) await this.pacer.pause();
          const next = await operand.select(within);
          const differing = found.difference(next).union(next.difference(found));
          found = (within ?? this.snapshot.objects()).difference(differing);
        }
        return found;
      },
    };
  }
}
