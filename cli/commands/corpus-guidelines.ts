import { HydraError } from '@libs/platform/errors';
import { CorpusServiceDefinition, GetGuidelinesResponse } from '@proto/annotation/v1/corpus';
import { type Command, Option } from 'commander';
import { readInput } from '../input';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';

interface Options {
  set?: string;
  notes?: boolean;
}

const EXAMPLES = `
Examples:
  hydra-wn corpus guidelines news > guidelines.txt
  hydra-wn corpus guidelines news --set guidelines.txt
  hydra-wn corpus guidelines news --notes`;

async function readText(file: string): Promise<string> {
  const bytes = await readInput(file);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new HydraError('invalid_argument', `Cannot read ${file}: it is not UTF-8 text.`);
  }
}

function linesOf(
  corpus: string,
  { guidelines, notes }: GetGuidelinesResponse,
  options: Options,
): string[] {
  if (options.set !== undefined)
    return [`${guidelines ? 'Saved' : 'Removed'} the guidelines of ${corpus}.`];
  if (!options.notes) return guidelines ? [guidelines.text] : [];
  return notes.map(({ lemma, author, text }) => [lemma, author, text].map(plain).join('\t'));
}

async function run(corpus: string, options: Options, command: Command): Promise<void> {
  const text = options.set === undefined ? undefined : await readText(options.set);
  const answer = await withWorkbench(command, async (workbench) => {
    const corpora = workbench.client(CorpusServiceDefinition);
    const before = await corpora.getGuidelines({ corpus });
    if (text === undefined) return before;
    await corpora.setGuidelines({ corpus, text, expectedText: before.guidelines?.text });
    return corpora.getGuidelines({ corpus });
  });
  printResult(command, GetGuidelinesResponse.toJSON(answer), linesOf(corpus, answer, options));
}

export function addCorpusGuidelines(corpus: Command): void {
  corpus
    .command('guidelines')
    .description("print or replace a corpus's guidelines")
    .argument('<id>', 'the corpus')
    .option('--set <file>', 'replace them with the text of this file; - for standard input')
    .addOption(new Option('--notes', 'list the notes on lemmas instead').conflicts('set'))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
