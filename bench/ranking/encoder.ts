import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { packageFile } from '@libs/platform/package-files';
import { DEFAULT_MODEL } from '../../services/annotation/encoder/installing/default-model';
import {
  installModel,
  type Model,
  modelFolder,
} from '../../services/annotation/encoder/installing/install';
import { runtimeFolder } from '../../services/annotation/encoder/installing/runtime';
import { Instance } from '../../services/annotation/encoder/instance';
import {
  Network,
  type Runtime,
  TUNED_LAYERS,
} from '../../services/annotation/encoder/running/network';
import { comparisonFor } from '../../services/annotation/ranking/evidence/comparison';
import { type Meanings, withMeaning } from '../../services/annotation/ranking/evidence/meaning';

const HOME = packageFile('.cache', 'fit', 'encoder');

/** The model that the weights for all but the default are fitted with. */
export const GENERIC_MODEL = 'Xenova/all-MiniLM-L6-v2';

/** Installs a model for the fit, once. Its vectors are kept with it. */
async function installed(source: string): Promise<Model> {
  const record = `${HOME}/${source.replace('/', '-')}.json`;
  if (!existsSync(record)) {
    const { signal } = new AbortController();
    const model = await installModel({ source, revision: '', digest: '' }, { home: HOME, signal });
    await writeFile(record, JSON.stringify(model));
  }
  return JSON.parse(await readFile(record, 'utf8')) as Model;
}

export async function defaultNetwork(): Promise<Network> {
  const folder = modelFolder(HOME, await installed(DEFAULT_MODEL.name));
  const runtime = createRequire(`${runtimeFolder(HOME)}/`)('onnxruntime-node') as Runtime;
  return Network.open(runtime, folder, TUNED_LAYERS);
}

export async function withMeanings<Result>(
  source: string,
  work: (meanings: Meanings) => Promise<Result>,
): Promise<Result> {
  const instance = new Instance(HOME, await installed(source), false, console.error);
  const meanings: Meanings = async (asked) => {
    const vectors = await instance.started;
    const comparisons = asked.map(comparisonFor);
    await vectors?.make(
      comparisons.flatMap(({ texts }) => texts),
      { urgency: 'job' },
    );
    return comparisons.map((each) => {
      const evidence = vectors && withMeaning(each, vectors);
      if (!evidence) throw new Error('The encoder has failed.');
      return evidence;
    });
  };
  return work(meanings).finally(() => instance.stop());
}
