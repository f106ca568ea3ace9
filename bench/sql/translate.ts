// The original Hydra's method: a formula becomes one SQL statement. Each operator is an `in`
// subquery, which MariaDB turns into a semi-join or materialises once, whichever it finds cheaper.
import type { Formula, Path } from '@libs/mlwn/formula';
import { canonicalIli } from '@libs/wordnet/ili';
import { HYDRA_NAMES, RelationTable } from '@libs/wordnet/relations';
import { fold } from '@libs/wordnet/text';
import { escape } from 'mysql2';

const RELATIONS = new RelationTable();

/** The edge table keeps Hydra's two kinds of `similar` apart. */
function edgesOf({ relation, inverted }: Path): { from: string; to: string; name: string } {
  const hydraName = HYDRA_NAMES.get(relation);
  const found = RELATIONS.find(hydraName && hydraName !== 'similar' ? hydraName : relation);
  const [from, to] =
    inverted === (found?.inverted ?? false) ? ['source', 'target'] : ['target', 'source'];
  return { from, to, name: escape(found?.relation.name ?? relation) };
}

export function translate(whole: Formula): string {
  let aliases = 0;
  const closures: string[] = [];

  /** The objects with a successor along the path of which the formula holds. */
  function sources(path: Path, operand: Formula): string {
    const { from, to, name } = edgesOf(path);
    const e = `e${aliases++}`;
    const step = `select ${e}.${from} as id from edges ${e} where ${e}.relation = ${name} and ${holds(operand, `${e}.${to}`)}`;
    if (path.steps === '1') return step;
    const start = path.steps === '+' ? step : matching(operand);
    const reached = `reached${aliases++}`;
    closures.push(
      `${reached} as (${start} union select e.${from} from ${reached} r join edges e on e.relation = ${name} and e.${to} = r.id)`,
    );
    return `select id from ${reached}`;
  }

  function matching(formula: Formula): string {
    const o = `o${aliases++}`;
    return `select ${o}.id from objects ${o} where ${holds(formula, `${o}.id`, o)}`;
  }

  /** `row` is the alias of the object's row, where the statement already has one. */
  function holds(formula: Formula, id: string, row?: string): string {
    const each = (operands: readonly Formula[]): string[] =>
      operands.map((operand) => holds(operand, id, row));
    switch (formula.kind) {
      case 'constant':
        return String(formula.value);
      case 'id':
        return `${id} = ${formula.id}`;
      case 'sort':
        return row ? `${row}.sort = ${escape(formula.sort)}` : `${id} in (${matching(formula)})`;
      case 'field': {
        const { field, test } = formula;
        if (!row) return `${id} in (${matching(formula)})`;
        if (test.kind === 'date') throw new Error('The tables hold no dates.');
        if (test.kind === 'range') return `${row}.${field} ${test.comparison} ${test.bound}`;
        if (test.kind === 'regex') return `${row}.${field} regexp ${escape(test.pattern)}`;
        return `${row}.${field} = ${escape(field === 'ili' ? canonicalIli(test.text) : fold(test.text))}`;
      }
      case 'not':
        return `not (${holds(formula.operand, id, row)})`;
      case 'some':
        return `${id} in (${sources(formula.path, formula.operand)})`;
      case 'every':
        return `${id} not in (${sources(formula.path, { kind: 'not', operand: formula.operand })})`;
      case 'more': {
        const { from, to, name } = edgesOf(formula.path);
        const e = `e${aliases++}`;
        const hits = `sum(${holds(formula.operand, `${e}.${to}`)})`;
        const enough = formula.outOf
          ? `${hits} * ${formula.outOf} > count(*) * ${formula.count}`
          : `${hits} > ${formula.count}`;
        return `${id} in (select ${e}.${from} from edges ${e} where ${e}.relation = ${name} group by ${e}.${from} having ${enough})`;
      }
      case 'and':
      case 'or':
        return `(${each(formula.operands).join(` ${formula.kind} `)})`;
      case 'implies':
        return each(formula.operands).reduceRight((then, when) => `(not (${when}) or ${then})`);
      case 'equivalent':
        return each(formula.operands).reduce((left, right) => `((${left}) = (${right}))`);
    }
  }

  const condition = holds(whole, 'o.id', 'o');
  const prefix = closures.length > 0 ? `with recursive ${closures.join(', ')} ` : '';
  return `${prefix}select count(*) as total from objects o where ${condition}`;
}
