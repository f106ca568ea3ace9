import { hasVerdict } from '@libs/corpus/judgements';
import { wordsOf } from '@libs/corpus/tokens';
import { unitsOver } from '@libs/corpus/units';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { type Document, Reason, type Unit } from '@proto/annotation/v1/model';
import {
  type GoldComparison,
  ListDisagreementsResponse,
  TeamServiceDefinition,
} from '@proto/annotation/v1/team';
import type { Command } from 'commander';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { type PageOptions, pageOf, restLines, withPageOptions } from './corpus-page';
import { tableLines } from './corpus-table';

/** How often each annotator differs from the gold layer; nothing if nobody does. */
export function goldLines(rows: readonly GoldComparison[]): string[] {
  if (rows.every(({ differing }) => differing === 0)) return [];
  const cells = rows.map((row) => [plain(row.annotator), String(row.units), String(row.differing)]);
  return ['', ...tableLines([['Against gold', 'units', 'differing'], ...cells])];
}

function verdictText({ judgement }: Unit, { synsets }: ListDisagreementsResponse): string {
  if (judgement?.reason) return Reason[judgement.reason].toLowerCase().replaceAll('_', ' ');
  const senses = (judgement?.senses ?? []).map(
    ({ synsetId, name }) => synsets.find(({ id }) => id === synsetId)?.definition || name,
  );
  return senses.join(' | ');
}

function placeLines(page: ListDisagreementsResponse, documents: readonly Document[]): string[] {
  return page.disagreements.flatMap(({ place, readings, settled }) => {
    const sentence = page.sentences.find(({ id }) => id === place?.sentenceId);
    if (!place || !sentence) return [];
    const words = ({ tokenIds }: Pick<Unit, 'tokenIds'>): string =>
      wordsOf(sentence.tokens, tokenIds);
    const gold = unitsOver(settled ? sentence.units : [], place.tokenIds).filter(({ judgement }) =>
      hasVerdict(judgement),
    );
    const document = documents.find(({ id }) => id === place.documentId)?.name;
    return [
      `${document}, sentence ${place.sentenceIndex + 1}: ${words(place)}`,
      ...[{ annotator: 'gold', units: gold }, ...readings].flatMap(({ annotator, units }) =>
        units.map((unit) => `  ${annotator}: ${words(unit)} = ${verdictText(unit, page)}`),
      ),
    ].map(plain);
  });
}

export function addCorpusDisagreements(corpus: Command): void {
  withPageOptions(corpus.command('disagreements'))
    .description('list where the annotators of an independent corpus differ')
    .argument('<id>', 'the corpus')
    .option('--gold', 'list where they differ from the gold layer, not what is left to settle')
    .action((id: string, options: PageOptions & { gold?: boolean }, command: Command) =>
      withWorkbench(command, async (workbench) => {
        const page = await workbench
          .client(TeamServiceDefinition)
          .listDisagreements({ corpus: id, againstGold: options.gold, ...pageOf(options) });
        const { documents } = await workbench
          .client(CorpusServiceDefinition)
          .getCorpus({ corpus: id });
        printResult(command, ListDisagreementsResponse.toJSON(page), [
          `Places to settle: ${page.unsettled}`,
          `Places where someone differs from gold: ${page.againstGold}`,
          ...goldLines(page.gold),
          ...(page.disagreements.length > 0 ? [''] : []),
          ...placeLines(page, documents),
          ...restLines(options, page.disagreements.length, page.total),
        ]);
      }),
    );
}
