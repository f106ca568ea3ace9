// `npm run fit`: fits the ranking's weights on held-out SemCor documents, and rewrites their file:
// the plain ranking's, or with `--tuned` or `--generic` those for a model.
// With `--cached` it takes the last run's features, which is enough after a change to the fitting.
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { packageFile } from '@libs/platform/package-files';
import { Scorer } from '../../services/annotation/suggestions/evaluation';
import { DEFAULT_MODEL } from '../../services/annotation/encoder/installing/default-model';
import { NO_MEANINGS } from '../../services/annotation/ranking/evidence/meaning';
import type { Feature } from '../../services/annotation/ranking/weights/features';
import { GENERIC_WEIGHTS } from '../../services/annotation/ranking/weights/generic';
import { PLAIN_WEIGHTS } from '../../services/annotation/ranking/weights/plain';
import { TUNED_WEIGHTS } from '../../services/annotation/ranking/weights/tuned';
import { defaultNetwork, GENERIC_MODEL, withMeanings } from './encoder';
import { refitOdds } from './fit-odds';
import { type HeldOutCase, heldOutCases, type Setting } from './held-out';
import { chancesOf, fitWeights } from './newton';
import { writeStates } from './states';

/** For a word with no sense chosen in its document, and for one with. */
type Weights = readonly (readonly number[])[];

const KINDS = {
  plain: { table: PLAIN_WEIGHTS, model: '', purpose: 'With no encoder.' },
  tuned: {
    table: TUNED_WEIGHTS,
    model: DEFAULT_MODEL.name,
    purpose: 'With the default model and its projection.',
  },
  generic: { table: GENERIC_WEIGHTS, model: GENERIC_MODEL, purpose: 'With any other model.' },
};
type Kind = keyof typeof KINDS;

const SURE = 0.9;
/** Weights that serve any model cannot be exact, so a third of the held-out units will do. */
const GENERIC_UNITS = 12_000;

/** Any other feature is a likeness, and must never count against a sense. */
const SIGNED: readonly Feature[] = ['usageCount', 'degree', 'wrongCase', 'choiceCount'];

function fit(names: readonly Feature[], settings: readonly Setting[]): Weights {
  const telling = settings
    .flatMap(({ cases }) => cases)
    .filter(({ rows, right }) => rows.length > 0 && right.includes(true));
  const signed = names.flatMap((name) => [SIGNED.includes(name), SIGNED.includes(name)]);
  return [false, true].map((chosen) =>
    fitWeights(
      telling.filter(({ chosenHere }) => chosenHere === chosen),
      signed,
    ).map((weight) => Number(weight.toFixed(2))),
  );
}

function save(kind: Kind, names: readonly Feature[], weights: Weights): void {
  const rows = names.map((name, at) => {
    const four = weights.flatMap((each) => each.slice(2 * at, 2 * at + 2));
    return `  ${name}: [${four.join(', ')}],`;
  });
  const lines = [
    '// Written by `npm run fit`. To add a feature, give it a row of zeros and fit again.',
    '',
    `/** ${KINDS[kind].purpose} */`,
    `export const ${kind.toUpperCase()}_WEIGHTS = {`,
    ...rows,
    '} as const;',
  ];
  const file = packageFile('services', 'annotation', 'ranking', 'weights', `${kind}.ts`);
  writeFileSync(file, `${lines.join('\n')}\n`);
}

/** The share of all units that could be filled in, the surest first, with 95% of them right. */
function fillable(cases: readonly HeldOutCase[], weights: Weights): number {
  const ranked = cases
    .filter(({ rows }) => rows.length > 0)
    .map((each) => {
      const chances = chancesOf(each, weights[Number(each.chosenHere)]);
      const confidence = Math.max(...chances);
      return { confidence, isRight: each.right[chances.indexOf(confidence)] };
    })
    .sort((a, b) => b.confidence - a.confidence);
  let [right, most] = [0, 0];
  for (const [at, { isRight }] of ranked.entries()) {
    if (isRight && ++right >= 0.95 * (at + 1)) most = at + 1;
  }
  return most / cases.length;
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
  const shares = [
    baseline.accuracy.top1,
    top1,
    top3,
    sure.units / all.units,
    sure.accuracy.top1,
    fillable(cases, weights),
  ];
  return `| ${title} | ${all.units} | ${shares.map((share) => (100 * share).toFixed(1)).join(' | ')} |`;
}

async function refit(kind: Kind): Promise<void> {
  const { model, table } = KINDS[kind];
  const names = Object.keys(table) as Feature[];
  const cache = packageFile('.cache', 'fit', `cases-${kind}`);
  let settings: Setting[];
  if (process.argv.includes('--cached')) {
    settings = deserialize(readFileSync(cache)) as Setting[];
  } else {
    const cases = (meanings = NO_MEANINGS): Promise<Setting[]> =>
      heldOutCases(names, meanings, kind === 'generic' ? GENERIC_UNITS : Infinity);
    settings = await (model ? withMeanings(model, cases) : cases());
    writeFileSync(cache, serialize(settings));
  }
  const weights = fit(names, settings);
  save(kind, names, weights);
  console.log(
    '| Store | Units | First sense | Top-1 | Top-3 | Ambiguous and 90% sure | Right among those | Fillable at 95% right |',
  );
  console.log('|---|---|---|---|---|---|---|---|');
  for (const setting of settings) console.log(report(setting, weights));
}

const asks = (flag: string): boolean => process.argv.includes(`--${flag}`);
if (asks('odds')) void refitOdds();
else if (asks('states')) void defaultNetwork().then(writeStates);
else void refit((['tuned', 'generic'] as const).find(asks) ?? 'plain');
