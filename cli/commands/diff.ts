import { Synset } from '@proto/lexicon/v1/model';
import {
  ReleaseServiceDefinition,
  type StreamDifferencesResponse,
} from '@proto/lexicon/v1/release';
import type { Command } from 'commander';
import { printResult, saveDownload, wantsJson } from '../output';
import { withWorkbench } from '../workbench/connect';

const EXAMPLES = `
Examples:
  hydra-wn diff bg 1.0 1.1 > notes.md
  hydra-wn diff bg 1.1                  what has changed since that release
  hydra-wn diff bg r120 r180 --json`;

type Lists = Record<'added' | 'removed' | 'changed', unknown[]>;

/** A changed synset is its later version, with the earlier one as `before`. */
async function listsOf(responses: AsyncIterable<StreamDifferencesResponse>): Promise<Lists> {
  const lists: Lists = { added: [], removed: [], changed: [] };
  for await (const { changes } of responses) {
    for (const change of changes) {
      const [before, after] = [change.before, change.after].map(
        (synset) => synset && (Synset.toJSON(synset) as object),
      );
      if (before && after) lists.changed.push({ ...after, before });
      else if (after) lists.added.push(after);
      else lists.removed.push(before);
    }
  }
  return lists;
}

function run(
  wordnet: string,
  from: string,
  to: string | undefined,
  _options: unknown,
  command: Command,
): Promise<void> {
  return withWorkbench(command, async (workbench) => {
    const releases = workbench.client(ReleaseServiceDefinition);
    const request = { wordnet, from, to };
    if (!wantsJson(command)) return saveDownload(await releases.downloadReleaseNotes(request));
    printResult(command, await listsOf(releases.streamDifferences(request)), []);
  });
}

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description('print what differs between two releases or revisions, as Markdown')
    .argument('<id>', 'the wordnet')
    .argument('<from>', 'the version of a release, or r and the number of a revision')
    .argument('[to]', 'likewise (default: the latest revision)')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
