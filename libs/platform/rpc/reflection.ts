// gRPC's reflection, answered from the descriptors that buf compiled. The usual library rebuilds them
// without their imports and options, and clients then refuse them.
import { type DescFile, toBinary } from '@bufbuild/protobuf';
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { FileDescriptorProtoSchema } from '@bufbuild/protobuf/wkt';
import { type Server, type ServerDuplexStream, status } from '@grpc/grpc-js';
import type { ServiceDefinition } from './definition';
import { commentedProtos } from './descriptors';

const PATHS = ['v1', 'v1alpha'].map(
  (version) => `/grpc.reflection.${version}.ServerReflection/ServerReflectionInfo`,
);

/** The field numbers of `ServerReflectionRequest` and `ServerReflectionResponse`. */
const ASKS = { fileName: 3, symbol: 4, extension: 5, extensionNumbers: 6, services: 7 };
const TELLS = { request: 2, files: 4, extensionNumbers: 5, services: 6, error: 7 };

type Value = number | string | Uint8Array;

function encode(...fields: (readonly [number, Value])[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const [number, value] of fields) {
    if (typeof value === 'number') writer.tag(number, WireType.Varint).int32(value);
    else writer.tag(number, WireType.LengthDelimited).bytes(Buffer.from(value));
  }
  return writer.finish();
}

/** The last value of each field. */
function decode(bytes: Uint8Array): Map<number, number | Buffer> {
  const fields = new Map<number, number | Buffer>();
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len;) {
    const [number, type] = reader.tag();
    if (type === WireType.Varint) fields.set(number, reader.int32());
    else if (type === WireType.LengthDelimited) fields.set(number, Buffer.from(reader.bytes()));
    else reader.skip(type, number);
  }
  return fields;
}

function refusal(code: status, message: string): [number, Uint8Array] {
  return [TELLS.error, encode([1, code], [2, message])];
}

/** A file with all that it imports. */
function filesFrom(file: DescFile | undefined, wanted: string): [number, Uint8Array] {
  if (!file) return refusal(status.NOT_FOUND, `Nothing is called ${wanted}.`);
  const files = new Set([file]);
  for (const each of files) for (const imported of each.dependencies) files.add(imported);
  const encoded = [...files].map(({ proto }) => toBinary(FileDescriptorProtoSchema, proto));
  return [TELLS.files, encode(...encoded.map((bytes) => [1, bytes] as const))];
}

function fileWith(symbol: string): DescFile | undefined {
  const found = commentedProtos().get(symbol);
  if (found) return found.file;
  const dot = symbol.lastIndexOf('.');
  const parent = commentedProtos().get(symbol.slice(0, dot));
  if (!parent || parent.kind === 'extension') return undefined;
  const parts =
    parent.kind === 'service'
      ? parent.methods
      : parent.kind === 'enum'
        ? parent.values
        : parent.fields;
  return parts.some(({ name }) => name === symbol.slice(dot + 1)) ? parent.file : undefined;
}

function answer(request: Uint8Array, services: readonly ServiceDefinition[]): [number, Uint8Array] {
  const protos = commentedProtos();
  const extensionsOf = (type: string): { number: number; file: DescFile }[] =>
    [...protos].flatMap((each) =>
      each.kind === 'extension' && each.extendee.typeName === type ? [each] : [],
    );
  for (const [number, value] of decode(request)) {
    const text = String(value);
    if (number === ASKS.fileName) return filesFrom(protos.getFile(text), text);
    if (number === ASKS.symbol) return filesFrom(fileWith(text), text);
    if (number === ASKS.services) {
      const listed = services.map(({ fullName }) => [1, encode([1, fullName])] as const);
      return [TELLS.services, encode(...listed)];
    }
    if (number === ASKS.extensionNumbers) {
      const numbers = extensionsOf(text).map((each) => [2, each.number] as const);
      return [TELLS.extensionNumbers, encode([1, text], ...numbers)];
    }
    if (number === ASKS.extension && typeof value !== 'number') {
      const [type, wanted] = [1, 2].map((field) => decode(value).get(field));
      const extension = extensionsOf(String(type)).find((each) => each.number === wanted);
      return filesFrom(extension?.file, `extension ${String(wanted)} of ${String(type)}`);
    }
  }
  return refusal(status.INVALID_ARGUMENT, 'The request asks for nothing.');
}

export function addReflection(server: Server, services: readonly ServiceDefinition[]): void {
  function reflect(call: ServerDuplexStream<Buffer, Uint8Array>): void {
    call.on('data', (request: Buffer) => {
      let response: Uint8Array;
      try {
        response = encode([TELLS.request, request], answer(request, services));
      } catch {
        response = encode(refusal(status.INVALID_ARGUMENT, 'The request cannot be read.'));
      }
      // A client that asks without reading the answers is made to wait.
      if (!call.write(response)) call.pause().once('drain', () => call.resume());
    });
    call.on('end', () => call.end());
  }
  for (const path of PATHS) {
    server.register(
      path,
      reflect,
      (bytes: Uint8Array) => Buffer.from(bytes),
      (bytes) => bytes,
      'bidi',
    );
  }
}
