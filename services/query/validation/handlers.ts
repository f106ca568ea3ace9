import { bind, type Binding } from '@libs/platform/rpc/server';
import { ValidationServiceDefinition } from '@proto/query/v1/validation';
import { checkPageSize, type Engine } from '../engine';
import { Pacer } from '../pacer';
import { validate } from './validator';

const STREAM_BATCH = 250;

export function validationBinding({ snapshotAt, evaluator, settings }: Engine): Binding {
  return bind(ValidationServiceDefinition, {
    async validate(request, { signal, onProgress }) {
      const { pageSize, offset, minRevision } = request;
      checkPageSize(settings, pageSize);
      const snapshot = await snapshotAt(minRevision);
      const started = performance.now();
      const report = await validate(snapshot, evaluator, request, signal, onProgress);
      const elapsedMs = performance.now() - started;
      const { checks, total } = report;
      const findings = report.findings(offset, offset + pageSize);
      return { checks, total, findings, elapsedMs, revision: snapshot.revision };
    },

    async *streamFindings(request, { signal, onProgress }) {
      const snapshot = await snapshotAt(request.minRevision);
      const report = await validate(snapshot, evaluator, request, signal, onProgress);
      const pacer = new Pacer(signal);
      for (let start = 0; start === 0 || start < report.total; start += STREAM_BATCH) {
        const findings = report.findings(start, start + STREAM_BATCH);
        yield { checks: start === 0 ? report.checks : [], findings, revision: snapshot.revision };
        if (pacer.due) await pacer.pause();
      }
    },
  });
}
