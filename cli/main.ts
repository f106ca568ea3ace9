import { type Code, HydraError, property } from '@libs/platform/errors';
import { packageVersion } from '@libs/platform/package-files';
import { Command, CommanderError, Option } from 'commander';
import { addBackup } from './commands/backup';
import { addCorpus } from './commands/corpus';
import { addDiff } from './commands/diff';
import { addDisambiguate } from './commands/disambiguate';
import { addEdit } from './commands/edit';
import { addExport } from './commands/export';
import { addHang } from './commands/hang';
import { addHealth } from './commands/health';
import { addHistory } from './commands/history';
import { addImport } from './commands/import';
import { addJobs } from './commands/jobs';
import { addModel } from './commands/model';
import { addMorphology } from './commands/morphology';
import { addProposal } from './commands/proposal';
import { addPublish } from './commands/publish';
import { addRelease } from './commands/release';
import { addSearch } from './commands/search';
import { addServe } from './commands/serve';
import { addSimilarity } from './commands/similarity';
import { addStats } from './commands/stats';
import { addSheet } from './commands/sheet';
import { addUser } from './commands/user';
import { addValidate } from './commands/validate';

const BAD_INPUT: readonly Code[] = [
  'invalid_argument',
  'not_found',
  'already_exists',
  'failed_precondition',
  'aborted',
  'out_of_range',
];

const EXAMPLES = `
Examples:
  hydra-wn serve                               open the workbench; loads WordNet 3.0 the first time
  hydra-wn search bank                         the senses of a word
  hydra-wn query "<hypernym+><literal>word('dog')" --count
  echo "She turned the offer down." | hydra-wn disambiguate - --wordnet en
  hydra-wn import wn-data-bul.tab --as bg --relations-from en
  hydra-wn export bg --format lmf -o bg.xml
  hydra-wn corpus import story.txt --as story --wordnet en

Exit status: 0 done, 1 validate found errors or a sheet has rows left out, 2 bad input, 3 anything else.`;

function createProgram(): Command {
  const program = new Command('hydra-wn')
    .description('Build wordnets, and annotate corpora with their senses.')
    .version(packageVersion())
    .option('--data <dir>', "the data folder (default: HYDRA_DATA, else the user's data folder)")
    .option('--server <url>', 'talk to this server instead (env: HYDRA_SERVER)')
    .addOption(new Option('--token <token>', 'a token for that server').env('HYDRA_TOKEN'))
    .option('--json', 'print results as JSON')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('(add --help for the usage)')
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  addServe(program);
  addImport(program);
  addExport(program);
  addEdit(program);
  addSheet(program);
  addProposal(program);
  addHistory(program);
  addHang(program);
  addSearch(program);
  addSimilarity(program);
  addDisambiguate(program);
  addValidate(program);
  addRelease(program);
  addDiff(program);
  addPublish(program);
  addStats(program);
  addMorphology(program);
  addModel(program);
  addCorpus(program);
  addBackup(program);
  addUser(program);
  addJobs(program);
  addHealth(program);
  return program;
}

function exitStatus(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
  const error = HydraError.from(thrown);
  console.error(thrown instanceof HydraError || error.reason ? `error: ${error.message}` : thrown);
  return BAD_INPUT.includes(error.code) ? 2 : 3;
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error) =>
  process.exit(property(error, 'code') === 'EPIPE' ? process.exitCode : exitStatus(error)),
);
process.on('uncaughtException', (error) => process.exit(exitStatus(error)));

createProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitStatus(error)));
