import { ConcordanceServiceDefinition } from '@proto/annotation/v1/concordance';
import type { Sentence } from '@proto/annotation/v1/model';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectRoundTrip, sentencesOf } from './stored-corpus';

jest.setTimeout(900_000);

let workbench: Workbench;
let sentences: Sentence[];
beforeAll(async () => {
  workbench = await startWorkbench({ prepared: 'semcor' });
  sentences = await sentencesOf(workbench, 'semcor');
});
afterAll(() => workbench.close());

it('imports with its published counts', () => {
  expect(workbench.importReport).toMatchObject({
    corpus: { documentCount: 352, sentenceCount: 37_176, tokenCount: 778_587 },
    taggedUnits: 234_136,
  });
  expect(workbench.importReport.resolvedUnits).toBeGreaterThanOrEqual(226_036);
});

it('lists every mention of an animal in SemCor, page by page and as a file', async () => {
  const formula = "<hypernym+>ili('eng-30-00015388-n')";
  const animals = new Set<number>();
  for (let total = 1; animals.size < total;) {
    const request = { formula, pageSize: 1_000, offset: animals.size };
    const page = await workbench.client(QueryServiceDefinition).evaluate(request);
    for (const { id } of page.hits) animals.add(id);
    total = page.total;
  }
  const mentions = sentences.flatMap(({ id, units }) =>
    units
      .filter(({ judgement }) => judgement?.senses.some(({ synsetId }) => animals.has(synsetId)))
      .map(({ tokenIds }) => [id, tokenIds]),
  );
  expect(mentions.length).toBeGreaterThan(500);

  const concordance = workbench.client(ConcordanceServiceDefinition);
  const selection = { corpus: 'semcor', senses: { $case: 'formula', value: formula } };
  const listed = [];
  for (let offset = 0; offset < mentions.length; offset += 300) {
    const { lines, total } = await concordance.getConcordance({ selection, offset, pageSize: 300 });
    expect(total).toBe(mentions.length);
    listed.push(...lines.map(({ place }) => [place.sentenceId, place.tokenIds]));
  }
  expect(listed).toEqual(mentions);
  const csv = await (await concordance.downloadConcordance({ selection })).response.text();
  expect(csv.trim().split('\r\n')).toHaveLength(1 + mentions.length);
});

it('comes back from its own format with its tokens, units and senses', () =>
  expectRoundTrip(workbench, { id: 'semcor', wordnet: 'en', format: 'semcor' }, sentences));
