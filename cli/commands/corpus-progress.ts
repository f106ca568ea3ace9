import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { type Document, Tally } from '@proto/annotation/v1/model';
import { GetProgressResponse, TeamServiceDefinition } from '@proto/annotation/v1/team';
import type { Command } from 'commander';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { tableLines } from './corpus-table';

const COUNTS = ['judged', 'units', 'automatic', 'doubtful', 'review'] as const;

function progressLines(
  { annotators }: GetProgressResponse,
  documents: readonly Document[],
): string[] {
  if (annotators.length === 0) return ['Nobody has begun, and no document is assigned.'];
  const names = new Map(documents.map(({ id, name }) => [id, plain(name)]));
  const counts = (tally = Tally.create()): string[] => COUNTS.map((name) => String(tally[name]));
  const rows = annotators.flatMap(({ annotator, tally, documents: own }) => [
    ...own.map((each) => [
      plain(annotator),
      names.get(each.documentId) ?? String(each.documentId),
      each.finished ? 'finished' : each.assigned ? 'assigned' : '',
      ...counts(each.tally),
    ]),
    [plain(annotator), '(all)', '', ...counts(tally)],
  ]);
  return tableLines([['Annotator', 'Document', 'State', ...COUNTS], ...rows], 3);
}

export function addCorpusProgress(corpus: Command): void {
  corpus
    .command('progress')
    .description('show how far each annotator is in each document')
    .argument('<id>', 'the corpus')
    .action((id: string, _options, command: Command) =>
      withWorkbench(command, async (workbench) => {
        const progress = await workbench.client(TeamServiceDefinition).getProgress({ corpus: id });
        const { documents } = await workbench
          .client(CorpusServiceDefinition)
          .getCorpus({ corpus: id });
        printResult(
          command,
          GetProgressResponse.toJSON(progress),
          progressLines(progress, documents),
        );
      }),
    );
}
