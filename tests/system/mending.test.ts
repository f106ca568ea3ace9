import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { CHECKS } from '../../services/query/validation/checks';
import { lexicon, linkedSynset, mendAll, validate } from '../support/mending';
import { startWorkbench, type Workbench } from '../support/workbench';

const SAMPLES = [
  'tests/support/inputs/ili-flaws.xml',
  'tests/support/inputs/faults.lmf.xml',
  'tests/support/inputs/faults.visdic.xml',
  'services/lexicon/formats/fixtures/pets.lmf.xml',
  'services/lexicon/formats/fixtures/pets.visdic.xml',
  'services/lexicon/formats/fixtures/pets.tab',
];

describe('findings in the sample files', () => {
  let workbench: Workbench;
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
    const { checks } = await validate(workbench, { wordnet: `w${at}` });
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
    const { findings } = await validate(workbench, { code });
    expect(findings).not.toEqual([]);
    const ids = findings.map(({ synset }) => synset.id);
    const { synsets } = await lexicon(workbench).getSynsets({ ids });
    for (const revision of (
      await mendAll(workbench, code, await linkedSynset(workbench))
    ).reverse()) {
      await workbench.client(HistoryServiceDefinition).revert({ revision });
    }
    expect((await lexicon(workbench).getSynsets({ ids })).synsets).toEqual(synsets);
    expect((await validate(workbench, { code })).findings).toEqual(findings);
  });

  it('an ILI definition that was written or cleared is exported so', async () => {
    for (const code of ['W303', 'W304']) await mendAll(workbench, code, undefined);
    const { stdout } = await workbench.cli(['export', 'w0', '--format', 'lmf']);
    expect(stdout.match(/<ILIDefinition.*/g)).toEqual([
      '<ILIDefinition>a concept that the index lacks</ILIDefinition>',
    ]);
    expect(stdout).toContain('ili="in"');
  });
});
