import { HydraError } from '@libs/platform/errors';
import { collect } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Synset } from '@proto/lexicon/v1/model';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import fc from 'fast-check';
import { link, noun, refusal, set, startTestLexicon, visdic } from '../testing/lexicon';
import type { TestLexicon } from '../testing/lexicon';

const IDS = ['a', 'b'];
const REFUSALS = /^(aborted|not_found|already_exists|invalid_argument|failed_precondition)$/;
const FILES = [
  visdic('1: cat, puss > 2', '2: animal', '3: dog > 2'),
  visdic('2: beast', '3: dog, hound > 2', '4: cow > 2'),
  visdic('1: cat > 4', '4: cow'),
];

/** The catalog and every record, byte for byte. */
async function stateOf(lexicon: TestLexicon, revision?: number) {
  const stream = lexicon.services.client(LexiconServiceDefinition).streamSynsets({ revision });
  const [{ catalog }, ...pages] = await collect(stream);
  const records = pages.flatMap(({ synsets }) => synsets.map((bytes) => Buffer.from(bytes)));
  return {
    catalog,
    synsets: records.map((bytes) => Synset.decode(bytes)),
    bytes: Buffer.concat(records).toString('base64'),
  };
}

type State = Awaited<ReturnType<typeof stateOf>>;

/** What people do. Two numbers choose among what the store has; it may refuse the outcome. */
function actionsOn(lexicon: TestLexicon, { catalog, synsets }: State, x: number, y: number) {
  const id = IDS[x % IDS.length];
  const [one, other] = [x, y].map((at) => synsets[at % synsets.length] ?? Synset.create());
  const literal = one.literals[y % one.literals.length]?.id ?? 0;
  const latest = catalog.revision;
  return {
    import: () => lexicon.import({ as: id, lang: 'en', replace: true }, FILES[y % FILES.length]),
    createWordnet: () => lexicon.catalog.createWordnet({ id, language: 'bg' }),
    deleteWordnet: () => lexicon.catalog.deleteWordnet({ id }),
    describe: () => lexicon.catalog.updateWordnet({ id, email: `${y}@example.org` }),
    release: () =>
      lexicon.services
        .client(ReleaseServiceDefinition)
        .createRelease({ wordnet: id, version: `${latest}.0` }),
    defineRelation: () => lexicon.catalog.defineRelation({ relation: { name: `own_${y % 3}` } }),
    saveCheck: () => lexicon.catalog.saveCheck({ check: { name: `c${y % 2}`, formula: 'false' } }),
    create: () => lexicon.commit([noun(id, `w${latest}, v${latest}`)]),
    delete: () => lexicon.commit([{ deleteSynset: { id: one.id } }]),
    define: () => lexicon.commit([set(one.id, 'definition', `meaning ${latest}`)]),
    link: () => lexicon.commit([link(one.id, 'also', other.id)]),
    move: () => lexicon.commit([{ moveLiteral: { id: literal, to: other.id } }]),
    merge: () => lexicon.commit([{ mergeSynsets: { from: one.id, into: other.id } }]),
    revertLatest: () => lexicon.history.revert({ revision: latest }),
    revertAny: () => lexicon.history.revert({ revision: latest - (y % Math.min(latest, 8)) }),
    undo: () => lexicon.history.undo({}),
  };
}

const KINDS = [
  ...['import', 'import', 'createWordnet', 'deleteWordnet', 'describe', 'release'],
  ...['defineRelation', 'saveCheck', 'create', 'create', 'delete', 'define', 'link', 'link'],
  ...['move', 'merge', 'revertLatest', 'revertLatest', 'revertLatest', 'revertAny', 'undo'],
];

/** A wordnet's synsets without their ids, which an import may give anew. */
function contentOf(synsets: Synset[]) {
  return synsets
    .map(({ literals, definitions }) =>
      JSON.stringify([literals.map(({ word }) => word), definitions]),
    )
    .sort();
}

describeEachStorage('the store at a revision', (storage) => {
  it('is what the store held then, and differs from a later one as its diff says', async () => {
    const done = new Set<string>();
    const step = fc.tuple(fc.constantFrom(...KINDS), fc.nat(99), fc.nat(99));
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 70, maxLength: 70 }),
      async (steps) => {
        const lexicon = await startTestLexicon({ storage });
        try {
          const states = [await stateOf(lexicon)];
          for (const [kind, x, y] of [['import', 0, 0], ['import', 1, 1], ...steps] as const) {
            const act = actionsOn(lexicon, states.at(-1), x, y)[kind];
            await act().catch((error) => expect(HydraError.from(error).code).toMatch(REFUSALS));
            const state = await stateOf(lexicon);
            if (state.catalog.revision === states.length) done.add(kind);
            states[state.catalog.revision] = state;
          }
          for (const [revision, state] of states.entries()) {
            expect(await stateOf(lexicon, revision)).toEqual(state);
          }
          for (const [, x, y] of steps.slice(0, 20)) {
            await expectDiff(lexicon, IDS[y % IDS.length], states, [x, y]);
          }
        } finally {
          await lexicon.close();
        }
      },
    );
    await fc.assert(property, { numRuns: storage === 'sqlite' ? 5 : 1, endOnFailure: true });
    if (storage === 'sqlite') expect(done).toEqual(new Set(KINDS));
  });

  it('has whole pages of a large commit put back, and refuses a revision to come', async () => {
    const lexicon = await startTestLexicon({ storage });
    try {
      const synsets = Array.from({ length: 4_500 }, (_, at) => `s${at}: w${at}`);
      await lexicon.import({ as: 'a', lang: 'en' }, visdic(...synsets));
      const first = await stateOf(lexicon);
      await lexicon.commit(
        first.synsets
          .filter((_, at) => at % 10)
          .map(({ id }, at) => (at % 4 ? { deleteSynset: { id } } : set(id, 'bcs', '1'))),
      );
      expect(await stateOf(lexicon, 1)).toEqual(first);
      await expect(stateOf(lexicon, 3)).rejects.toMatchObject(
        refusal('not_found', 'There is no revision 3; the latest is 2.'),
      );
    } finally {
      await lexicon.close();
    }
  });
});

/** Taking away a diff's earlier versions and adding its later ones leads from one state to the other. */
async function expectDiff(lexicon: TestLexicon, wordnet: string, states: State[], at: number[]) {
  const [from, to] = at.map((each) => states[each % states.length]);
  if (![from, to].some(({ catalog }) => catalog.wordnets.some(({ id }) => id === wordnet))) return;
  const responses = await collect(
    lexicon.services.client(ReleaseServiceDefinition).streamDifferences({
      wordnet,
      from: `r${from.catalog.revision}`,
      to: `r${to.catalog.revision}`,
    }),
  );
  const changes = responses.flatMap((response) => response.changes);
  const [earlier, later] = [from, to].map(({ synsets }) =>
    synsets.filter((synset) => synset.wordnet === wordnet),
  );
  const [befores, afters] = ['before', 'after'].map((side) =>
    changes.flatMap((change) => change[side] ?? []),
  );
  expect(contentOf([...earlier, ...afters])).toEqual(contentOf([...later, ...befores]));
  expect(later).toEqual(expect.arrayContaining(afters));
  for (const { before, after } of changes) expect(before).not.toEqual(after);
  const labels = responses.flatMap((response) => Object.values(response.labels));
  expect(labels.filter((label) => label.startsWith('object'))).toEqual([]);
}
