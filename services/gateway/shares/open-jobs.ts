import { randomBytes } from 'node:crypto';
import { HydraError } from '@libs/platform/errors';
import { WORKING } from '@libs/platform/rpc/jobs/jobs';
import { isJob, onlyOne } from '@libs/platform/rpc/jobs/methods';
import { isVisitor } from '@libs/platform/rpc/jobs/work';
import type { MethodDefinition } from '@libs/platform/rpc/definition';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';
import { type Job, JobServiceDefinition } from '@proto/gateway/v1/job';

type Handler = Binding['handlers'][string];

interface OpenJob extends Omit<Job, 'seconds'> {
  readonly started: number;
  readonly stop: AbortController;
}

/** The jobs that pass through this gateway, to be listed and cancelled. */
export class OpenJobs {
  private readonly jobs = new Map<string, OpenJob>();

  binding(): Binding {
    return bind(JobServiceDefinition, {
      listJobs: ({ requestId }, { caller }) => ({
        jobs: [...this.jobs.values()]
          .filter((job) => caller.role >= Role.ADMINISTRATOR || job.caller === caller.name)
          .filter((job) => (requestId ? job.requestId === requestId : !isVisitor(caller)))
          .map((job) => ({
            ...job,
            seconds: Math.floor((performance.now() - job.started) / 1000),
          })),
      }),
      cancelJob: ({ id }, { caller }) => {
        const job = this.jobs.get(id);
        if (!job) throw new HydraError('not_found', 'There is no such job. It may have ended.');
        const message = `The administrator ${caller.name} has stopped this job.`;
        const why = { reason: 'job_stopped', values: { name: caller.name } };
        job.stop.abort(new HydraError('canceled', message, why));
        return {};
      },
    });
  }

  /** Lists a binding's jobs while they run. */
  tracking({ service, handlers }: Binding): Binding {
    const tracked = Object.entries(service.methods).map(([key, method]) => {
      return [key, isJob(method) ? this.tracked(method, handlers[key]) : handlers[key]] as const;
    });
    return { service, handlers: Object.fromEntries(tracked) };
  }

  private tracked(method: MethodDefinition, handle: Handler): Handler {
    const { jobs } = this;
    async function* responses(request: unknown, call: Call): AsyncGenerator<unknown> {
      const job: OpenJob = {
        id: randomBytes(4).toString('hex'),
        method: method.name,
        caller: call.caller.name,
        requestId: call.requestId,
        progress: WORKING,
        started: performance.now(),
        stop: new AbortController(),
      };
      const { signal } = job.stop;
      const leave = (): void => job.stop.abort(call.signal.reason);
      call.signal.throwIfAborted();
      call.signal.addEventListener('abort', leave);
      // A stopped job leaves the list at once, even if its caller reads nothing.
      signal.addEventListener('abort', () => jobs.delete(job.id));
      jobs.set(job.id, job);
      try {
        const onProgress: Call['onProgress'] = (progress) => {
          job.progress = progress;
          call.onProgress?.(progress);
        };
        const answer = await handle(request, { ...call, signal, onProgress });
        yield* method.responseStream ? (answer as AsyncIterable<unknown>) : [answer];
      } catch (error) {
        signal.throwIfAborted();
        throw error;
      } finally {
        call.signal.removeEventListener('abort', leave);
        jobs.delete(job.id);
      }
    }
    return method.responseStream ? responses : (request, call) => onlyOne(responses(request, call));
  }
}
