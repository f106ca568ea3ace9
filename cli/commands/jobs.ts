import { percentOf, stageOf } from '@libs/platform/rpc/jobs/wording';
import { Progress } from '@proto/files/v1/files';
import { Job, JobServiceDefinition } from '@proto/gateway/v1/job';
import type { Command } from 'commander';
import { plain, printResult } from '../output';
import { withWorkbench } from '../workbench/connect';

function lineOf({ id, method, caller, seconds, progress = Progress.create() }: Job): string {
  const state = `${stageOf(progress)} ${percentOf(progress)}`.trim();
  return [id, method, caller, `${seconds} s`, state].map(plain).join('\t');
}

export function addJobs(program: Command): void {
  program
    .command('jobs')
    .description("list a server's exports, imports and other jobs that run or wait")
    .option('--cancel <id>', 'stop this one instead, as an administrator')
    .action(({ cancel }: { cancel?: string }, command: Command) =>
      withWorkbench(
        command,
        async (workbench) => {
          const client = workbench.client(JobServiceDefinition);
          if (cancel !== undefined) {
            await client.cancelJob({ id: cancel });
            return printResult(command, { cancelled: cancel }, [`Stopped the job ${cancel}.`]);
          }
          const { jobs } = await client.listJobs({});
          printResult(
            command,
            jobs.map((job) => Job.toJSON(job)),
            jobs.map(lineOf),
          );
        },
        { needs: [] },
      ),
    );
}
