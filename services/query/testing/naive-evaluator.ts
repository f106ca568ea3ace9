// MLWN as its definition reads, one object at a time, sharing no code with the engine.
import type { Formula, Path, Test } from '@libs/mlwn/formula';
import { NoteKind, type Synset } from '@proto/lexicon/v1/model';

interface Thing {
  sort: string;
  synset: Synset;
  fields: Record<string, (string | number)[]>;
}

/** Each synset's fields that come from the history, by its id. */
export type Stamps = ReadonlyMap<number, Thing['fields']>;

/** Each name as the stored relations that it follows; `~` for against their direction. */
export const MEANINGS: Record<string, string[]> = {
  literal: ['literal'],
  usage: ['usage'],
  snote: ['snote'],
  lnote: ['lnote'],
  ili: ['ili'],
  hypernym: ['hypernym'],
  hyponym: ['~hypernym'],
  near_antonym: ['antonym'],
  similar: ['similar'],
  verb_group: ['similar'],
  similar_to: ['similar'],
  subevent: ['subevent', 'entails'],
  entails: ['entails'],
  category_member: ['~domain_topic'],
  causes: ['causes'],
};

const lower = (text: string | number) => String(text).normalize('NFC').toLowerCase();

function passes(value: string | number, test: Test) {
  if (value === '') return false;
  if (test.kind === 'text') return lower(value) === lower(test.text);
  if (test.kind === 'regex') return new RegExp(test.pattern, 'iu').test(lower(value));
  if (test.kind === 'date') {
    // The first and the last day of the period, as far as their order as text goes.
    const [first, last] = ['-00-00', '-99-99'].map((end) => (test.date + end).slice(0, 10));
    const [before, after] = [String(value) < first, String(value) > last];
    const verdicts = { '<': before, '<=': !after, '>': after, '>=': !before };
    return verdicts[test.comparison] ?? (!before && !after);
  }
  const [number, { bound }] = [Number(value), test];
  const verdicts = { '<': number < bound, '<=': number <= bound, '>': number > bound };
  return verdicts[test.comparison] ?? number >= bound;
}

function frameOf(synsets: readonly Synset[], tagged: ReadonlyMap<number, number>, stamps: Stamps) {
  const things = new Map<number, Thing>();
  const pairs: [from: number, relation: string, to: number][] = [];
  for (const synset of synsets) {
    const { id, pos, ili, wordnet, literals } = synset;
    const add = (object: number, sort: string, fields: Thing['fields']) => {
      if (sort !== 'note') fields.tagged = [tagged.get(object) ?? 0];
      things.set(object, { sort, synset, fields });
    };
    add(id, 'synset', {
      ...stamps.get(id),
      pos: [pos],
      ili: [ili],
      lang: [wordnet],
      definition: synset.definitions.map(({ text }) => text),
      frequency: [literals.reduce((sum, { count }) => sum + count, 0)],
    });
    for (const literal of literals) {
      add(literal.id, 'literal', { word: [literal.word], sense: [literal.sense] });
      pairs.push([id, 'literal', literal.id]);
    }
    for (const owner of [synset, ...literals]) {
      for (const note of owner.notes) {
        add(note.id, 'note', { note: [note.text] });
        pairs.push([owner.id, NoteKind[note.kind].toLowerCase(), note.id]);
      }
    }
    for (const other of synsets) {
      if (ili && ili === other.ili && wordnet !== other.wordnet) pairs.push([id, 'ili', other.id]);
    }
  }
  for (const { source, relation, target } of synsets.flatMap(({ links }) => links)) {
    const [from, to] = [things.get(source), things.get(target)];
    if (!from || !to) continue;
    pairs.push([source, relation, target]);
    if (from.sort !== 'note' && to.sort !== 'note')
      pairs.push([from.synset.id, relation, to.synset.id]);
  }
  return { things, pairs };
}

/** Returns a function that gives the ids of which a formula is true, ascending. */
export function naiveEvaluator(
  synsets: readonly Synset[],
  tagged: ReadonlyMap<number, number>,
  stamps: Stamps = new Map(),
) {
  const { things, pairs } = frameOf(synsets, tagged, stamps);
  const ids = [...things.keys()].sort((a, b) => a - b);

  function successorsAlong({ steps, alternatives = [], ...first }: Path) {
    const next = new Map(ids.map((id) => [id, new Set<number>()]));
    for (const [from, stored, to] of pairs) {
      const verbs = [from, to].every((id) => things.get(id).synset.pos === 'v');
      for (const { relation, inverted } of [first, ...alternatives]) {
        if (relation === (verbs ? 'similar_to' : 'verb_group')) continue;
        if (MEANINGS[relation].includes(inverted ? `~${stored}` : stored)) next.get(from).add(to);
        if (MEANINGS[relation].includes(inverted ? stored : `~${stored}`)) next.get(to).add(from);
      }
    }
    return (id: number) => {
      const reached = new Set(next.get(id));
      if (steps !== '1')
        for (const each of reached) next.get(each).forEach((far) => reached.add(far));
      return [...(steps === '*' ? reached.add(id) : reached)];
    };
  }

  function truthOf(formula: Formula): (id: number) => boolean {
    if (formula.kind === 'constant') return () => formula.value;
    if (formula.kind === 'id') return (id) => id === formula.id;
    if (formula.kind === 'sort') return (id) => things.get(id).sort === formula.sort;
    if (formula.kind === 'field') {
      const values = (id: number) => things.get(id).fields[formula.field] ?? [];
      return (id) => values(id).some((value) => passes(value, formula.test));
    }
    if ('operands' in formula) {
      const operands = formula.operands.map(truthOf);
      return (id) => {
        const values = operands.map((holds) => holds(id));
        if (formula.kind === 'implies') return values.reduceRight((q, p) => !p || q);
        if (formula.kind === 'equivalent') return values.reduce((p, q) => p === q);
        return formula.kind === 'and' ? values.every(Boolean) : values.some(Boolean);
      };
    }
    const holds = new Set(ids.filter(truthOf(formula.operand)));
    if (formula.kind === 'not') return (id) => !holds.has(id);
    const successors = successorsAlong(formula.path);
    return (id) => {
      const all = successors(id);
      const count = all.filter((each) => holds.has(each)).length;
      if (formula.kind !== 'more')
        return formula.kind === 'some' ? count > 0 : count === all.length;
      return formula.outOf
        ? count / all.length > formula.count / formula.outOf
        : count > formula.count;
    };
  }

  return (formula: Formula) => ids.filter(truthOf(formula));
}
