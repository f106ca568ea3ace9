import type { HttpClient } from '@libs/platform/http/client';
import { Sort } from '@proto/lexicon/v1/model';
import { Order, QueryServiceDefinition, SearchMode } from '@proto/query/v1/query';
import { Hit, Match, SynsetSummary } from '@proto/query/v1/summary';
import { type Command, Option } from 'commander';
import { counted, plain, printResult, printStream, wantsJson } from '../output';
import { withWorkbench } from '../workbench/connect';
import { latestRevision } from '../workbench/revision';

const ORDERS = {
  frequency: Order.FREQUENCY,
  tagged: Order.TAGGED,
  alphabetical: Order.ALPHABETICAL,
};

interface Options {
  order?: keyof typeof ORDERS;
  at?: string;
  count?: boolean;
  wordnet?: string;
}

interface Search {
  text: string;
  mode: SearchMode;
  wordnet?: string;
  minRevision: number;
  order?: Order;
  at?: string;
}

function hitLine({ id, sort, text, synset = SynsetSummary.create() }: Hit): string {
  const words = synset.literals.map(({ word, sense }) => (sense ? `${word}:${sense}` : word));
  const part = sort === Sort.SYNSET ? '' : `${sort === Sort.NOTE ? `"${text}"` : text} in `;
  const { wordnet, pos, ili, definition } = synset;
  const columns = [`${id}`, wordnet, pos, ili, `${part}{${words.join('; ')}}`, definition];
  return columns.map(plain).join('\t');
}

async function* hitsOf(
  client: HttpClient<QueryServiceDefinition>,
  search: Search,
): AsyncGenerator<Hit[]> {
  for await (const { hits } of client.streamHits(search)) yield hits;
}

/** Whether the results are the word's own. Other words' senses are only a hint, as a script would misread them. */
function explain(text: string, { match, words }: { match: Match; words: string[] }): boolean {
  if (match <= Match.EXACT) return true;
  const found = plain(words.join(', '));
  if (match === Match.WITHOUT_MARKS) {
    console.error(`Found without vowel marks or +: ${found}`);
    return true;
  }
  const kind = match === Match.NEAR_SPELLING ? 'Near spellings' : 'It may be a form of';
  console.error(`No literal is "${plain(text)}". ${kind}: ${found}`);
  return false;
}

function run(command: Command, text: string, mode: SearchMode, options: Options): Promise<void> {
  return withWorkbench(command, async (workbench) => {
    const client = workbench.client(QueryServiceDefinition);
    const minRevision = await latestRevision(workbench);
    const order = options.order && ORDERS[options.order];
    const search = { text, mode, wordnet: options.wordnet, minRevision, order, at: options.at };
    if (options.count || mode === SearchMode.SIMPLE) {
      const response = await client.search(search);
      const total = explain(text, response) ? response.total : 0;
      if (options.count) return printResult(command, total, [`${total}`]);
      if (total === 0 && response.total > 0) return printResult(command, [], []);
    }
    const total = await printStream(
      command,
      hitsOf(client, search),
      (hit) => Hit.toJSON(hit),
      hitLine,
    );
    if (!wantsJson(command) && (total === 0 || process.stderr.isTTY)) {
      console.error(counted(total, 'result'));
    }
  });
}

function withOptions(command: Command): Command {
  return command
    .option('--count', 'print only the number of results')
    .option('--wordnet <id>', 'search only this wordnet')
    .addOption(new Option('--order <by>', 'sort the results').choices(Object.keys(ORDERS)))
    .option('--at <when>', 'search the past: a release as ID:VERSION, or r and a revision');
}

export function addSearch(program: Command): void {
  withOptions(program.command('search <text>'))
    .description('list the synsets that have a word')
    .option('--regex', 'take the text for a regular expression')
    .addHelpText(
      'after',
      "\nExamples:\n  hydra-wn search 'plant material'\n  hydra-wn search '^un.+able$' --regex --count",
    )
    .action((text: string, options: Options & { regex?: boolean }, command: Command) =>
      run(command, text, options.regex ? SearchMode.REGEX : SearchMode.SIMPLE, options),
    );
  withOptions(program.command('query <formula>'))
    .description('list the objects of which an MLWN formula is true')
    .addHelpText(
      'after',
      "\nExamples:\n  hydra-wn query '<hypernym+><literal>word(dog)'\n  hydra-wn query 'pos(v) & [hypernym]false' --count\n  hydra-wn query 'pos(v)' --at bg:1.0 --wordnet bg --count",
    )
    .action((formula: string, options: Options, command: Command) =>
      run(command, formula, SearchMode.FORMULA, options),
    );
}
