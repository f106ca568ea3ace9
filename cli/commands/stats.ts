import path from 'node:path';
import { usedSynsetsFormula } from '@libs/corpus/used-synsets';
import { HydraError } from '@libs/platform/errors';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { StatisticsServiceDefinition } from '@proto/query/v1/statistics';
import type { Command } from 'commander';
import { readInput } from '../input';
import { plain, printResult } from '../output';
import { withWorkbench, type Workbench } from '../workbench/connect';
import { latestRevision } from '../workbench/revision';
import { type CorpusCoverage, type CorpusUse, type Report, reportLines } from './stats-report';

interface Options {
  concepts?: string;
  corpora: boolean;
}

const EXAMPLES = `
Examples:
  hydra-wn stats bg --concepts wn-core-ili.tab
  hydra-wn stats en --no-corpora --json`;

/** Undefined, with a warning, while the annotation service is away. */
async function corpusUse(
  workbench: Workbench,
  wordnet: string,
  minRevision: number,
): Promise<CorpusUse | undefined> {
  try {
    const { corpora } = await workbench.client(CorpusServiceDefinition).listCorpora({ wordnet });
    const teams = workbench.client(TeamServiceDefinition);
    const coverage: CorpusCoverage[] = [];
    for (const { id: corpus } of corpora) {
      const found = await teams.getCoverage({ corpus, pageSize: 1, minRevision });
      const { unitCount, missingUnitCount, total: missingLemmaCount } = found;
      coverage.push({ corpus, unitCount, missingUnitCount, missingLemmaCount });
    }
    const formula = usedSynsetsFormula(wordnet);
    const used = await workbench.client(QueryServiceDefinition).evaluate({ formula, minRevision });
    return { used: { count: used.total, formula }, coverage };
  } catch (thrown) {
    const error = HydraError.from(thrown);
    if (!error.transient) throw thrown;
    console.error(`warning: the corpora are left out. ${plain(error.message)}`);
    return undefined;
  }
}

async function measure(workbench: Workbench, wordnet: string, options: Options): Promise<Report> {
  const statistics = workbench.client(StatisticsServiceDefinition);
  const request = { wordnet, minRevision: await latestRevision(workbench) };
  const file = options.concepts;
  const concepts =
    file === undefined
      ? undefined
      : await statistics.getConceptCoverage({
          ...request,
          list: await readInput(file),
          fileName: file === '-' ? 'Standard input' : path.basename(file),
        });
  return {
    ...(await statistics.getStatistics(request)),
    concepts,
    corpora: options.corpora ? await corpusUse(workbench, wordnet, request.minRevision) : undefined,
  };
}

export function addStats(program: Command): void {
  program
    .command('stats')
    .description("show a wordnet's size, completeness, coverage and growth")
    .argument('<id>', 'the wordnet')
    .option('--concepts <file>', 'also measure its coverage of this list of ILIs')
    .option('--no-corpora', 'leave out its coverage of the corpora, which takes longest')
    .addHelpText('after', EXAMPLES)
    .action(async (wordnet: string, options: Options, command: Command) => {
      const report = await withWorkbench(command, (at) => measure(at, wordnet, options));
      printResult(command, report, reportLines(report));
    });
}
