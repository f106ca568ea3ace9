import { HydraError } from '@libs/platform/errors';
import { readLabels } from '@libs/platform/files/formats';
import type { HttpClient } from '@libs/platform/http/client';
import { CorpusServiceDefinition, ImportCorpusResult } from '@proto/annotation/v1/corpus';
import { Corpus } from '@proto/annotation/v1/model';
import type { Command } from 'commander';
import { CORPUS_FORMATS } from '../../services/annotation/formats/formats';
import { uploadFiles } from '../input';
import { counted, printFlaws, printResult, withProgress } from '../output';
import { withWorkbench } from '../workbench/connect';
import { judgementsText } from './corpus-losses';

interface Options {
  as: string;
  wordnet: string;
  gold?: string;
  encoding?: string;
  replace?: boolean;
  append?: boolean;
  independent?: boolean;
}

const EXAMPLES = `
Examples:
  hydra-wn corpus import story.txt --as story --wordnet en
  hydra-wn corpus import sequel.txt --as story --wordnet en --append
  hydra-wn corpus import semcor/ --as semcor --wordnet en
  hydra-wn corpus import se3.data.xml --gold se3.gold.key.txt --as se3 --wordnet en
  hydra-wn corpus import news.conllu --as news --wordnet bg --independent`;

function resultLines(result: ImportCorpusResult, appended = false): string[] {
  const { corpus = Corpus.create(), format, ...counts } = result;
  const number = (count: number): string => count.toLocaleString('en');
  const units = counted(counts.units, 'unit');
  const contents = [
    counted(corpus.documentCount, 'document'),
    counted(corpus.sentenceCount, 'sentence'),
    counted(corpus.tokenCount, 'token'),
  ].join(', ');
  const lines = [
    appended
      ? `Added ${units} (${format}) to ${corpus.id}, which now has ${contents}.`
      : `Imported ${corpus.id} (${format}, wordnet ${corpus.wordnet}): ${contents}, ${units}.`,
  ];
  if (counts.multiwordUnits > 0) {
    lines.push(
      `Multiword units: ${number(counts.multiwordUnits)}, ${number(counts.gappedUnits)} with a gap.`,
    );
  }
  if (counts.taggedUnits > 0) {
    lines.push(
      `Tagged units: ${number(counts.taggedUnits)}, ${number(counts.resolvedUnits)} resolved in the wordnet.`,
    );
  }
  return lines;
}

/** Says what replacing a corpus loses, and returns its edition; 0 if there is nothing to say. */
async function warnOfReplacement(
  corpora: HttpClient<CorpusServiceDefinition>,
  id: string,
): Promise<number> {
  const losses = await corpora.countLosses({ corpus: id }).catch((error: unknown) => {
    // There is no such corpus, or the server is older than this command.
    if (['not_found', 'unimplemented'].includes(HydraError.from(error).code)) return undefined;
    throw error;
  });
  if (!losses?.corpus) return 0;
  const { documentCount, independent, edition } = losses.corpus;
  console.error(
    `warning: This replaces ${id}, with its ${counted(documentCount, 'document')} and ${judgementsText(losses, independent)}.`,
  );
  return edition;
}

async function run(
  path: string,
  { as: id, gold, ...options }: Options,
  command: Command,
): Promise<void> {
  const files = await uploadFiles(path);
  if (files.length === 0)
    throw new HydraError('invalid_argument', `The folder ${path} has no files.`);
  if (gold) files.push(...(await uploadFiles(gold, 'gold')));
  await withWorkbench(command, async (workbench) => {
    const corpora = workbench.client(CorpusServiceDefinition);
    const edition = options.replace && !options.append ? await warnOfReplacement(corpora, id) : 0;
    const responses = corpora.importCorpus({ options: { ...options, id, edition }, files });
    const { result = ImportCorpusResult.create() } = await withProgress(
      responses,
      ({ progress }) => progress,
    );
    printFlaws(result.flaws);
    printResult(command, ImportCorpusResult.toJSON(result), resultLines(result, options.append));
  });
}

export function addCorpusImport(corpus: Command): void {
  corpus
    .command('import')
    .description(`import ${readLabels(CORPUS_FORMATS)}`)
    .argument('<path>', 'a file, folder or archive; - for standard input')
    .requiredOption('--as <id>', 'the id to store it under')
    .requiredOption('--wordnet <id>', 'the wordnet whose senses it is annotated with')
    .option('--gold <keyfile>', `the key file of ${readLabels(CORPUS_FORMATS, 'gold')}`)
    .option('--encoding <name>', 'the encoding of the files, such as windows-1251')
    .option('--independent', 'give each annotator a private layer')
    .option('--append', 'add the documents to the corpus with that id')
    .option(
      '--replace',
      'replace the corpus with that id and all its judgements; its guidelines stay',
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}
