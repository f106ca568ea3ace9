// `npm run fit`: fits the ranking's weights on held-out SemCor documents, and rewrites weights.ts.
// With `--cached` it takes the last run's features, which is enough after a change to the fitting.
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { packageFile } from '@libs/platform/package-files';
import { Scorer } from '../../services/annotation/suggestions/evaluation';
import { FEATURES } from '../../services/annotation/ranking/scoring';
import type { Feature } from '../../services/annotation/ranking/weights';
import { refitOdds } from './fit-odds';
import { heldOutCases, type Setting } from './held-out';
import { chancesOf, fitWeights } from './newton';

/** For a word with no sense chosen in its document, and for one with. */
type Weights = readonly (readonly number[])[];

const CACHE = packageFile('.cache', 'fit', 'cases');
const SURE = 0.9;

/** Any other feature is a likeness, and must never count against a sense. */
const SIGNED: readonly Feature[] = ['usageCount', 'degree', 'wrongCase', 'choiceCount'];

function fit(settings: readonly Setting[]): Weights {
  const telling = settings
    .flatMap(({ cases }) => cases)
    .filter(({ rows, right }) => rows.length > 0 && right.includes(true));
  const signed = FEATURES.flatMap((name) => [SIGNED.includes(name), SIGNED.includes(name)]);
  return [false, true].map((chosen) =>
    fitWeights(
      telling.filter(({ chosenHere }) => chosenHere === chosen),
      signed,
    ).map((weight) => Number(weight.toFixed(2))),
  );
}

function save(weights: Weights): void {
  const rows = FEATURES.map((name, at) => {
    const four = weights.flatMap((each) => each.slice(2 * at, 2 * at + 2));
    return `  ${name}: [${four.join(', ')}],`;
  });
  const lines = [
    '// Written by `npm run fit`. To add a feature, give it a row of zeros and fit again.',
    '',
    '/**',
    " * Each feature's weight for a word never annotated in another document, and for a familiar one;",
    ' * then the same two for a word that already has a sense somewhere in this document.',
    ' */',
    'export const WEIGHTS = {',
    ...rows,
    '} as const;',
    '',
    'export type Feature = keyof typeof WEIGHTS;',
  ];
  writeFileSync(
    packageFile('services', 'annotation', 'ranking', 'weights.ts'),
    `${lines.join('\n')}\n`,
  );
}

function report({ title, cases }: Setting, weights: Weights): string {
  const [baseline, all, sure] = [new Scorer(), new Scorer(), new Scorer()];
  for (const each of cases) {
    const chances =
      each.rows.length > 0 ? chancesOf(each, weights[Number(each.chosenHere)]) : undefined;
    baseline.add(each);
    all.add(each, chances);
    if (chances && Math.max(...chances) >= SURE) sure.add(each, chances);
  }
  const { top1, top3 } = all.accuracy;
  const shares = [baseline.accuracy.top1, top1, top3, sure.units / all.units, sure.accuracy.top1];
  return `| ${title} | ${all.units} | ${shares.map((share) => (100 * share).toFixed(1)).join(' | ')} |`;
}

async function main(): Promise<void> {
  const cached = process.argv.includes('--cached');
  const settings = cached ? (deserialize(readFileSync(CACHE)) as Setting[]) : await heldOutCases();
  if (!cached) writeFileSync(CACHE, serialize(settings));
  const weights = fit(settings);
  save(weights);
  console.log(
    '| Store | Units | First sense | Top-1 | Top-3 | Ambiguous and 90% sure | Right among those |',
  );
  console.log('|---|---|---|---|---|---|---|');
  for (const setting of settings) console.log(report(setting, weights));
}

void (process.argv.includes('--odds') ? refitOdds() : main());
