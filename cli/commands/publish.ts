import { HydraError } from '@libs/platform/errors';
import { Addresses } from '@libs/wordnet/addresses';
import { Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import type { Command } from 'commander';
import { printResult } from '../output';
import { withWorkbench } from '../workbench/connect';

const EXAMPLES = `
Examples:
  hydra-wn publish bg --at 1.0 --address https://wordnet.example.org
  hydra-wn publish bg --as-it-stands       visitors see each edit as it is saved
  hydra-wn publish                         what is published now
  hydra-wn withdraw`;

const NOTHING = 'No wordnet is published.';

interface Options {
  at?: string;
  asItStands?: boolean;
  address?: string;
  remarks?: boolean;
}

function describe({ wordnet, version, address, remarks, releases }: Publication): string[] {
  const state = version ? `at version ${version}` : 'as it stands';
  const versions = releases.map((release) => release.version).join(', ');
  return [
    `${wordnet} is published ${state}, ${remarks ? 'with' : 'without'} its editors' remarks.`,
    `Front page: ${new Addresses(wordnet, address).home}`,
    `Downloads: ${versions || 'none, until it has a release'}`,
    ...(address ? [] : ['Its IRIs are relative, until --address says where the server is.']),
  ];
}

function print(command: Command, publication: Publication | undefined, lines: string[]): void {
  printResult(
    command,
    { publication: publication ? Publication.toJSON(publication) : null },
    lines,
  );
}

async function publish(
  wordnet: string | undefined,
  options: Options,
  command: Command,
): Promise<void> {
  const { at: version, asItStands = false, address, remarks } = options;
  if (!wordnet && Object.keys(options).length > 0) {
    throw new HydraError('invalid_argument', 'Name the wordnet to publish.');
  }
  // Work in progress must not become public because an option was forgotten.
  if (wordnet && Boolean(version) === asItStands) {
    throw new HydraError('invalid_argument', 'Give either --at VERSION or --as-it-stands.');
  }
  const { publication } = await withWorkbench(command, (workbench) => {
    const client = workbench.client(PublicationServiceDefinition);
    return wordnet
      ? client.publish({ wordnet, version, address, remarks })
      : client.getPublication({});
  });
  print(command, publication, publication ? describe(publication) : [NOTHING]);
}

async function withdraw(_options: unknown, command: Command): Promise<void> {
  const { publication } = await withWorkbench(command, (workbench) =>
    workbench.client(PublicationServiceDefinition).withdraw({}),
  );
  const line = publication ? `${publication.wordnet} is no longer published.` : NOTHING;
  print(command, publication, [line]);
}

export function addPublish(program: Command): void {
  program
    .command('publish')
    .description('open one wordnet, and nothing else, to people without an account')
    .argument('[id]', 'the wordnet; without it, says what is published')
    .option('--at <version>', 'the release to publish')
    .option('--as-it-stands', 'publish the work in progress instead')
    .option('--address <url>', 'where the public reaches this server (default: the last given)')
    .option('--remarks', "publish the editors' remarks too")
    .addHelpText('after', EXAMPLES)
    .action(publish);
  program.command('withdraw').description('end the publication of a wordnet').action(withdraw);
}
