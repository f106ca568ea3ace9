import { alternatives, writtenFormats } from '@libs/platform/files/formats';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { type Command, Option } from 'commander';
import { WORDNET_FORMATS } from '../../services/lexicon/formats/formats';
import { printResult, saveDownload } from '../output';
import { withWorkbench } from '../workbench/connect';

const EXAMPLES = `
Examples:
  hydra-wn export bg --format lmf -o bg.xml
  hydra-wn export bg --format lmf --at 1.0 -o bg-1.0.xml`;

async function run(
  wordnet: string,
  { format, at, output }: { format: string; at?: string; output?: string },
  command: Command,
): Promise<void> {
  await withWorkbench(command, async (workbench) => {
    const transfer = workbench.client(TransferServiceDefinition);
    const download = await transfer.exportWordnet({ wordnet, format, at });
    await saveDownload(download, output);
    if (!output || output === '-') return;
    printResult(command, { file: output, warnings: download.warnings }, []);
  });
}

export function addExport(program: Command): void {
  const formats = writtenFormats(WORDNET_FORMATS);
  program
    .command('export')
    .description('write a wordnet to a file')
    .argument('<id>', 'the wordnet')
    .addOption(
      new Option('--format <format>', alternatives(formats.map(({ label }) => label)))
        .choices(formats.map(({ name }) => name))
        .makeOptionMandatory(),
    )
    .option('--at <when>', 'the version of a release, or r and the number of a revision')
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
