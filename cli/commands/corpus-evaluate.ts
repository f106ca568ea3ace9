import {
  Accuracy,
  RawScores,
  Scores,
  SuggestionServiceDefinition,
} from '@proto/annotation/v1/suggestion';
import type { Command } from 'commander';
import { counted, plain, printResult, withProgress } from '../output';
import { withWorkbench } from '../workbench/connect';

const HELP = `
The corpus's own judgements are kept out of training. Cold, none is ever revealed.
Live, each is revealed after its unit was ranked, as when a person annotates.
With --raw the corpus is written out as plain text, and only its answers are kept:
its senses, and its lemmas with their parts of speech.
It waits for an installed model, and warns if it has to do without.

Examples:
  hydra-wn corpus evaluate se3
  hydra-wn corpus evaluate treebank --raw`;

function row(title: string, cells: readonly string[]): string {
  return title.padEnd(12) + cells.map((cell) => cell.padStart(7)).join('');
}

const percent = (share: number): string => (100 * share).toFixed(1);

function percentages({ top1, top3 }: Accuracy = Accuracy.create()): string[] {
  return [top1, top3].map(percent);
}

function linesOf(id: string, scores: Scores): string[] {
  return [
    `${id}: ${counted(scores.units, 'unit')}, % right`,
    row('', ['top-1', 'top-3']),
    row('first sense', percentages(scores.firstSense)),
    row('cold', percentages(scores.cold)),
    row('live', percentages(scores.live)),
  ];
}

function rawLinesOf(id: string, scores: RawScores): string[] {
  const { words, missingWords, units, sense } = scores;
  const lines = [`${id} as plain text`];
  const add = (title: string, share: number, of: string): number =>
    lines.push(`${title.padEnd(22)}${percent(share).padStart(5)}% of ${of}`);
  if (words > 0) {
    add('lemma offered', scores.lemmaOffered, `${counted(words, 'word')} that the wordnet has`);
    add('lemma first', scores.lemmaFirst, 'them');
  }
  if (missingWords > 0)
    add('wrong guess offered', scores.misled, `${counted(missingWords, 'word')} that it lacks`);
  if (sense) {
    add('right sense first', sense.top1, counted(units, 'unit'));
    add('in the first three', sense.top3, 'them');
  }
  return lines;
}

export function addCorpusEvaluate(corpus: Command): void {
  corpus
    .command('evaluate')
    .description('score the ranking of senses on an annotated corpus')
    .argument('<id>', 'the corpus')
    .option('--raw', 'score it as plain text, without its tokens, units, lemmas and tags')
    .option('--plain', 'score the ranking without the installed model')
    .addHelpText('after', HELP)
    .action(async (id: string, options: { raw?: boolean; plain?: boolean }, command: Command) => {
      const {
        scores = Scores.create(),
        rawScores,
        warning,
      } = await withWorkbench(command, (workbench) =>
        withProgress(
          workbench.client(SuggestionServiceDefinition).evaluateRanking({ corpus: id, ...options }),
          ({ progress }) => progress,
        ),
      );
      if (warning) console.error(`warning: ${plain(warning)}`);
      if (rawScores) printResult(command, RawScores.toJSON(rawScores), rawLinesOf(id, rawScores));
      else printResult(command, Scores.toJSON(scores), linesOf(id, scores));
    });
}
