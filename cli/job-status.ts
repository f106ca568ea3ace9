import type { ProgressListener } from '@libs/platform/http/client';
import { percentOf, stageOf } from '@libs/platform/rpc/jobs/wording';

/** Shows how a job stands in one passing line of a terminal. A script reads only warnings there. */
export function jobStatus(stream: NodeJS.WriteStream = process.stderr): ProgressListener {
  let shown = false;
  return (progress) => {
    if (!stream.isTTY) return;
    if (shown) stream.write('\r\x1b[K');
    if (progress) stream.write(`${stageOf(progress)}… ${percentOf(progress)}`);
    shown = Boolean(progress);
  };
}
