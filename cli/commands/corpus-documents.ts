import { HydraError } from '@libs/platform/errors';
import { normalise } from '@libs/wordnet/text';
import { CorpusServiceDefinition, RemoveDocumentsResponse } from '@proto/annotation/v1/corpus';
import { Document } from '@proto/annotation/v1/model';
import type { Command } from 'commander';
import { counted, plain, printResult } from '../output';
import { ask, hasTerminal } from '../terminal';
import { withWorkbench } from '../workbench/connect';
import { judgementsText } from './corpus-losses';

interface Options {
  byId?: boolean;
  dryRun?: boolean;
  yes?: boolean;
}

const BY_ID = ['--by-id', 'take the ids that `corpus documents` prints in place of names'] as const;

function pick(corpus: string, all: readonly Document[], given: string, byId = false): Document {
  const found = all.filter(({ id, name }) =>
    byId ? String(id) === given : normalise(name) === normalise(given),
  );
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    const message = `The corpus "${corpus}" has no document "${given}". \`corpus documents ${corpus}\` lists them.`;
    throw new HydraError('not_found', message);
  }
  const message = `${found.length} documents are named "${given}". Give one of their ids with --by-id: ${found.map(({ id }) => id).join(', ')}.`;
  throw new HydraError('invalid_argument', message);
}

function documentLine({ id, name, sentenceCount, tokenCount }: Document): string {
  const size = [counted(sentenceCount, 'sentence'), counted(tokenCount, 'token')];
  return [id, plain(name), ...size].join('\t');
}

async function list(corpus: string, _options: Options, command: Command): Promise<void> {
  const { documents } = await withWorkbench(command, (workbench) =>
    workbench.client(CorpusServiceDefinition).getCorpus({ corpus }),
  );
  printResult(
    command,
    documents.map((each) => Document.toJSON(each)),
    documents.map(documentLine),
  );
}

function rename(
  corpus: string,
  given: string,
  wanted: string,
  { byId }: Options,
  command: Command,
): Promise<void> {
  return withWorkbench(command, async (workbench) => {
    const corpora = workbench.client(CorpusServiceDefinition);
    const document = pick(corpus, (await corpora.getCorpus({ corpus })).documents, given, byId);
    const { name } = await corpora.renameDocument({ documentId: document.id, name: wanted });
    printResult(command, { id: document.id, name }, [
      `Renamed ${plain(document.name)} to ${name}.`,
    ]);
  });
}

function costText(documents: number, cost: RemoveDocumentsResponse, independent = false): string {
  return `${counted(documents, 'document')} with ${counted(cost.sentences, 'sentence')} and ${judgementsText(cost, independent)}`;
}

async function requireConsent(cost: string): Promise<void> {
  const warning = `This removes ${cost}, and cannot be undone.`;
  if (!hasTerminal()) throw new HydraError('invalid_argument', `${warning} Add --yes to go on.`);
  if (/^y(es)?$/i.test(await ask(`${warning} Go on? (y/N)`))) return;
  throw new HydraError('canceled', 'Nothing was removed.');
}

function remove(
  corpus: string,
  given: string[],
  { byId, dryRun, yes }: Options,
  command: Command,
): Promise<void> {
  return withWorkbench(command, async (workbench) => {
    const corpora = workbench.client(CorpusServiceDefinition);
    const { corpus: found, documents } = await corpora.getCorpus({ corpus });
    const documentIds = [...new Set(given.map((each) => pick(corpus, documents, each, byId).id))];
    const describe = (cost: RemoveDocumentsResponse): string =>
      costText(documentIds.length, cost, found?.independent);
    let maxJudgements: number | undefined;
    if (!dryRun && !yes) {
      const told = await corpora.removeDocuments({ corpus, documentIds, dryRun: true });
      await requireConsent(describe(told));
      maxJudgements = told.judgements;
    }
    const cost = await corpora.removeDocuments({ corpus, documentIds, dryRun, maxJudgements });
    printResult(command, RemoveDocumentsResponse.toJSON(cost), [
      `${dryRun ? 'Would remove' : 'Removed'} ${describe(cost)}.`,
    ]);
  });
}

export function addCorpusDocuments(corpus: Command): void {
  corpus
    .command('documents')
    .description("list a corpus's documents with their ids")
    .argument('<id>', 'the corpus')
    .action(list);
  corpus
    .command('rename-document')
    .description('give a document another name')
    .argument('<id>', 'the corpus')
    .argument('<document>', 'its name now')
    .argument('<name>', 'its new name')
    .option(...BY_ID)
    .action(rename);
  corpus
    .command('remove-document')
    .description('remove documents with their judgements in every layer, after asking')
    .argument('<id>', 'the corpus')
    .argument('<documents...>', 'their names')
    .option(...BY_ID)
    .option('--dry-run', 'only say what would be lost')
    .option('--yes', 'do not ask')
    .action(remove);
}
