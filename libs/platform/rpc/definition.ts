import type { DeepPartial } from '@proto/files/v1/files';
import { property } from '../errors';

/** A message with any of its fields left out, at any depth. */
export type Init<Message> = DeepPartial<Message>;

/** What ts-proto generates for a message. */
export interface Codec<Message = unknown> {
  encode(message: Message): { finish(): Uint8Array };
  decode(bytes: Uint8Array): Message;
  fromJSON(json: unknown): Message;
  toJSON(message: Message): unknown;
  fromPartial(init: Init<Message>): Message;
}

export interface MethodDefinition {
  readonly name: string;
  readonly requestType: Codec;
  readonly requestStream: boolean;
  readonly responseType: Codec;
  readonly responseStream: boolean;
  readonly options: object;
}

/** What ts-proto generates for a service, such as `QueryServiceDefinition`. */
export interface ServiceDefinition {
  readonly fullName: string;
  readonly methods: Readonly<Record<string, MethodDefinition>>;
}

export type RequestOf<Method extends MethodDefinition> = ReturnType<
  Method['requestType']['decode']
>;
export type ResponseOf<Method extends MethodDefinition> = ReturnType<
  Method['responseType']['decode']
>;

/** A service's methods as functions: a stream is an async iterable, one response is a promise. */
export type ClientOf<Service extends ServiceDefinition, Options> = {
  readonly [Name in keyof Service['methods']]: (
    request: Service['methods'][Name]['requestStream'] extends true
      ? AsyncIterable<Init<RequestOf<Service['methods'][Name]>>>
      : Init<RequestOf<Service['methods'][Name]>>,
    options?: Options,
  ) => Service['methods'][Name]['responseStream'] extends true
    ? AsyncIterable<ResponseOf<Service['methods'][Name]>>
    : Promise<ResponseOf<Service['methods'][Name]>>;
};

export function methodPath(service: ServiceDefinition, method: MethodDefinition): string {
  return `/${service.fullName}/${method.name}`;
}

/** The process that serves it: `query` for `hydra.query.v1.QueryService`. */
export function ownerOf(service: ServiceDefinition): string {
  return service.fullName.split('.')[1];
}

/** The value of a method's option that is a flag or an enum. ts-proto keeps it under its wire tag. */
export function smallOption(method: MethodDefinition, number: number): number | undefined {
  const values = property(property(method.options, '_unknownFields'), String(number << 3));
  return (values as Uint8Array[] | undefined)?.[0]?.[0];
}
