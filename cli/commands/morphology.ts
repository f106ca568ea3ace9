import { existsSync, statSync } from 'node:fs';
import { HydraError } from '@libs/platform/errors';
import type { UploadFile } from '@libs/platform/http/client';
import { describeMorphology, kindName, sizeOf } from '@libs/wordnet/morphology';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { Morphology } from '@proto/lexicon/v1/model';
import {
  AddMorphologyResult,
  MorphologyServiceDefinition,
  RemoveMorphologyResponse,
} from '@proto/lexicon/v1/morphology';
import type { Command } from 'commander';
import { uploadFiles } from '../input';
import { plain, printFlaws, printResult, withProgress } from '../output';
import { withWorkbench } from '../workbench/connect';

const EXAMPLES = `
Examples:
  hydra-wn morphology add bg /usr/share/hunspell/bg_BG.dic
  hydra-wn morphology add da da_ddt-ud-train.conllu
  hydra-wn morphology add bg forms.csv --encoding windows-1251`;

/** The file, and for either half of a Hunspell dictionary the other half beside it. */
async function filesToSend(file: string): Promise<UploadFile[]> {
  const files = await uploadFiles(file);
  const [, base, ending] = /^(.*\.)(dic|aff)$/i.exec(file) ?? [];
  if (!ending || statSync(file).isDirectory()) return files;
  const other = ending.toLowerCase() === 'dic' ? 'aff' : 'dic';
  const beside = [base + other, base + other.toUpperCase()].find((each) => existsSync(each));
  return beside ? [...files, ...(await uploadFiles(beside))] : files;
}

async function add(
  wordnet: string,
  file: string,
  { encoding }: { encoding?: string },
  command: Command,
): Promise<void> {
  const files = await filesToSend(file);
  const { result = AddMorphologyResult.create() } = await withWorkbench(command, (workbench) => {
    const service = workbench.client(MorphologyServiceDefinition);
    const responses = service.addMorphology({ options: { wordnet, encoding }, files });
    return withProgress(responses, ({ progress }) => progress);
  });
  const { morphology = Morphology.create(), flaws } = result;
  printFlaws(flaws);
  printResult(command, AddMorphologyResult.toJSON(result), [
    `Added ${plain(morphology.name)} to ${wordnet}: ${describeMorphology(morphology)}.`,
  ]);
}

async function list(id: string, _options: unknown, command: Command): Promise<void> {
  const { catalog } = await withWorkbench(command, (workbench) =>
    workbench.client(CatalogServiceDefinition).getCatalog({}),
  );
  const wordnets = catalog?.wordnets ?? [];
  const morphologies = wordnets.find((wordnet) => wordnet.id === id)?.morphologies;
  if (!morphologies) {
    const ids = wordnets.map((wordnet) => wordnet.id).join(', ') || 'none';
    throw new HydraError('not_found', `There is no wordnet "${id}"; the store has ${ids}.`);
  }
  printResult(
    command,
    morphologies.map((each) => Morphology.toJSON(each)),
    morphologies.map((each) => [plain(each.name), kindName(each), sizeOf(each)].join('\t')),
  );
}

async function remove(
  wordnet: string,
  name: string,
  _options: unknown,
  command: Command,
): Promise<void> {
  const response = await withWorkbench(command, (workbench) =>
    workbench.client(MorphologyServiceDefinition).removeMorphology({ wordnet, name }),
  );
  printResult(command, RemoveMorphologyResponse.toJSON(response), [
    `Removed ${plain(name)} from ${wordnet}.`,
  ]);
}

export function addMorphology(program: Command): void {
  const morphology = program
    .command('morphology')
    .description('give a wordnet files that tell the lemmas of its forms');
  morphology
    .command('add')
    .description(
      'add a form list, a treebank or a Hunspell dictionary; it replaces one of its name',
    )
    .argument('<id>', 'the wordnet')
    .argument('<file>', 'a list, a CoNLL-U file, or a .dic with its .aff beside it; also packed')
    .option('--encoding <name>', 'the encoding of the file, such as windows-1251')
    .addHelpText('after', EXAMPLES)
    .action(add);
  morphology
    .command('list')
    .description('list the morphologies of a wordnet')
    .argument('<id>', 'the wordnet')
    .action(list);
  morphology
    .command('remove')
    .description('take a morphology away from a wordnet')
    .argument('<id>', 'the wordnet')
    .argument('<name>', 'its name, as listed')
    .action(remove);
}
