import type { Progress } from '@proto/files/v1/files';

/** `Reading`, or `Waiting, 3 jobs ahead`. */
export function stageOf({ stage, ahead }: Progress): string {
  return ahead ? `${stage}, ${ahead} ${ahead === 1 ? 'job' : 'jobs'} ahead` : stage;
}

/** `40%`, or nothing where the job cannot tell. */
export function percentOf({ fraction }: Progress): string {
  return fraction > 0 ? `${Math.round(fraction * 100)}%` : '';
}
