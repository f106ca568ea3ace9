import { HydraError } from '@libs/platform/errors';
import { alternatives, requireWritten, writtenFormats } from '@libs/platform/files/formats';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { type Command, Option } from 'commander';
import { WORDNET_FORMATS } from '../../services/lexicon/formats/formats';
import { counted, plain, printResult, saveDownload } from '../output';
import { requireFolder, type SavedFolder, saveFolder } from '../saving/unpack';
import { withWorkbench } from '../workbench/connect';

const EXAMPLES = `
Examples:
  hydra-wn export bg --format lmf -o bg.xml
  hydra-wn export bg --format lmf --at 1.0 -o bg-1.0.xml
  hydra-wn export bg --format wndb -o bg/dict`;

function folderHelp(names: readonly string[]): string {
  return `
With ${alternatives(names)}, -o names a folder. The format's own files in it are replaced, or
removed if the export has them no longer; all others are left alone. With -o NAME.zip
or no -o the files come as one archive.
`;
}

function folderLines(folder: string, { files, written, removed }: SavedFolder): string[] {
  const same = files.length - written.length;
  return [
    ...(same > 0 ? written.map((file) => `Wrote ${file}`) : []),
    ...removed.map((file) => `Removed ${file}, which the export does not have`),
    `${folder}: ${counted(written.length, 'file')} written${same > 0 ? `, ${same} unchanged` : ''}.`,
  ].map(plain);
}

interface Options {
  format: string;
  at?: string;
  output?: string;
  address?: string;
}

async function run(
  wordnet: string,
  { format, at, output, address }: Options,
  command: Command,
): Promise<void> {
  const layout = requireWritten(WORDNET_FORMATS, format).folder;
  const toStandardOutput = !output || output === '-';
  if (layout && toStandardOutput && process.stdout.isTTY) {
    const message = `The ${format} format is several files: name a folder with -o.`;
    throw new HydraError('invalid_argument', message);
  }
  const toFolder = layout && !toStandardOutput && !/\.zip$/i.test(output);
  if (toFolder) requireFolder(output);
  await withWorkbench(command, async (workbench) => {
    const transfer = workbench.client(TransferServiceDefinition);
    const download = await transfer.exportWordnet({ wordnet, format, at, address });
    const { warnings } = download;
    if (toFolder) {
      const saved = await saveFolder(download, output, layout);
      printResult(command, { folder: output, ...saved, warnings }, folderLines(output, saved));
      return;
    }
    await saveDownload(download, output);
    if (!toStandardOutput) printResult(command, { file: output, warnings }, []);
  });
}

export function addExport(program: Command): void {
  const formats = writtenFormats(WORDNET_FORMATS);
  const folders = formats.filter(({ folder }) => folder).map(({ name }) => name);
  program
    .command('export')
    .description('write a wordnet to a file or a folder')
    .argument('<id>', 'the wordnet')
    .addOption(
      new Option('--format <format>', alternatives(formats.map(({ label }) => label)))
        .choices(formats.map(({ name }) => name))
        .makeOptionMandatory(),
    )
    .option('--at <when>', 'the version of a release, or r and the number of a revision')
    .option('--address <url>', 'in Turtle, use the addresses that it has when published there')
    .option('-o, --output <path>', 'the file or folder to write (default: standard output)')
    .addHelpText('after', folderHelp(folders) + EXAMPLES)
    .action(run);
}
