import { readFileSync } from 'node:fs';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';

const LONG = 900_000;
const SETS = {
  senseval3: { units: 1_850, firstSense: 66.2 },
  semeval2007: { units: 455, firstSense: 55.2 },
};

let workbench: Workbench;
const scores = [];
const plain = { alone: [], withSemcor: [] };

async function run(...args: string[]) {
  const { status, stdout, stderr } = await workbench.cli(args);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

const fileOf = (set: string, ending: string) => sharedData('wsd-eval', set, `${set}.${ending}`);
const importSet = (set: string, ...options: string[]) =>
  run(
    'corpus',
    'import',
    fileOf(set, 'data.xml'),
    '--as',
    'set',
    '--wordnet',
    'en',
    '--replace',
    ...options,
  );
const evaluate = async (...options: string[]) =>
  JSON.parse(await run('corpus', 'evaluate', 'set', '--json', ...options));
const percent = (share: number) => Number((100 * share).toFixed(1));
const pooled = (mode: string, of = scores) =>
  percent(of.reduce((sum, each) => sum + each[mode].top1 * each.units, 0) / 2_305);

beforeAll(async () => {
  workbench = await startWorkbench({ prepared: 'pwn30' });
  for (const set of Object.keys(SETS)) {
    await importSet(set, '--gold', fileOf(set, 'gold.key.txt'));
    plain.alone.push(await evaluate('--raw'));
  }
  await workbench.close();
  workbench = await startWorkbench({ prepared: 'semcor' });
  // One set replaces the other, so that only SemCor teaches.
  for (const set of Object.keys(SETS)) {
    await importSet(set, '--gold', fileOf(set, 'gold.key.txt'));
    scores.push(await evaluate());
    plain.withSemcor.push(await evaluate('--raw'));
  }
}, LONG);
afterAll(() => workbench.close());

test('the first sense scores as published', () => {
  const found = scores.map(({ units, firstSense }) => ({
    units,
    firstSense: percent(firstSense.top1),
  }));
  expect(found).toEqual(Object.values(SETS));
  expect(pooled('firstSense')).toBe(64.0);
});

test('the ranking keeps the figures of docs/suggestions.md, to within half a point', () => {
  expect(pooled('cold')).toBeCloseTo(69.4, 0);
  expect(pooled('live')).toBeCloseTo(72.4, 0);
});

test('plain text keeps the figures of docs/plain-text.md, to within half a point', () => {
  expect(pooled('sense', plain.alone)).toBeCloseTo(59.6, 0);
  expect(pooled('sense', plain.withSemcor)).toBeCloseTo(63.8, 0);
});

test(
  '`corpus suggest` with no answers in the store scores exactly as `corpus evaluate` does cold',
  async () => {
    await importSet('semeval2007');
    const rows = (text: string) =>
      text
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(' '));
    const gold = rows(readFileSync(fileOf('semeval2007', 'gold.key.txt'), 'utf8'));
    const suggested = rows(await run('corpus', 'suggest', 'set'));
    expect(suggested.map(([id]) => id)).toEqual(gold.map(([id]) => id));
    const right = suggested.filter(([, sense], at) => gold[at].includes(sense));
    expect(right.length / gold.length).toBe(scores[1].cold.top1);
  },
  LONG,
);
