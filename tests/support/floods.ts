// Requests in which one list has any number of items, for every list of every method in the protos.
import { type DescField, type DescMessage, ScalarType } from '@bufbuild/protobuf';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import * as grpc from '@grpc/grpc-js';
import { fromStatus } from '@libs/platform/rpc/wire';

const VARINTS = [ScalarType.INT32, ScalarType.UINT32, ScalarType.BOOL, undefined];

/** The fields that lead to each list of a message, at any depth. */
export function listsIn(message: DescMessage): DescField[][] {
  return message.fields.flatMap((field) => [
    ...(field.fieldKind === 'list' || field.fieldKind === 'map' ? [[field]] : []),
    ...(field.message ? listsIn(field.message) : []).map((rest) => [field, ...rest]),
  ]);
}

/** The shortest item in each encoding. A new kind of list fails here until its bounds are checked. */
function itemOf(field: DescField) {
  if (field.fieldKind === 'map' && !field.message) return { json: '0', packed: false };
  if (field.listKind === 'message') return { json: '{}', packed: false };
  if (field.scalar === ScalarType.STRING || field.scalar === ScalarType.BYTES) {
    return { json: '""', packed: false };
  }
  if (field.listKind && VARINTS.includes(field.scalar)) return { json: '0', packed: true };
  throw new Error(`No flood is known for ${field}.`);
}

function delimited(field: DescField, bytes: Uint8Array) {
  const head = new BinaryWriter().tag(field.number, WireType.LengthDelimited).uint32(bytes.length);
  return Buffer.concat([head.finish(), bytes]);
}

/** `outer` repeats the path's first field, with the whole flood in each. */
export function binaryFlood(path: DescField[], count: number, outer = 1) {
  const list = path.at(-1);
  const empty = delimited(list, Buffer.alloc(0));
  const items = itemOf(list).packed
    ? delimited(list, Buffer.alloc(count))
    : Buffer.alloc(count * empty.length, empty);
  const one = path.slice(0, -1).reduceRight((inner, field) => delimited(field, inner), items);
  return Buffer.alloc(one.length * outer, one);
}

export function jsonFlood(path: DescField[], count: number, outer = 1) {
  const times = (item: string, n: number) => `${`${item},`.repeat(n - 1)}${item}`;
  const list = path.at(-1);
  const { json } = itemOf(list);
  return path.reduceRight(
    (inner, { jsonName, fieldKind }, depth) =>
      `{"${jsonName}":${fieldKind === 'list' ? `[${times(inner, depth === 0 ? outer : 1)}]` : inner}}`,
    list.fieldKind === 'map'
      ? `{${Array.from({ length: count }, (_, key) => `"${key}":${json}`).join()}}`
      : times(json, count),
  );
}

/** Sends requests as they are given, and resolves with the refusal or with the code `ok`. */
export function rawCaller(server: { url?: string; grpcAddress: string }, token = '') {
  const channel = new grpc.Client(server.grpcAddress, grpc.credentials.createInsecure(), {
    'grpc.enable_http_proxy': 0,
    'grpc.max_receive_message_length': -1,
  });
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const same = (bytes: Buffer) => bytes;
  async function post(path: string, body: string | Buffer | FormData, more: object) {
    const options = { method: 'POST', headers: { ...headers, ...more }, body };
    const response = await fetch(`${server.url}/api${path}`, options);
    const text = await response.text();
    return response.ok ? { code: 'ok' } : JSON.parse(text);
  }
  return {
    json: (path: string, body: string | Buffer, more = {}) =>
      post(path, body, { 'content-type': 'application/json', ...more }),
    /** Sends an upload's first request. */
    form(path: string, body: string) {
      const form = new FormData();
      form.set('options', body.slice('{"options":'.length, -1));
      return post(path, form, {});
    },
    grpc(path: string, body: Buffer, more = {}) {
      const metadata = grpc.Metadata.fromHttp2Headers({ ...headers, ...more });
      return new Promise<{ code: string; message?: string }>((resolve) => {
        const call = channel.makeServerStreamRequest(path, same, same, body, metadata);
        call.on('error', (error) => resolve(fromStatus(error, 'gateway').toJSON()));
        call.on('status', ({ code }) => code === grpc.status.OK && resolve({ code: 'ok' }));
        call.resume();
      });
    },
    close: () => channel.close(),
  };
}
