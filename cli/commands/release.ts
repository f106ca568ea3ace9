import { Release, ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { ValidationServiceDefinition } from '@proto/query/v1/validation';
import type { Command } from 'commander';
import { counted, plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';
import { latestRevision } from '../workbench/revision';
import { printCounts } from './validate';

const EXAMPLES = `
Examples:
  hydra-wn release create bg 1.0
  hydra-wn validate bg && hydra-wn release create bg 1.1     only if there are no errors
  hydra-wn export bg --at 1.0 --format lmf -o bg-1.0.xml`;

async function create(
  wordnet: string,
  version: string,
  _options: unknown,
  command: Command,
): Promise<void> {
  const { release = Release.create() } = await withWorkbench(command, async (workbench) => {
    const { checks, revision: validatedRevision } = await workbench
      .client(ValidationServiceDefinition)
      .validate({ wordnet, minRevision: await latestRevision(workbench) });
    printCounts(checks);
    const releases = workbench.client(ReleaseServiceDefinition);
    return releases.createRelease({ wordnet, version, validatedRevision });
  });
  const size = counted(release.synsetCount, 'synset');
  printResult(command, Release.toJSON(release), [
    `Released version ${version} of ${wordnet} as revision ${release.revision}, with ${size}.`,
  ]);
}

async function list(wordnet: string, _options: unknown, command: Command): Promise<void> {
  const { releases } = await withWorkbench(command, (workbench) =>
    workbench.client(ReleaseServiceDefinition).listReleases({ wordnet }),
  );
  printResult(
    command,
    releases.map((release) => Release.toJSON(release)),
    releases.map(({ version, revision, time, author, synsetCount }) =>
      [version, `r${revision}`, time, plain(author), counted(synsetCount, 'synset')].join('\t'),
    ),
  );
}

export function addRelease(program: Command): void {
  const release = program.command('release').description('make and list releases of a wordnet');
  release
    .command('create')
    .description('show what validation finds, and release the wordnet as it is now, for good')
    .argument('<id>', 'the wordnet')
    .argument('<version>', 'a version that no release of it has, such as 1.0')
    .addHelpText('after', EXAMPLES)
    .action(create);
  release
    .command('list')
    .description('list the releases of a wordnet, newest first')
    .argument('<id>', 'the wordnet')
    .action(list);
}
