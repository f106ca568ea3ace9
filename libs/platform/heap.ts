import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * By default a heap may grow fourfold between collections, which is most of the peak memory of large
 * work. This holds for every thread of the process, from now on.
 */
export function limitHeapGrowth(): void {
  setFlagsFromString('--heap-growing-percent=30');
}

/**
 * Call it where much has just become garbage, and much is about to be allocated. The buffers among the
 * garbage are then used again: what a thread has once taken for buffers, the process never gives back.
 */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
