// `npm run fit -- --odds`: rewrites odds-weights.ts.
import { writeFileSync } from 'node:fs';
import { packageFile } from '@libs/platform/package-files';
import { format, resolveConfig } from 'prettier';
import { accuracyOf, fitOdds, oddsCases } from './odds';
import { withWordNet } from './wordnet';

const FILE = packageFile('services', 'annotation', 'analysis', 'odds-weights.ts');

export async function refitOdds(): Promise<void> {
  const { training, heldOut } = await withWordNet(oddsCases);
  const weights: Record<string, object> = {};
  console.log('| Model | Held-out choices | Right |\n|---|---|---|');
  for (const model of ['reading', 'multiword'] as const) {
    const fitted = fitOdds(training[model]);
    weights[model] = Object.fromEntries(fitted);
    console.log(
      `| ${model} | ${heldOut[model].length} | ${(100 * accuracyOf(heldOut[model], fitted)).toFixed(1)} |`,
    );
  }
  const source = `// Written by \`npm run fit -- --odds\`.\n\nexport const ODDS_WEIGHTS = ${JSON.stringify(weights)};`;
  writeFileSync(FILE, await format(source, { ...(await resolveConfig(FILE)), filepath: FILE }));
}
