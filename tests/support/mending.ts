// Mends findings as the editor would: each in a draft of the synset that it opens.
import { withIliDefinition } from '@libs/wordnet/ili-proposal';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Definition, type Synset } from '@proto/lexicon/v1/model';
import type { Hit } from '@proto/query/v1/summary';
import { type Finding, ValidationServiceDefinition } from '@proto/query/v1/validation';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import {
  addLink,
  type DraftLink,
  draftOf,
  present,
  removeLink,
  type Step,
  storedLinks,
  withStep,
} from '../../web-angular/src/editor/drafts/draft';
import { operationsOf } from '../../web-angular/src/editor/drafts/draft-operations';
import { patchPart, removePart } from '../../web-angular/src/editor/drafts/synset-edits';
import { problemsOf } from '../../web-angular/src/editor/form/problems';
import type { Workbench } from './workbench';

/** What the form offers for a finding: the synset's fields, its links, and any other synset. */
type Mend = (step: Step, at: { objects: number[]; links: DraftLink[]; elsewhere: Hit }) => Step;

const edit =
  (change: (synset: Synset, id: number) => Synset): Mend =>
  (step, { objects }) => ({ ...step, synset: change(step.synset, objects[0]) });

const linkTo = ({ synset }: Step, links: DraftLink[], [source, target = source]: number[]) =>
  links.filter(({ from, other }) => (from || synset.id) === source && other?.id === target);

const unlink =
  (relation = /./): Mend =>
  (step, { objects, links }) =>
    removeLink(
      step,
      linkTo(step, links, objects).find((link) => relation.test(link.relation)),
    );

const define = edit((synset) => ({
  ...synset,
  definitions: [Definition.create({ text: `meaning ${synset.id}` })],
}));

const defineIli = (text: string) =>
  edit((synset) => ({ ...synset, extra: withIliDefinition(synset.extra, text) }));

const MENDS: Record<string, Mend> = {
  E401: (step, { links }) =>
    removeLink(
      step,
      links.find((link) => link.missingTarget),
    ),
  E601: unlink(/^hypernym$/),
  W301: edit((synset) => ({ ...synset, gap: true })),
  W302: edit((synset) => ({ ...synset, ili: '' })),
  W303: defineIli('a concept that the index lacks'),
  W304: defineIli(''),
  W305: (step, at) => {
    const definitions = step.synset.definitions.filter(({ text }) => text.trim());
    return (definitions.length > 0 ? edit((all) => ({ ...all, definitions })) : define)(step, at);
  },
  W306: edit(removePart),
  W307: define,
  W402: unlink(),
  W404: (step, { objects, links }) => {
    const { from, relation, other } = linkTo(step, links, objects).find((l) => l.lacksReverse);
    return addLink(step, { from, relation, other });
  },
  W501: unlink(/^hypernym$/),
  W502: unlink(),
  W602: unlink(/^hypernym$/),
  W603: (step, { elsewhere }) => addLink(step, { from: 0, relation: 'causes', other: elsewhere }),
  W604: define,
  W605: edit((synset, id) => patchPart(synset, id, { sense: `${id}` })),
  W606: unlink(/^hypernym$/),
};

export const lexicon = (workbench: Workbench) => workbench.client(LexiconServiceDefinition);
const latest = async (workbench: Workbench) => (await lexicon(workbench).getSynsets({})).revision;

export async function validate(workbench: Workbench, request: { code?: string; wordnet?: string }) {
  const validation = workbench.client(ValidationServiceDefinition);
  return validation.validate({ ...request, pageSize: 500, minRevision: await latest(workbench) });
}

async function operationsFor(workbench: Workbench, { code, objects }: Finding, elsewhere: Hit) {
  const view = await workbench.client(ViewServiceDefinition).getSynsetView({ id: objects[0] });
  const opened = draftOf(view.synset, view.revision);
  const links = storedLinks(view.synset, view.links);
  const draft = withStep(opened, MENDS[code](present(opened), { objects, links, elsewhere }));
  expect(problemsOf(draft)).toEqual([]);
  return operationsOf(draft);
}

/** Saves a draft for each synset that has a finding, until none is left. Gives the commits. */
export async function mendAll(workbench: Workbench, code: string, elsewhere: Hit) {
  const revisions: number[] = [];
  for (let left = Infinity; ;) {
    const { findings, total } = await validate(workbench, { code });
    if (total === 0) return revisions;
    const objects = total * 1e6 + findings.flatMap((each) => each.objects).length;
    expect(objects).toBeLessThan(left);
    left = objects;
    const operations = [];
    for (const finding of new Map(findings.map((each) => [each.synset.id, each])).values()) {
      operations.push(...(await operationsFor(workbench, finding, elsewhere)));
    }
    revisions.push((await lexicon(workbench).commit({ operations })).revision);
  }
}

/** A synset that a check of links has found, so not one that lacks them. */
export async function linkedSynset(workbench: Workbench) {
  const [{ synset }] = (await validate(workbench, { code: 'W602' })).findings;
  return { id: synset.id, sort: 1, text: '', synset };
}
