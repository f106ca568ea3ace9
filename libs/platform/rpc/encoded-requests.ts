// Holds a request's bytes against its bounds, without making a single object of them.
import { ScalarType } from '@bufbuild/protobuf';
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { HydraError, messageOf } from '../errors';
import type { Codec } from './definition';
import {
  type FieldBounds,
  type MessageBounds,
  type RequestBounds,
  WEIGHTS,
} from './request-bounds';

/** How many items a list's length-delimited value holds. Counting stops beyond `most`. */
function itemsIn(
  { field, most }: FieldBounds,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  const delimited = field.scalar === ScalarType.STRING || field.scalar === ScalarType.BYTES;
  const whole = field.fieldKind === 'map' || field.message || delimited;
  if (whole || start === end) return 1;
  // The rest are packed varints, each of which ends in a byte without the high bit.
  if (bytes[end - 1] >= 0x80) throw new Error(`${field.jsonName} is cut off`);
  let count = 0;
  for (let at = start; at < end && count <= most; at++) if (bytes[at] < 0x80) count++;
  return count;
}

function check(bounds: RequestBounds, bytes: Uint8Array): void {
  const reader = new BinaryReader(bytes);
  let weight = 0;

  function walk({ byNumber }: MessageBounds, end: number): void {
    let counts: number[] | undefined;
    while (reader.pos < end) {
      const [number, type] = reader.tag();
      const field = byNumber.get(number);
      if (type === WireType.StartGroup) throw new Error('it has a group');
      let items = 1;
      if (field && type === WireType.LengthDelimited) {
        const valueEnd = reader.uint32() + reader.pos;
        if (valueEnd > end) throw new Error(`${field.field.jsonName} is cut off`);
        if (field.repeated) items = itemsIn(field, bytes, reader.pos, valueEnd);
        if (field.message) walk(field.message, valueEnd);
        reader.pos = valueEnd;
      } else {
        reader.skip(type);
      }
      if (field?.repeated) {
        counts ??= [];
        counts[number] = (counts[number] ?? 0) + items;
        if (counts[number] > field.most) throw bounds.tooLong(field);
      }
      if (field?.message) weight += WEIGHTS.message;
      else if (field?.repeated) weight += items * WEIGHTS.scalar;
      if (weight > bounds.bytes) throw bounds.tooHeavy();
    }
    // The decoder would go on from another place than this walk.
    if (reader.pos > end) throw new Error('a value is cut off');
  }

  if (bytes.length > bounds.bytes) throw bounds.tooLarge();
  walk(bounds.root, bytes.length);
}

export function invalidRequest(error: unknown): HydraError {
  return error instanceof HydraError
    ? error
    : new HydraError('invalid_argument', `The request is not valid: ${messageOf(error)}`);
}

export function decodeRequest(
  bounds: RequestBounds,
  codec: Pick<Codec, 'decode'>,
  bytes: Uint8Array,
): unknown {
  try {
    check(bounds, bytes);
    return codec.decode(bytes);
  } catch (error) {
    throw invalidRequest(error);
  }
}
