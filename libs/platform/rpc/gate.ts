import type { Settings } from '../settings';
import { answerCheck } from './answer-size';
import type { MethodDefinition, ServiceDefinition } from './definition';
import { decodeRequest } from './encoded-requests';
import { RequestBounds, USUAL_REQUEST_BYTES } from './request-bounds';

/** What a method's messages pass through on a gRPC port. */
export interface Gate {
  /** The largest message that it takes. */
  readonly bytes: number;
  decode(bytes: Uint8Array, onlyCheck?: boolean): unknown;
  checkAnswer(answer: unknown): void;
}

const AS_IT_IS = { decode: (bytes: Uint8Array): unknown => bytes };

export function gateOf(
  service: ServiceDefinition,
  method: MethodDefinition,
  limits: Settings | undefined,
): Gate {
  const { requestType } = method;
  if (!limits) {
    const decode: Gate['decode'] = (bytes, onlyCheck) =>
      onlyCheck ? bytes : requestType.decode(bytes);
    return { bytes: USUAL_REQUEST_BYTES, decode, checkAnswer: () => undefined };
  }
  const bounds = new RequestBounds(service, method, limits);
  return {
    bytes: bounds.bytes,
    decode: (bytes, onlyCheck) => decodeRequest(bounds, onlyCheck ? AS_IT_IS : requestType, bytes),
    checkAnswer: answerCheck(service, method, limits),
  };
}

export async function* decodeAll(
  gate: Gate,
  messages: AsyncIterable<Uint8Array>,
): AsyncGenerator<unknown> {
  for await (const bytes of messages) yield gate.decode(bytes);
}
