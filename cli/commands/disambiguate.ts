import {
  DisambiguateResponse,
  type DisambiguatedUnit,
  DisambiguationServiceDefinition,
} from '@proto/annotation/v1/disambiguation';
import type { Command } from 'commander';
import { readWholeText, wholeNumber } from '../input';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { latestRevision } from '../workbench/revision';

interface Options {
  wordnet: string;
  encoding?: string;
  maxSenses?: number;
}

const HELP = `
Each line has a unit's offsets in code points, its words, lemma and part of speech, and
its best sense's name, confidence and definition. --json has all senses. Nothing is stored.

Examples:
  echo "She turned the offer down." | hydra-wn disambiguate - --wordnet en
  hydra-wn disambiguate article.txt --wordnet bg --json`;

function lineOf(
  { spans, lemma, pos, senses }: DisambiguatedUnit,
  characters: readonly string[],
): string {
  const best = senses.at(0);
  const columns = [
    spans.map(({ start, end }) => `${start}-${end}`).join(),
    spans.map(({ start, end }) => characters.slice(start, end).join('')).join(' … '),
    lemma + (best?.guess ? '?' : ''),
    pos,
    ...(best
      ? [
          best.key || best.ili || `hydra-${best.synsetId}`,
          best.confidence.toFixed(2),
          best.definition,
        ]
      : []),
  ];
  return columns.map(plain).join('\t');
}

async function run(
  file: string,
  { wordnet, encoding, maxSenses }: Options,
  command: Command,
): Promise<void> {
  const text = await readWholeText(file, encoding);
  const response = await withWorkbench(command, async (workbench) =>
    workbench
      .client(DisambiguationServiceDefinition)
      .disambiguate({ wordnet, text, maxSenses, minRevision: await latestRevision(workbench) }),
  );
  if (response.warning) console.error(`warning: ${plain(response.warning)}`);
  const characters = [...text];
  printResult(
    command,
    DisambiguateResponse.toJSON(response),
    response.units.map((unit) => lineOf(unit, characters)),
  );
}

export function addDisambiguate(program: Command): void {
  program
    .command('disambiguate')
    .description('find the words of a plain text, and rank their senses')
    .argument('<file>', 'a text; - for standard input')
    .requiredOption('--wordnet <id>', 'the wordnet that gives the senses and the language')
    .option('--max-senses <count>', 'the most senses to list for a unit under --json', wholeNumber)
    .option('--encoding <name>', 'the encoding of the file, such as windows-1251')
    .addHelpText('after', HELP)
    .action(run);
}
