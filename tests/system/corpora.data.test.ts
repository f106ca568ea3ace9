import path from 'node:path';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectRoundTrip, run, sentencesOf } from './stored-corpus';

jest.setTimeout(900_000);

let workbench: Workbench;
beforeAll(async () => {
  workbench = await startWorkbench({ prepared: 'pwn30' });
  await run(workbench, 'import', sharedData('omw-tab/bul/wn-data-bul.tab'), '--as', 'bg');
});
afterAll(() => workbench.close());

const counted = (documentCount: number, sentenceCount: number, rest = {}) => ({
  corpus: { documentCount, sentenceCount, ...rest },
});
const allResolved = (units: number) => ({ units, taggedUnits: units, resolvedUnits: units });

describe.each([
  [
    'wsd-eval/senseval3',
    'en',
    ['wsd', 'conllu', 'jsonl'],
    { ...counted(3, 352), ...allResolved(1_850) },
  ],
  ['wsd-eval/semeval2007', 'en', ['wsd', 'jsonl'], { ...counted(3, 135), ...allResolved(455) }],
  ['conllu/en-ewt', 'en', ['conllu', 'jsonl'], counted(316, 2_077, { tokenCount: 25_094 })],
  [
    'conllu/parseme-1.1-bg',
    'bg',
    ['conllu', 'jsonl'],
    { corpus: { sentenceCount: 1_954 }, multiwordUnits: 669, gappedUnits: 167 },
  ],
])('%s', (place, wordnet, formats, counts) => {
  const id = path.basename(place);

  it('imports with its published counts', async () => {
    const result = await run(
      workbench,
      'corpus',
      'import',
      sharedData(place),
      '--as',
      id,
      '--wordnet',
      wordnet,
    );
    expect(result).toMatchObject(counts);
    expect(result.resolvedUnits).toBeGreaterThanOrEqual(result.taggedUnits);
  });

  it.each(formats)('comes back from %s with its tokens, units and senses', async (format) =>
    expectRoundTrip(workbench, { id, wordnet, format }, await sentencesOf(workbench, id)),
  );
});

it("has a unit for each of PARSEME's 670 expressions, one of which is a single word", async () => {
  const units = (await sentencesOf(workbench, 'parseme-1.1-bg')).flatMap(
    (sentence) => sentence.units,
  );
  const expressions = units.filter(({ extra }) => extra.includes('"cupt"'));
  expect(expressions).toHaveLength(670);
  expect(expressions.filter(({ tokenIds }) => tokenIds.length === 1)).toHaveLength(1);
});
