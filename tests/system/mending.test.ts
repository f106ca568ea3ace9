// Every finding can be mended in a draft of the synset that it opens.
import { withIliDefinition } from '@libs/wordnet/ili-proposal';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Definition, type Synset } from '@proto/lexicon/v1/model';
import type { Hit } from '@proto/query/v1/summary';
import { type Finding, ValidationServiceDefinition } from '@proto/query/v1/validation';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { CHECKS } from '../../services/query/validation/checks';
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
import { startWorkbench, type Workbench } from '../support/workbench';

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

const SAMPLES = [
  'tests/support/inputs/ili-flaws.xml',
  'tests/support/inputs/faults.lmf.xml',
  'tests/support/inputs/faults.visdic.xml',
  'services/lexicon/formats/fixtures/pets.lmf.xml',
  'services/lexicon/formats/fixtures/pets.visdic.xml',
  'services/lexicon/formats/fixtures/pets.tab',
];

let workbench: Workbench;
const lexicon = () => workbench.client(LexiconServiceDefinition);
const latest = async () => (await lexicon().getSynsets({})).revision;

async function validate(request: { code?: string; wordnet?: string }) {
  const validation = workbench.client(ValidationServiceDefinition);
  return validation.validate({ ...request, pageSize: 500, minRevision: await latest() });
}

async function operationsFor({ code, objects }: Finding, elsewhere: Hit) {
  const view = await workbench.client(ViewServiceDefinition).getSynsetView({ id: objects[0] });
  const opened = draftOf(view.synset, view.revision);
  const links = storedLinks(view.synset, view.links);
  const draft = withStep(opened, MENDS[code](present(opened), { objects, links, elsewhere }));
  expect(problemsOf(draft)).toEqual([]);
  return operationsOf(draft);
}

/** Saves a draft for each synset that has a finding, until none is left. Gives the commits. */
async function mendAll(code: string, elsewhere: Hit) {
  const revisions: number[] = [];
  for (let left = Infinity; ;) {
    const { findings, total } = await validate({ code });
    if (total === 0) return revisions;
    const objects = total * 1e6 + findings.flatMap((each) => each.objects).length;
    expect(objects).toBeLessThan(left);
    left = objects;
    const operations = [];
    for (const finding of new Map(findings.map((each) => [each.synset.id, each])).values()) {
      operations.push(...(await operationsFor(finding, elsewhere)));
    }
    revisions.push((await lexicon().commit({ operations })).revision);
  }
}

/** A synset that a check of links has found, so not one that lacks them. */
async function linkedSynset() {
  const [{ synset }] = (await validate({ code: 'W602' })).findings;
  return { id: synset.id, sort: 1, text: '', synset };
}

describe('in the sample files', () => {
  const reports = [];
  beforeAll(async () => {
    workbench = await startWorkbench();
    for (const [at, file] of SAMPLES.entries()) {
      const args = ['import', file, '--as', `w${at}`, '--lang', 'en', '--json'];
      reports.push(JSON.parse((await workbench.cli(args)).stdout));
    }
  });
  afterAll(() => workbench.close());

  it.each(SAMPLES)('validation finds what the import of %s reported', async (file) => {
    const at = SAMPLES.indexOf(file);
    const { checks } = await validate({ wordnet: `w${at}` });
    const counts = new Map(checks.map(({ code, count }) => [code, count]));
    // The store has an inverse that a file did not state, and no blank text but WN-LMF's.
    const mended = file.includes('visdic') ? ['W305', 'W306'] : ['W404'];
    const flaws = reports[at].flaws.filter(
      ({ code }) => counts.has(code) && !mended.includes(code),
    );
    expect(flaws.map(({ code }) => [code, counts.get(code)])).toEqual(
      flaws.map(({ code, count }) => [code, count]),
    );
    if (at === 0)
      expect(flaws.map(({ code }) => code)).toEqual(expect.arrayContaining(['W303', 'W304']));
  });

  it.each(CHECKS.map(({ code }) => code))('%s is mended, and a revert is exact', async (code) => {
    const { findings } = await validate({ code });
    expect(findings).not.toEqual([]);
    const ids = findings.map(({ synset }) => synset.id);
    const { synsets } = await lexicon().getSynsets({ ids });
    for (const revision of (await mendAll(code, await linkedSynset())).reverse()) {
      await workbench.client(HistoryServiceDefinition).revert({ revision });
    }
    expect((await lexicon().getSynsets({ ids })).synsets).toEqual(synsets);
    expect((await validate({ code })).findings).toEqual(findings);
  });

  it('an ILI definition that was written or cleared is exported so', async () => {
    for (const code of ['W303', 'W304']) await mendAll(code, undefined);
    const { stdout } = await workbench.cli(['export', 'w0', '--format', 'lmf']);
    expect(stdout.match(/<ILIDefinition.*/g)).toEqual([
      '<ILIDefinition>a concept that the index lacks</ILIDefinition>',
    ]);
    expect(stdout).toContain('ili="in"');
  });
});

describe('in WordNet 3.0', () => {
  beforeAll(async () => void (workbench = await startWorkbench({ prepared: 'pwn30' })));
  afterAll(() => workbench.close());

  it('every finding is mended', async () => {
    const { findings } = await validate({ code: 'W404' });
    expect(findings.some(({ message }) => message.includes('abridged'))).toBe(true);
    const elsewhere = await linkedSynset();
    for (const { code } of CHECKS) await mendAll(code, elsewhere);
    expect((await validate({})).findings).toEqual([]);
  });
});
