import { alternatives, writtenFormats } from '@libs/platform/files/formats';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { type Command, Option } from 'commander';
import { WORDNET_FORMATS } from '../../services/lexicon/formats/formats';
import { printResult, saveDownload } from '../output';
import { withWorkbench } from '../workbench/connect';

async function run(
  wordnet: string,
  { format, output }: { format: string; output?: string },
  command: Command,
): Promise<void> {
  await withWorkbench(command, async (workbench) => {
    const transfer = workbench.client(TransferServiceDefinition);
    const download = await transfer.exportWordnet({ wordnet, format });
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
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .addHelpText('after', '\nExample:\n  hydra-wn export bg --format lmf -o bg.xml')
    .action(run);
}
