import { parse } from '@libs/mlwn/parser';
import { NoteKind, Synset } from '@proto/lexicon/v1/model';
import fc from 'fast-check';
import { Authorship } from '../authorship/authorship';
import { Graph, type Update } from '../graph/graph';
import { lowestIds } from '../graph/lowest-ids';
import { MEANINGS, naiveEvaluator } from '../testing/naive-evaluator';
import { catalogOf, encode, SETTINGS } from '../testing/wordnets';
import { Evaluator } from './evaluator';

const WORDNETS = ['en', 'bg', 'da'];
const TEXTS = ['cat', 'Cat', 'big cat', 'caché', 'cache', 'КОТКА', 'котка', 'dog', 'a\nb', ''];
const AUTHORS = ['ana', 'Ana', 'bo', 'Иво'];
const DAYS = ['2025-12-31', '2026-01-01', '2026-01-31', '2026-02-01', '2027-01-01'];
const STORED = [
  'hypernym',
  'hypernym',
  'antonym',
  'similar',
  'subevent',
  'entails',
  'domain_topic',
];

const atoms = fc.oneof(
  fc.constantFrom('$s', '$l', '$n', 'true', 'false', 'pos(v)', 'lang(bg)', 'sense(1x)'),
  fc.constantFrom('sense(<=1)', 'frequency(>2)', 'frequency(0)', 'tagged(>=1)', 'tagged(<2)'),
  fc
    .tuple(
      fc.constantFrom('created', 'changed'),
      fc.constantFrom('', '<', '<=', '>', '>='),
      fc.constantFrom('2026', '2026-01', ...DAYS),
    )
    .map(([field, comparison, date]) => `${field}(${comparison}${date})`),
  fc.constantFrom('created_by(ANA)', 'changed_by(ana)', 'changed_by(#^и)', 'changed(#-31$)'),
  fc.integer({ min: 1, max: 80 }).map(String),
  fc.nat(6).map((number) => `ili(x${number})`),
  fc
    .tuple(
      fc.constantFrom('word', 'definition', 'note'),
      fc.constantFrom(
        ...TEXTS.map((text) => `'${text}'`),
        '#CAT',
        '#^ca',
        "#'^(ко|ca)t?.*[аé]$'",
        "#'t$'",
        "#'é|т.а$'",
        "#'b|g'",
        '#.',
      ),
    )
    .map(([field, test]) => `${field}(${test})`),
);

const relations = fc
  .tuple(fc.constantFrom('', '~'), fc.constantFrom('hypernym', 'literal', ...Object.keys(MEANINGS)))
  .map((parts) => parts.join(''));

const modalities = fc
  .tuple(
    fc.constantFrom(
      '<R>',
      '<R>',
      '[R]',
      '<R+>',
      '<R*>',
      '[R+]',
      '[R*]',
      '<R,0>',
      '<R,1>',
      '<R,1:2>',
    ),
    fc.oneof(
      relations,
      relations,
      fc.array(relations, { minLength: 2, maxLength: 3 }).map((all) => all.join('|')),
    ),
  )
  .map(([form, relation]) => form.replace('R', relation));

function formulas(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return atoms;
  const inner = formulas(depth - 1);
  const operands = fc.array(inner, { minLength: 2, maxLength: 3 });
  return fc.oneof(
    atoms,
    inner.map((operand) => `!${operand}`),
    { weight: 4, arbitrary: fc.tuple(modalities, inner).map((parts) => parts.join('')) },
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom('&', '&', '&', '|', '=>', '<=>'), operands)
        .map(([symbol, parts]) => `(${parts.join(` ${symbol} `)})`),
    },
  );
}

/** A store that changes at random: parts move, synsets die and return, wordnets are replaced. */
class RandomStore {
  readonly synsets = new Map<number, Synset>();
  readonly authorship = new Authorship();
  /** What the authorship should say, noted for each synset as it changes. */
  readonly stamps = new Map<number, Record<string, string[]>>();
  private readonly deleted: Synset[] = [];
  private lastId = 0;
  private revision = 0;

  constructor(private readonly draws: Iterator<number>) {}

  start(size: number): Update {
    for (let count = 0; count < size; count++) this.create();
    for (const synset of this.synsets.values()) this.relink(synset);
    return this.update([...this.synsets.values()], { catalog: catalogOf(WORDNETS) });
  }

  edit(): Update {
    if (this.synsets.size === 0) return this.update([this.create()]);
    const [one, other] = [1, 2].map(() => this.pick([...this.synsets.values()]));
    switch (this.below(6)) {
      case 0:
        return this.update([this.relink(this.create())]);
      case 1:
        this.synsets.delete(one.id);
        this.deleted.push(one);
        return this.update([], { deletedIds: [one.id] });
      case 2:
        return this.update(this.deleted.splice(0));
      case 3:
        other.literals.push(...one.literals.splice(0, 1));
        return this.update([this.relink(other), this.relink(one)]);
      case 4: {
        const before = [...this.synsets.values()].filter(({ wordnet }) => wordnet === one.wordnet);
        for (const { id } of before) this.synsets.delete(id);
        return this.update(
          before.filter(() => this.below(4) > 0),
          { clearedWordnets: [one.wordnet] },
        );
      }
      default:
        Object.assign(one, this.fields());
        for (const literal of one.literals) literal.word = this.pick(TEXTS);
        return this.update([one]);
    }
  }

  private below(bound: number) {
    return this.draws.next().value % bound;
  }

  private pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  private some<Item>(bound: number, make: () => Item) {
    return Array.from({ length: this.below(bound) }, make);
  }

  private fields() {
    const definitions = this.some(3, () => ({ text: this.pick(TEXTS), extra: '' }));
    return {
      pos: this.pick(['n', 'v']),
      ili: this.below(3) ? `x${this.below(30)}` : '',
      definitions,
    };
  }

  private create() {
    const notes = (bound: number, kinds: NoteKind[]) =>
      this.some(bound, () => ({
        id: ++this.lastId,
        kind: this.pick(kinds),
        text: this.pick(TEXTS),
      }));
    const synset = Synset.fromPartial({
      id: ++this.lastId,
      wordnet: this.pick(WORDNETS),
      ...this.fields(),
      literals: this.some(4, () => ({
        id: ++this.lastId,
        word: this.pick(TEXTS),
        sense: this.pick(['1', '2', '1x', '']),
        count: this.below(3),
        notes: notes(2, [NoteKind.LNOTE]),
      })),
      notes: notes(3, [NoteKind.USAGE, NoteKind.SNOTE]),
    });
    this.synsets.set(synset.id, synset);
    return synset;
  }

  private relink(synset: Synset) {
    const end = (of: Synset) => this.pick([of, of, of, ...of.literals, ...of.notes]).id;
    const links = this.some(6, () => ({
      source: end(synset),
      relation: this.pick(STORED),
      target: end(this.pick([...this.synsets.values()])),
      extra: '',
    }));
    // The lexicon stores a link once.
    synset.links = [...new Map(links.map((link) => [JSON.stringify(link), link])).values()];
    return synset;
  }

  private update(changed: Synset[], rest: Partial<Update> = {}): Update {
    for (const synset of changed) this.synsets.set(synset.id, synset);
    const update = { revision: ++this.revision, records: changed.map(encode), ...rest };
    this.record(update, [...new Set(changed.map(({ id }) => id))]);
    return update;
  }

  private record(
    { revision, catalog, clearedWordnets = [], deletedIds = [] }: Update,
    ids: number[],
  ) {
    const [author, day] = [this.pick(AUTHORS), this.pick(DAYS)];
    const imported = catalog ? WORDNETS : clearedWordnets;
    const edited = imported.length > 0 ? [] : ids;
    this.authorship.add({
      revision,
      author,
      time: `${day}T23:59:59.999Z`,
      reverts: 0,
      added: edited.filter((id) => !this.stamps.has(id)),
      changed: [...edited.filter((id) => this.stamps.has(id)), ...deletedIds],
      wordnets: imported.map((id) => ({ id, lastSynset: catalog ? 0 : this.lastId })),
    });
    for (const id of ids) {
      const known = this.stamps.get(id) ?? { created: [day], created_by: [author] };
      this.stamps.set(id, { ...known, changed: [day], changed_by: [author] });
    }
  }
}

it('agrees with a naive evaluator on random formulas, graphs and edits, also on old snapshots', async () => {
  const tagged = new Map([1, 2, 3, 5, 8, 13, 21, 34, 9999].map((id) => [id, 1 + (id % 2)]));
  const property = fc.asyncProperty(
    fc.noBias(fc.infiniteStream(fc.nat())),
    fc.constantFrom(0, 3, 12, 40, 160),
    fc.constantFrom(0, 1e6),
    fc.array(formulas(3), { minLength: 8, maxLength: 8 }),
    async (draws, size, spareNodes, sources) => {
      const store = new RandomStore(draws);
      const evaluator = new Evaluator(
        SETTINGS,
        async () => tagged,
        async () => store.authorship,
      );
      const graph = new Graph(spareNodes);
      const states = [];
      const check = async ({ snapshot, naive }) => {
        for (const source of sources) {
          const found = lowestIds(snapshot, await evaluator.select(snapshot, source));
          expect(`${source}: ${found.join()}`).toBe(`${source}: ${naive(parse(source)).join()}`);
        }
      };
      await graph.apply(store.start(size));
      for (let round = 0; round < 3; round++) {
        const synsets = structuredClone([...store.synsets.values()]);
        states.push({
          snapshot: graph.snapshot,
          naive: naiveEvaluator(synsets, tagged, store.stamps),
        });
        if (round === 1) await check(states[round]);
        for (let edits = 0; edits < 5; edits++) await graph.apply(store.edit());
      }
      for (const state of states) await check(state);
    },
  );
  await fc.assert(property, { numRuns: 100 });
});
