import type { ProgressListener } from '@libs/platform/http/client';
import { percentOf, stageOf } from '@libs/platform/rpc/jobs/wording';

/** Shows how a job stands: on a terminal in one passing line, and elsewhere only that it must wait. */
export function jobStatus(): ProgressListener {
  const { stderr } = process;
  let shown = false;
  return (progress) => {
    if (!stderr.isTTY) {
      if (progress?.ahead && !shown) console.error(`${stageOf(progress)}…`);
      shown = Boolean(progress?.ahead);
      return;
    }
    if (shown) stderr.write('\r\x1b[K');
    if (progress) stderr.write(`${stageOf(progress)}… ${percentOf(progress)}`);
    shown = Boolean(progress);
  };
}
