import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import {
  type Agreement,
  type Coefficient,
  GetAgreementResponse,
  TeamServiceDefinition,
} from '@proto/annotation/v1/team';
import type { Command } from 'commander';
import { counted, plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { goldLines } from './corpus-disagreements';
import { tableLines } from './corpus-table';

const LISTED_LEMMAS = 20;

function figure(coefficient: Coefficient | undefined): string {
  return coefficient?.value?.toFixed(3) ?? 'not defined';
}

function explained(coefficient: Coefficient | undefined): string {
  return coefficient?.reason ? `not defined. ${coefficient.reason}` : figure(coefficient);
}

function table(title: string, rows: readonly Agreement[], withKappa: boolean): string[] {
  if (rows.length === 0) return [];
  const cells = [
    [title, 'units', 'observed', 'alpha', ...(withKappa ? ['kappa'] : [])],
    ...rows.map(({ name, units, observed, alpha, pairs }) => [
      plain(name),
      String(units),
      figure(observed),
      figure(alpha),
      ...(withKappa ? [figure(pairs.at(0)?.kappa)] : []),
    ]),
  ];
  return ['', ...tableLines(cells)];
}

function confusionLines({ confusions, synsets }: GetAgreementResponse): string[] {
  const describe = (id: number): string => {
    const synset = synsets.find((each) => each.id === id);
    if (!synset) return `a deleted synset (${id})`;
    return plain(`${synset.literals.map(({ word }) => word).join(', ')}: ${synset.definition}`);
  };
  const lines = confusions.flatMap(({ firstSynsetId, secondSynsetId, count, lemmas }) => [
    `${plain(lemmas.join(', '))} (${counted(count, 'unit')})`,
    `  ${describe(firstSynsetId)}`,
    `  ${describe(secondSynsetId)}`,
  ]);
  return lines.length > 0 ? ['', 'Senses most often confused', ...lines] : [];
}

function reportLines(report: GetAgreementResponse): string[] {
  const { annotators, overall, boundaryDisagreements } = report;
  const withKappa = annotators.length === 2;
  const byPos = report.byPos.map((row) => ({
    ...row,
    name: PARTS_OF_SPEECH.get(row.name) ?? (row.name || 'unknown'),
  }));
  return [
    `Annotators: ${plain(annotators.join(', ')) || 'none yet'}`,
    `Units judged by two or more: ${overall?.units ?? 0}`,
    `Places grouped differently: ${boundaryDisagreements}`,
    `Observed agreement: ${explained(overall?.observed)}`,
    `Krippendorff's alpha: ${explained(overall?.alpha)}`,
    ...(overall?.pairs ?? []).map(
      ({ first, second, units, kappa }) =>
        `Cohen's kappa, ${plain(first)} and ${plain(second)} (${counted(units, 'unit')}): ${explained(kappa)}`,
    ),
    ...table('Document', report.byDocument, withKappa),
    ...table('Part of speech', byPos, withKappa),
    ...table('Lemma', report.byLemma, withKappa),
    ...confusionLines(report),
    ...goldLines(report.gold),
  ];
}

export function addCorpusAgreement(corpus: Command): void {
  corpus
    .command('agreement')
    .description('measure how far the annotators of an independent corpus agree')
    .argument('<id>', 'the corpus')
    .addHelpText('after', '\nExample:\n  hydra-wn corpus agreement news --json')
    .action(async (id: string, _options, command: Command) => {
      const report = await withWorkbench(command, (workbench) =>
        workbench
          .client(TeamServiceDefinition)
          .getAgreement({ corpus: id, pageSize: LISTED_LEMMAS }),
      );
      printResult(command, GetAgreementResponse.toJSON(report), reportLines(report));
    });
}
