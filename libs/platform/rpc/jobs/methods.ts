// Which methods are jobs, and how a job's progress travels beside its responses.
import type { Progress } from '@proto/files/v1/files';
import { JobSize, JobUpdate } from '@proto/jobs/v1/jobs';
import { HydraError } from '../../errors';
import { type MethodDefinition, smallOption } from '../definition';

/** The number of the `hydra.jobs.v1.job` option. */
const JOB_OPTION = 51002;

export function declaredSize(method: MethodDefinition): JobSize {
  return smallOption(method, JOB_OPTION) ?? JobSize.UNSPECIFIED;
}

export function isJob(method: MethodDefinition): boolean {
  return declaredSize(method) !== JobSize.UNSPECIFIED;
}

/** Whether the method's own responses have a field for progress, as an import's have. */
export function tellsProgress({ responseType }: MethodDefinition): boolean {
  return 'progress' in (responseType.fromPartial({}) as object);
}

/** A job's method as the gateway calls it: with the same requests, and answered by `JobUpdate`s. */
export function withUpdates(method: MethodDefinition): MethodDefinition {
  return { ...method, name: `${method.name}AsJob`, responseType: JobUpdate, responseStream: true };
}

/** What the method itself answers, a stream or one response, from its job's updates. */
export function answerOf(
  method: MethodDefinition,
  updates: AsyncIterable<JobUpdate>,
  onProgress?: (progress: Progress) => void,
): AsyncIterable<unknown> | Promise<unknown> {
  const responses = responsesIn(method, updates, onProgress);
  return method.responseStream ? responses : onlyOne(responses);
}

async function* responsesIn(
  method: MethodDefinition,
  updates: AsyncIterable<JobUpdate>,
  onProgress?: (progress: Progress) => void,
): AsyncGenerator<unknown> {
  const { responseType } = method;
  for await (const { progress, response } of updates) {
    if (progress) onProgress?.(progress);
    if (response) yield responseType.decode(response);
    // Only a stream whose readers have always met progress gets messages about the wait.
    else if (progress?.ahead && tellsProgress(method)) yield responseType.fromPartial({ progress });
  }
}

/** Reads a job to its end, for the one response that it has. */
export async function onlyOne(responses: AsyncIterable<unknown>): Promise<unknown> {
  let last: unknown;
  for await (last of responses);
  if (!last) throw new HydraError('internal', 'The job ended without a result.');
  return last;
}
