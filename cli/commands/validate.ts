import {
  type CheckResult,
  type Finding,
  ValidationServiceDefinition,
} from '@proto/query/v1/validation';
import type { Command } from 'commander';
import { counted, plain, printStream } from '../output';
import { withWorkbench } from '../workbench/connect';
import { latestRevision } from '../workbench/revision';

function findingJson({ code, severity, message, objects }: Finding): unknown {
  return { code, severity, message, objects };
}

function findingLine({ code, severity, message, objects, synset }: Finding): string {
  return [severity, code, synset?.wordnet ?? '', objects.join(), message].map(plain).join('\t');
}

function statusOf(checks: readonly CheckResult[]): number {
  const serious = checks.filter(({ severity }) => severity === 'error');
  // A check for errors that could not run must not pass for one that found none.
  return serious.some(({ count }) => count > 0) ? 1 : serious.some(({ fault }) => fault) ? 3 : 0;
}

export function printCounts(checks: readonly CheckResult[]): void {
  for (const { code, title, count, fault } of checks) {
    if (fault) console.error(`warning: the check ${plain(code)} did not run: ${plain(fault)}`);
    if (count === 0) continue;
    console.error(`${count.toLocaleString('en').padStart(9)}  ${plain(code)}  ${plain(title)}`);
  }
  const [errors, warnings] = ['error', 'warning'].map((severity) =>
    checks.reduce((sum, check) => sum + (check.severity === severity ? check.count : 0), 0),
  );
  console.error(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}`);
}

export function addValidate(program: Command): void {
  program
    .command('validate [id]')
    .description('check one wordnet, or all; the exit status is 1 if there are errors')
    .option('--code <code>', 'run only this check, such as E601')
    .addHelpText(
      'after',
      '\nExamples:\n  hydra-wn validate en --code E601\n  hydra-wn validate --json',
    )
    .action((wordnet: string | undefined, { code }: { code?: string }, command: Command) =>
      withWorkbench(command, async (workbench) => {
        const request = { wordnet, code, minRevision: await latestRevision(workbench) };
        const responses = workbench.client(ValidationServiceDefinition).streamFindings(request);
        const checks: CheckResult[] = [];
        async function* findings(): AsyncGenerator<Finding[]> {
          for await (const response of responses) {
            checks.push(...response.checks);
            // Set at once, since a reader such as `head` may end the command early.
            process.exitCode = statusOf(checks);
            yield response.findings;
          }
        }
        await printStream(command, findings(), findingJson, findingLine);
        printCounts(checks);
      }),
    );
}
