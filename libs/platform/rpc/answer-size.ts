import { Role } from '@proto/access/v1/access';
import type { HydraError } from '../errors';
import { overLimit, type Settings } from '../settings';
import { requiredRole } from './caller';
import type { MethodDefinition, ServiceDefinition } from './definition';
import { describeMethod, optionOf } from './descriptors';

/** About what a field's name and a number take in JSON. */
const VALUE_BYTES = 8;
/** The fields by which a request says how much it wants, besides its lists. */
const AMOUNTS = ['page_size', 'limit', 'max_senses'];

/** About how many bytes a message takes to send. Counting stops beyond `most`. */
export function sizeOf(value: unknown, most = Infinity): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return VALUE_BYTES + value.length;
  let size = VALUE_BYTES;
  if (typeof value !== 'object' || value === null) return size;
  for (const part of Array.isArray(value) ? (value as unknown[]) : Object.values(value)) {
    size += sizeOf(part, most - size);
    if (size > most) break;
  }
  return size;
}

export function answerTooLarge(settings: Settings): HydraError {
  const what = 'Ask for less at a time: the answer would have too many bytes';
  return overLimit(settings, 'maxAnswerBytes', what);
}

/**
 * Refuses an answer that is too large, before it is encoded. That is only for reads whose caller can ask
 * for less: a change that has been made must be answered, and stored data must open.
 */
export function answerCheck(
  service: ServiceDefinition,
  method: MethodDefinition,
  settings: Settings,
): (answer: unknown) => void {
  const described = describeMethod(service, method);
  const canAskLess = described.input.fields.some(
    ({ name, fieldKind }) => fieldKind === 'list' || AMOUNTS.includes(name),
  );
  const exempt =
    !canAskLess ||
    method.responseStream ||
    requiredRole(method) !== Role.READER ||
    optionOf(described, 'hydra.limits.v1.whole_answer');
  const most = settings.maxAnswerBytes;
  return (answer) => {
    if (exempt || sizeOf(answer, most) <= most) return;
    throw answerTooLarge(settings);
  };
}
