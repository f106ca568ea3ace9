// The editor's drafts, as plain data, against the real lexicon.
import { withParts } from '@libs/wordnet/synset/parts';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Definition, Literal, Note, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import fc from 'fast-check';
import {
  keepBoth,
  keepMine,
  openClashes,
  takeTheirs,
} from '../../web-angular/src/editor/drafts/clashes';
import {
  type Draft,
  draftOf,
  freshId,
  present,
  rebase,
  stepped,
  withStep,
} from '../../web-angular/src/editor/drafts/draft';
import { operationsOf } from '../../web-angular/src/editor/drafts/draft-operations';
import {
  addNote,
  patchPart,
  removePart,
  shiftLiteral,
} from '../../web-angular/src/editor/drafts/synset-edits';
import { problemsOf } from '../../web-angular/src/editor/form/problems';
import { createNouns } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';

type Edit = (synset: Synset, place: number, text: string, id: number) => Synset;

const at = <Item>(items: Item[], place: number) => items[place % items.length];
const notesOf = (synset: Synset) => withParts(synset).filter((part) => 'kind' in part);

const EDITS: Record<string, Edit> = {
  define: (synset, place, text) => ({
    ...synset,
    definitions: synset.definitions.with(
      place % synset.definitions.length,
      Definition.create({ text }),
    ),
  }),
  addDefinition: (synset, _place, text) => ({
    ...synset,
    definitions: [...synset.definitions, Definition.create({ text })],
  }),
  bcs: (synset, place) => ({ ...synset, bcs: `${1 + (place % 3)}` }),
  addLiteral: (synset, _place, word, id) => ({
    ...synset,
    literals: [...synset.literals, Literal.create({ id, word })],
  }),
  word: (synset, place, word) => patchPart(synset, at(synset.literals, place).id, { word }),
  lemma: (synset, place, lemma) => patchPart(synset, at(synset.literals, place).id, { lemma }),
  shift: (synset, place) => shiftLiteral(synset, at(synset.literals, place).id, place > 5 ? 1 : -1),
  removeLiteral: (synset, place) =>
    synset.literals.length > 1 ? removePart(synset, at(synset.literals, place).id) : synset,
  usage: (synset, _place, text, id) =>
    addNote(synset, synset.id, Note.create({ id, text, kind: NoteKind.USAGE })),
  lnote: (synset, place, text, id) =>
    addNote(synset, at(synset.literals, place).id, Note.create({ id, text, kind: NoteKind.LNOTE })),
  note: (synset, place, text) => patchPart(synset, at(notesOf(synset), place)?.id, { text }),
  removeNote: (synset, place) => removePart(synset, at(notesOf(synset), place)?.id),
};

const edits = fc.array(
  fc.tuple(fc.constantFrom('undo', 'redo', ...Object.keys(EDITS)), fc.nat(11)),
  { minLength: 1, maxLength: 10, size: 'max' },
);

/** Each text that it types starts with the author's name, and is typed only once. */
function typeInto(draft: Draft, author: string, steps: [string, number][]) {
  return steps.reduce((last, [name, place], index) => {
    if (name === 'undo' || name === 'redo') return stepped(last, name === 'undo' ? -1 : 1);
    const synset = EDITS[name](present(last).synset, place, `${author}${index}`, freshId(last));
    return withStep(last, { ...present(last), synset });
  }, draft);
}

const texts = (notes: { text: string }[]) => notes.map(({ text }) => text);
const contentOf = ({ bcs, definitions, notes, literals }: Synset) => ({
  bcs,
  definitions: texts(definitions),
  notes: texts(notes).sort(),
  literals: literals.map(({ word, lemma, notes }) => [word, lemma, ...texts(notes).sort()]),
});
const typedBy = (author: string, synset: Synset) =>
  JSON.stringify(contentOf(synset)).match(new RegExp(`${author}\\d+`, 'g')) ?? [];

describe('a draft', () => {
  let workbench: Workbench;
  beforeAll(async () => {
    workbench = await startWorkbench();
    await createNouns(workbench, ['seed']);
  });
  afterAll(() => workbench.close());

  const lexicon = () => workbench.client(LexiconServiceDefinition);
  async function read(id: number) {
    const { synsets, revision } = await lexicon().getSynsets({ ids: [id] });
    return draftOf(synsets[0], revision);
  }
  async function save(draft: Draft) {
    const operations = operationsOf(draft);
    if (operations.length > 0) await lexicon().commit({ operations });
    return read(draft.base.id);
  }
  async function begin() {
    const literals = ['a', 'b', 'c'].map((word) => ({
      word,
      notes: [{ kind: NoteKind.LNOTE, text: word }],
    }));
    const notes = [{ kind: NoteKind.USAGE, text: 'example' }];
    const value = {
      id: -1,
      wordnet: 'en',
      pos: 'n',
      definitions: [{ text: 'meaning' }],
      literals,
      notes,
    };
    const { ids } = await lexicon().commit({
      operations: [{ action: { $case: 'createSynset', value } }],
    });
    return read(ids[-1]);
  }

  it('keeps a literal that someone removed while it was being changed', async () => {
    const start = await begin();
    const { id } = start.base.literals[2];
    const changed = (synset: Synset) => withStep(start, { ...present(start), synset });
    const stored = await save(changed(removePart(start.base, id)));
    const typed = changed(patchPart(start.base, id, { word: 'hound dog' }));
    const draft = rebase(typed, stored.base, [], stored.revision);
    const clashes = openClashes(draft);
    expect(clashes).toMatchObject([{ theirs: '(removed)', mine: 'hound dog — c' }]);
    expect((await save(keepMine(draft, clashes[0]))).base.literals).toMatchObject([
      { word: 'a' },
      { word: 'b' },
      { word: 'hound dog', sense: start.base.literals[2].sense },
    ]);
  });

  /** My draft, brought up to date with their saved one. */
  async function meeting(mySteps: [string, number][], theirSteps: [string, number][]) {
    const start = await begin();
    const stored = await save(typeInto(start, 'theirs', theirSteps));
    return rebase(typeInto(start, 'mine', mySteps), stored.base, [], stored.revision);
  }
  const definitionsOf = async (draft: Draft) => texts((await save(draft)).base.definitions);

  it('keeps a rewritten definition and a second one, unasked', async () => {
    const draft = await meeting([['define', 0]], [['addDefinition', 0]]);
    expect(openClashes(draft)).toEqual([]);
    expect(await definitionsOf(draft)).toEqual(['mine0', 'theirs0']);
  });

  it.each([
    ['mine', keepMine, ['mine0, typed on', 'mine1', 'theirs1']],
    ['theirs', takeTheirs, ['theirs0', 'mine1', 'theirs1']],
    ['both', keepBoth, ['theirs0', 'mine0, typed on', 'mine1', 'theirs1']],
  ])(
    'asks only about the definition that both rewrote, and keeps %s',
    async (_title, settle, kept) => {
      const steps: [string, number][] = [
        ['define', 0],
        ['addDefinition', 0],
      ];
      const met = await meeting(steps, steps);
      const synset = EDITS.define(present(met).synset, 0, 'mine0, typed on', 0);
      const draft = withStep(met, { ...present(met), synset });
      const clashes = openClashes(draft);
      expect(clashes).toMatchObject([
        { mine: 'mine0, typed on', theirs: 'theirs0', bothFit: true },
      ]);
      expect(await definitionsOf(settle(draft, clashes[0]))).toEqual(kept);
    },
  );

  it('keeps both of two words or notes, but offers that for no lemma', async () => {
    const steps: [string, number][] = [
      ['word', 0],
      ['note', 3],
      ['lemma', 1],
    ];
    let draft = await meeting(steps, steps);
    for (const clash of openClashes(draft)) {
      expect(clash.bothFit).toBe(clash.field !== 'lemma');
      draft = (clash.bothFit ? keepBoth : keepMine)(draft, clash);
    }
    expect(contentOf((await save(draft)).base)).toMatchObject({
      notes: ['mine1', 'theirs1'],
      literals: [
        ['theirs0', '', 'a'],
        ['mine0', ''],
        ['b', 'mine2', 'b'],
        ['c', '', 'c'],
      ],
    });
  });

  it('asks again when the choice is undone, and not when their value is typed over', async () => {
    const met = await meeting([['word', 0]], [['word', 0]]);
    const taken = takeTheirs(met, openClashes(met)[0]);
    expect(openClashes(stepped(taken, -1))).toHaveLength(1);
    const later = typeInto(taken, 'later', [['word', 0]]);
    expect(openClashes(later)).toEqual([]);
    const stored = await save(typeInto(await read(met.base.id), 'again', [['word', 0]]));
    expect(openClashes(rebase(later, stored.base, [], stored.revision))).toMatchObject([
      { mine: 'later0', theirs: 'again0' },
    ]);
  });

  it.each([
    ['keeps all that was typed', keepMine, 'mine'],
    ['keeps all that the other person saved', takeTheirs, 'theirs'],
  ])(
    'is stored as the form shows it after another’s commit, and %s if told to',
    (_title, settle, winner) =>
      fc.assert(
        fc.asyncProperty(edits, edits, async (mySteps, theirSteps) => {
          const start = await begin();
          const mine = typeInto(start, 'mine', mySteps);
          const theirs = typeInto(start, 'theirs', theirSteps);
          const stored = await save(theirs);
          expect(contentOf(stored.base)).toEqual(contentOf(present(theirs).synset));

          let draft = rebase(mine, stored.base, [], stored.revision);
          const clashed = openClashes(draft).length > 0;
          for (let left = 20; left > 0 && openClashes(draft).length > 0; left--) {
            draft = settle(draft, openClashes(draft)[0]);
          }
          expect(openClashes(draft)).toEqual([]);
          fc.pre(problemsOf(draft).length === 0);
          const { base: outcome } = await save(draft);
          expect(contentOf(outcome)).toEqual(contentOf(present(draft).synset));
          for (const [author, side] of Object.entries({ mine, theirs })) {
            if (clashed && author !== winner) continue;
            expect(typedBy(author, outcome).sort()).toEqual(
              typedBy(author, present(side).synset).sort(),
            );
          }
        }),
        { numRuns: 60 },
      ),
  );
});
