import { defineWorker } from '@libs/platform/workers';
import { type JobReport, type MorphologyJob, stageMorphology } from './staging';

defineWorker<MorphologyJob, JobReport>(async (job, report) =>
  report({ staged: await stageMorphology(job, (progress) => report({ progress })) }),
);
