import { GetCoverageResponse, TeamServiceDefinition } from '@proto/annotation/v1/team';
import type { Command } from 'commander';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { type PageOptions, pageOf, restLines, withPageOptions } from './corpus-page';
import { tableLines } from './corpus-table';

function coverageLines({ total, lemmas }: GetCoverageResponse): string[] {
  if (total === 0) return ['The wordnet covers every unit in the layers that you may see.'];
  const rows = lemmas.map(({ lemma, pos, annotators, noSense, noFittingSense }) =>
    [lemma, pos, annotators.join(', '), String(noSense), String(noFittingSense)].map(plain),
  );
  return tableLines([['Lemma', 'POS', 'Said by', 'no sense', 'none fits'], ...rows], 3);
}

export function addCorpusCoverage(corpus: Command): void {
  withPageOptions(corpus.command('coverage'))
    .description("list a corpus's lemmas that have no sense, or no fitting one")
    .argument('<id>', 'the corpus')
    .action(async (id: string, options: PageOptions, command: Command) => {
      const coverage = await withWorkbench(command, (workbench) =>
        workbench.client(TeamServiceDefinition).getCoverage({ corpus: id, ...pageOf(options) }),
      );
      printResult(command, GetCoverageResponse.toJSON(coverage), [
        ...coverageLines(coverage),
        ...restLines(options, coverage.lemmas.length, coverage.total),
      ]);
    });
}
