import { existsSync } from 'node:fs';
import { HydraError } from '@libs/platform/errors';
import { readLabels } from '@libs/platform/files/formats';
import { Wordnet } from '@proto/lexicon/v1/model';
import {
  type ImportedWordnet,
  ImportReport,
  TransferServiceDefinition,
} from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import type { Command } from 'commander';
import { WORDNET_FORMATS } from '../../services/lexicon/formats/formats';
import { filesBeside } from '../files-beside';
import { lent, uploadFiles } from '../input';
import { counted, plain, printFlaws, printResult, withProgress } from '../output';
import { withWorkbench, type Workbench } from '../workbench/connect';

interface Options {
  as?: string;
  lang?: string;
  replace?: boolean;
  encoding?: string;
  iliMap?: string;
  relationsFrom?: string;
}

const BUNDLED = 'pwn30';

const EXAMPLES = `
Examples:
  hydra-wn import pwn30
  hydra-wn import wn-data-bul.tab --as bg --relations-from en
  hydra-wn import bulnet.xml --as bg --lang bg --encoding windows-1251
  hydra-wn import english-wordnet/src/yaml
  hydra-wn import release-2.xml.gz --as bg --replace`;

function reportLine({ wordnet = Wordnet.create(), ...counts }: ImportedWordnet): string {
  const contents = [
    counted(wordnet.synsetCount, 'synset'),
    counted(wordnet.literalCount, 'literal'),
    counted(counts.definitionCount, 'definition'),
    counted(counts.usageCount, 'example'),
    counted(counts.linkCount, 'link'),
  ].join(', ');
  const name = `${wordnet.id} (${plain(wordnet.label)}, ${wordnet.language})`;
  if (!counts.replaced) return `Imported ${name}: ${contents}.`;
  const kept = counted(counts.keptSynsetCount, 'synset');
  const gone = counts.removedSynsetCount.toLocaleString('en');
  return `Replaced ${name}: ${contents}. Kept the ids of ${kept}; ${gone} gone.`;
}

/** The import is stored whatever happens here, so a failure is only a warning. */
async function untilSearchable(workbench: Workbench, minRevision: number): Promise<void> {
  try {
    await workbench.client(QueryServiceDefinition).evaluate({ formula: 'false', minRevision });
  } catch (error) {
    console.error(`warning: imported, but not searchable yet. ${HydraError.from(error).message}`);
  }
}

async function run(path: string, given: Options, command: Command): Promise<void> {
  const { iliMap, ...options } = given;
  const bundled = path === BUNDLED ? BUNDLED : '';
  if (bundled && existsSync(path)) {
    console.error(`warning: importing the bundled ${BUNDLED}; for your own, write ./${path}`);
  }
  const files = bundled ? [] : await uploadFiles(path);
  for (const beside of filesBeside(path, files, WORDNET_FORMATS)) {
    files.push(...(await uploadFiles(beside)));
  }
  if (iliMap) files.push(...(await uploadFiles(iliMap, 'ili_map')));
  if (!bundled && files.every(({ purpose }) => purpose)) {
    throw new HydraError('invalid_argument', `The folder ${path} has no files.`);
  }
  async function importInto(workbench: Workbench): Promise<void> {
    const responses = workbench.client(TransferServiceDefinition).importWordnet({
      options: { ...options, bundled },
      files: workbench.temporary ? files.map(lent) : files,
    });
    const { report = ImportReport.create() } = await withProgress(
      responses,
      ({ progress }) => progress,
    );
    if (!workbench.temporary) await untilSearchable(workbench, report.revision);
    printFlaws(report.flaws);
    for (const warning of report.warnings) console.error(`warning: ${plain(warning)}`);
    printResult(command, ImportReport.toJSON(report), report.wordnets.map(reportLine));
  }
  await withWorkbench(command, importInto, { needs: ['lexicon'], worker: 'import-wordnet' });
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description(`import a wordnet: ${readLabels(WORDNET_FORMATS)}`)
    .argument('<path>', `a file, folder or archive; or ${BUNDLED} for Princeton WordNet 3.0`)
    .option('--as <id>', 'the id to store it under')
    .option('--lang <tag>', 'its language, such as bg')
    .option('--replace', 'take it as the next release of the wordnet with that id')
    .option('--encoding <name>', 'the encoding of the files, such as windows-1251')
    .option('--ili-map <file>', 'a CILI map for ids of another WordNet version')
    .option('--relations-from <id>', 'copy the links of this wordnet wherever both ends exist')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
