import { HydraError } from '@libs/platform/errors';
import { MEASURES, shownMeasure } from '@libs/wordnet/measures';
import { type Comparison, WordnetServiceDefinition } from '@proto/query/v1/wordnet';
import type { Command } from 'commander';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { latestRevision } from '../workbench/revision';

interface Options {
  wordnet?: string;
  corpus?: string;
  linksOf?: string;
  at?: string;
}

const EXAMPLES = `
Examples:
  hydra-wn similarity dog.n.01 cat.n.01
  hydra-wn similarity 02084071-n 'cat%1:05:00::' --corpus semcor --json`;

function linesOf(comparison: Comparison): string[] {
  const { shortestPath, summit = 0, lowestCommon, borrowedFrom } = comparison;
  const way = shortestPath.map((name, at) => (at === 0 ? '' : at > summit ? ' > ' : ' < ') + name);
  const rows = [
    ...MEASURES.map(({ key, title }) => [title, shownMeasure(comparison[key])]),
    ['Lowest common', lowestCommon.join(', ') || 'none'],
    ['Shortest path', way.join('') || 'none'],
    ...(borrowedFrom ? [['Links of', borrowedFrom]] : []),
  ];
  return rows.map(([title, value]) => `${title.padEnd(18)}${plain(value)}`);
}

export function addSimilarity(program: Command): void {
  program
    .command('similarity')
    .description('measure how similar two synsets are, and show the path between them')
    .argument('<synset>', 'an id or a public name, such as dog.n.01 or bg:i46360')
    .argument('<other>', 'another')
    .option('--wordnet <id>', 'the wordnet that the names belong to')
    .option('--corpus <id>', "take frequencies from this corpus, not from the wordnet's counts")
    .option('--links-of <id>', "follow the equivalents' hypernyms in this wordnet")
    .option('--at <when>', 'measure the past: a release as ID:VERSION, or r and a revision')
    .addHelpText('after', EXAMPLES)
    .action(async (a: string, b: string, options: Options, command: Command) => {
      const { results } = await withWorkbench(command, async (workbench) => {
        const request = {
          ...options,
          a: [a],
          b: [b],
          minRevision: await latestRevision(workbench),
        };
        return workbench.client(WordnetServiceDefinition).compare(request);
      });
      const [comparison] = results;
      if (comparison.error) throw new HydraError('not_found', plain(comparison.error));
      const { path, wup, lch, res, lin, jcn, distance } = comparison;
      printResult(command, { path, wup, lch, res, lin, jcn, distance }, linesOf(comparison));
    });
}
