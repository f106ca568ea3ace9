import { SuggestedSense, SuggestionServiceDefinition } from '@proto/annotation/v1/suggestion';
import type { Command } from 'commander';
import { plain, printStream } from '../output';
import { withWorkbench } from '../workbench/connect';

const HELP = `
Each line has a unit's source id and the key of its best sense, as in a key file.
A unit with no candidate has no line. Nothing is stored.
It waits for an installed model, and warns if it has to do without.

Example:
  hydra-wn corpus suggest se3 > se3.key.txt`;

export function addCorpusSuggest(corpus: Command): void {
  corpus
    .command('suggest')
    .description('print the best sense for each unit')
    .argument('<id>', 'the corpus')
    .addHelpText('after', HELP)
    .action((id: string, _options, command: Command) =>
      withWorkbench(command, async (workbench) => {
        async function* batches(): AsyncGenerator<SuggestedSense[]> {
          const client = workbench.client(SuggestionServiceDefinition);
          for await (const { senses, warning } of client.suggestSenses({ corpus: id })) {
            if (warning) console.error(`warning: ${plain(warning)}`);
            yield senses;
          }
        }
        await printStream(
          command,
          batches(),
          (sense) => SuggestedSense.toJSON(sense),
          ({ unit, sense }) => plain(`${unit} ${sense}`),
        );
      }),
    );
}
