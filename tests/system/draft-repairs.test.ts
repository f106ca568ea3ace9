// Drafts from under which someone has taken a literal, a synset or a link's end.
import { RelationTable } from '@libs/wordnet/relations';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Definition, Literal, Note, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import { Operation } from '@proto/lexicon/v1/operation';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { keepBoth, keepMine, openClashes } from '../../web-angular/src/editor/drafts/clashes';
import {
  addLink,
  blankSynset,
  type Draft,
  draftOf,
  linksAt,
  present,
  rebase,
  removeLink,
  type Step,
  storedLinks,
  withStep,
} from '../../web-angular/src/editor/drafts/draft';
import { operationsOf } from '../../web-angular/src/editor/drafts/draft-operations';
import {
  brokenLinks,
  mendLink,
  withoutGoneInheritance,
} from '../../web-angular/src/editor/drafts/gone-ends';
import { remainsOf, withRemains } from '../../web-angular/src/editor/drafts/lost-links';
import { asNewSynset, joined } from '../../web-angular/src/editor/drafts/rehoming';
import { survivorOf } from '../../web-angular/src/editor/drafts/removals';
import { patchPart } from '../../web-angular/src/editor/drafts/synset-edits';
import { createTwoWordnets, type Ids } from '../support/two-wordnets';
import { startWorkbench, type Workbench } from '../support/workbench';

let workbench: Workbench;
let ids: Ids;
beforeAll(async () => (workbench = await startWorkbench()));
beforeEach(async () => (ids = await createTwoWordnets(workbench)));
afterAll(() => workbench.close());

const lexicon = () => workbench.client(LexiconServiceDefinition);
const clients = () => ({
  history: workbench.client(HistoryServiceDefinition),
  views: workbench.client(ViewServiceDefinition),
});
const rules = (...wordnets: string[]) => ({
  table: new RelationTable(),
  canEdit: (id: string) => wordnets.includes(id),
});
const commit = (...operations: object[]) =>
  lexicon().commit({ operations: operations.map(Operation.fromJSON) });
const link = (source: number, relation: string, target: number, oneWay = false) => ({
  addLink: { source, relation, target, oneWay },
});

async function view(id: number) {
  const { revision } = await lexicon().getSynsets({});
  const { synset, links } = await clients().views.getSynsetView({ id, minRevision: revision });
  const spelled = links.map(({ relation, other, lacksReverse, incoming }) => {
    const way = lacksReverse ? (incoming ? ' (in)' : ' (out)') : '';
    return `${relation} ${other.text || other.synset.literals[0].word}${way}`;
  });
  const words = synset.literals.map(({ word }) => word);
  return { synset, revision, words, links: storedLinks(synset, links), linked: spelled.sort() };
}
const hit = async (id: number) =>
  (await clients().views.getSummaries({ ids: [id], minRevision: (await view(id)).revision }))
    .hits[0];
const literalsOf = async (id: number) => (await view(id)).synset.literals.map((each) => each.id);

async function begin(id: number) {
  const { synset, revision } = await view(id);
  return draftOf(synset, revision);
}
const stepping = (draft: Draft, change: (step: Step) => Step) =>
  withStep(draft, change(present(draft)));
const typing = (draft: Draft, change: (synset: Synset) => Synset) =>
  stepping(draft, (step) => ({ ...step, synset: change(step.synset) }));
async function meet(draft: Draft, id = draft.base.id, how = rebase) {
  const { synset, links, revision } = await view(id);
  return how(draft, synset, links, revision);
}
async function save(draft: Draft) {
  const { ids, warnings } = await lexicon().commit({ operations: operationsOf(draft) });
  return { ...(await view(ids[draft.base.id] ?? draft.base.id)), warnings };
}
async function keepRemoved(typed: Draft) {
  const draft = await meet(typed);
  const [clash, ...others] = openClashes(draft);
  expect([clash.theirs, others]).toEqual(['(removed)', []]);
  const remains = await remainsOf(clients(), rules('en'), present(draft).synset, clash.id);
  return withRemains(keepMine(draft, clash), remains);
}

describe('a literal that a colleague removed', () => {
  let [dog, hound, cat, puppy, writer] = [0, 0, 0, 0, 0];
  beforeEach(async () => {
    [dog, hound] = await literalsOf(ids.dog);
    [[cat], [puppy], [writer]] = await Promise.all(
      [ids.cat, ids.puppy, ids.writer].map(literalsOf),
    );
    await commit(
      { setField: { id: hound, field: 'key', value: 'hound%1:05:00::' } },
      link(hound, 'antonym', cat),
      link(hound, 'derivation', dog, true),
      link(writer, 'derivation', hound, true),
      link(puppy, 'pertainym', hound),
    );
  });
  const changed = async () =>
    typing(await begin(ids.dog), (synset) => patchPart(synset, hound, { lemma: 'hound' }));

  it('is kept with its links in both directions, and no undo makes a twin of it unsaid', async () => {
    const [{ linked }, typed] = [await view(ids.dog), await changed()];
    const { revision } = await commit({ removeLiteral: { id: hound } });
    await commit({ setField: { id: ids.dog, field: 'bcs', value: '1' } });
    const saved = await save(await keepRemoved(typed));
    expect(saved).toMatchObject({ words: ['dog', 'hound'], linked, warnings: [] });
    expect(linked).toEqual(expect.arrayContaining(['derivation writer (in)', '~pertainym puppy']));
    await expect(clients().history.revert({ revision })).rejects.toMatchObject({ code: 'aborted' });
  });

  it('is kept without a link that the draft had removed', async () => {
    const { links, linked } = await view(ids.dog);
    const antonym = links.find(({ relation }) => relation === 'antonym');
    const typed = stepping(await changed(), (step) => removeLink(step, antonym));
    await commit({ removeLiteral: { id: hound } });
    expect((await save(await keepRemoved(typed))).linked).toEqual(
      linked.filter((each) => each !== 'antonym cat'),
    );
  });

  it('clashes with a draft that has only linked it', async () => {
    const added = { from: hound, relation: 'antonym', other: await hit(puppy) };
    const typed = stepping(await begin(ids.dog), (step) => addLink(step, added));
    await commit({ removeLiteral: { id: hound } });
    expect((await save(await keepRemoved(typed))).linked).toContain('antonym puppy');
  });

  it('leaves its key and links where it was moved to', async () => {
    const typed = await changed();
    await commit({ moveLiteral: { id: hound, to: ids.pack } });
    const { synset, linked, warnings } = await save(await keepRemoved(typed));
    expect(synset.literals[1]).toMatchObject({ word: 'hound', lemma: 'hound', key: '' });
    expect(linked).not.toContain('antonym cat');
    expect(warnings.map(({ reason }) => reason)).toEqual(['sense_taken']);
  });
});

describe('a synset that a colleague took away', () => {
  const redefined = async (id: number) =>
    typing(await begin(id), (synset) => ({
      ...synset,
      definitions: [Definition.create({ text: 'a barker' })],
    }));

  it('is saved as a new one with every link that can be added, and gets no twin unsaid', async () => {
    const [dog, hound] = await literalsOf(ids.dog);
    await commit(link(dog, 'antonym', hound), link(hound, 'other', ids.dog));
    const { linked } = await view(ids.dog);
    await commit(link(ids.кутре, 'hypernym', ids.dog), link(ids.dog, 'also', ids.teacher));
    const draft = await redefined(ids.dog);
    const { revision } = await commit({ deleteSynset: { id: ids.dog } });
    await commit({ deleteSynset: { id: ids.teacher } });

    const remains = await remainsOf(clients(), rules('en'), draft.base, ids.dog);
    expect(remains.leftOut).toBeGreaterThanOrEqual(2);
    const saved = await save(asNewSynset(withRemains(draft, remains)));
    expect(saved).toMatchObject({ linked, synset: { ili: 'c8' }, warnings: [] });
    expect(linked).toEqual(expect.arrayContaining(['hypernym animal', 'hyponym puppy']));

    await clients().history.revert({ revision: revision + 1 });
    const { warnings } = await clients().history.revert({ revision, dryRun: true });
    expect(warnings).toMatchObject([{ reason: 'ili_taken', values: { ili: 'c8' } }]);
  });

  it('gives up its earliest steps rather than hold hundreds of links in each', async () => {
    let draft = await begin(ids.dog);
    for (let bcs = 1; bcs <= 20; bcs++)
      draft = typing(draft, (synset) => ({ ...synset, bcs: `${bcs}` }));
    const other = await hit(ids.cat);
    const links = Array.from({ length: 500 }, (_, id) => ({
      from: 0,
      relation: 'hyponym',
      other: { ...other, id },
    }));
    const kept = withRemains(draft, { links, leftOut: 0, moved: [] });
    expect(kept.steps.map(({ synset }) => synset.bcs)).toEqual(['17', '18', '19', '20']);
    expect(present(kept).addedLinks).toEqual(links);
  });

  it('has its changes made in the one that it was merged into, through two merges', async () => {
    const [dog] = await literalsOf(ids.dog);
    const other = await hit(ids.cat);
    let draft = typing(await redefined(ids.dog), (synset) =>
      patchPart(synset, dog, { lemma: 'dog' }),
    );
    draft = stepping(draft, (step) => addLink(step, { from: 0, relation: 'also', other }));
    await commit({ addLiteral: { synset: ids.pack, literal: { word: 'dog' } } });
    await commit({ mergeSynsets: { from: ids.dog, into: ids.puppy } });
    await commit({ mergeSynsets: { from: ids.puppy, into: ids.pack } });

    expect((await survivorOf(clients(), ids.dog, ids.dog)).id).toBe(ids.pack);
    draft = await meet(draft, ids.pack, joined);
    expect(openClashes(draft)).toEqual([]);
    const { synset, words, linked } = await save(draft);
    expect(words).toEqual(['pack', 'dog', 'puppy', 'hound']);
    expect(synset).toMatchObject({
      ili: 'c10',
      definitions: ['animals that hunt together', 'a young dog', 'a barker'].map((text) => ({
        text,
      })),
      literals: [{}, { lemma: 'dog' }, {}, {}],
    });
    expect(linked).toContain('also cat');
  });
});

describe('a clone', () => {
  const usage = (id: number, text: string) => Note.create({ id, kind: NoteKind.USAGE, text });
  async function cloning() {
    const links = [
      { from: 0, relation: 'hypernym', other: await hit(ids.животно) },
      { from: 0, relation: 'hyponym', other: await hit(ids.кутре) },
    ];
    const draft = { ...draftOf(blankSynset('bg', 'n', 'c8'), 1), clone: { of: ids.dog, links } };
    return typing(draft, (synset) => ({
      ...synset,
      definitions: [Definition.create({ text: 'животно, което лае' })],
      literals: [
        Literal.create({ id: -2, word: 'пес' }),
        Literal.create({ id: -3, word: 'куче ', lemma: 'куче' }),
      ],
      notes: [usage(-4, 'кучето лае'), usage(-5, 'песът спи')],
    }));
  }

  it('joins the one that someone else saved first, with each word and example once', async () => {
    const other = await hit((await literalsOf(ids.котка))[0]);
    const typed = stepping(await cloning(), (step) =>
      addLink(step, { from: -3, relation: 'antonym', other }),
    );
    const literals = [{ word: 'куче' }, { word: 'псе' }];
    const first = await commit(
      { cloneSynset: { id: ids.dog, wordnet: 'bg', newId: -1, definition: 'пазач', literals } },
      { addNote: { owner: -1, note: { text: 'кучето лае' } } },
    );
    await expect(save(typed)).rejects.toMatchObject({ reason: 'equivalent_exists' });

    const draft = await meet(typed, first.ids[-1], joined);
    const clashes = openClashes(draft);
    expect(clashes).toMatchObject([{ mine: 'животно, което лае', theirs: 'пазач' }]);
    expect(await save(keepBoth(draft, clashes[0]))).toMatchObject({
      words: ['куче', 'псе', 'пес'],
      linked: ['antonym котка', 'holo_member глутница', 'hypernym животно', 'hyponym кутре'],
      synset: {
        id: first.ids[-1],
        literals: [{ lemma: 'куче', sense: '1' }, {}, {}],
        definitions: [{ text: 'пазач' }, { text: 'животно, което лае' }],
        notes: [{ text: 'кучето лае' }, { text: 'песът спи' }],
      },
    });
  });

  it('becomes a new synset, with the links that it showed, when its original is deleted', async () => {
    const draft = await cloning();
    await commit({ deleteSynset: { id: ids.dog } });
    expect(await save(asNewSynset(draft))).toMatchObject({
      words: ['пес', 'куче'],
      linked: ['hypernym животно', 'hyponym кутре'],
    });
  });

  it('does not try to remove an inherited link whose end is gone', async () => {
    const typed = await cloning();
    const draft = stepping(typed, (step) => removeLink(step, typed.clone.links[1]));
    await commit({ deleteSynset: { id: ids.кутре } });
    await expect(save(draft)).rejects.toMatchObject({ reason: 'gone' });
    const { linked } = await save(withoutGoneInheritance(draft, new Set([ids.кутре])));
    expect(linked).toEqual(['holo_member глутница', 'hypernym животно']);
  });
});

it('a link whose end is gone is dropped, or led to what that was merged into', async () => {
  const ends = await Promise.all([ids.teacher, ids.agent, ids.organism].map(hit));
  let draft = await begin(ids.cat);
  for (const other of ends) {
    draft = stepping(draft, (step) => addLink(step, { from: 0, relation: 'hypernym', other }));
  }
  await commit(
    { deleteSynset: { id: ids.teacher } },
    { mergeSynsets: { from: ids.agent, into: ids.pack } },
    { mergeSynsets: { from: ids.organism, into: ids.animal } },
  );
  const { links } = await view(ids.cat);
  for (const broken of brokenLinks(draft, new Set(ends.map(({ id }) => id)))) {
    const survivor = await survivorOf(clients(), broken.other.id, broken.other.id);
    draft = mendLink(draft, broken, linksAt(present(draft), links), survivor);
  }
  expect((await save(draft)).linked).toEqual(['hypernym animal', 'hypernym pack']);
});
