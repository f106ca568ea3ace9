// Writes the few messages of onnx.proto that a graph needs. The numbers are those of its fields.
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

/** Strings and nested messages by field number. A number is written as an integer. */
type Field = readonly [number, string | number | Uint8Array];
type Attributes = Readonly<Record<string, number | { float: number }>>;

/** A size that is a name may differ from run to run. */
type Shape = readonly (number | string)[];

const TYPES = { float: 1, int8: 3, int64: 7 };
export type ElementType = keyof typeof TYPES;

/** The runtime maps weights into memory, instead of reading them, if they start at a page. */
const PAGE = 2 ** 16;
export const WEIGHTS_FILE = 'weights.bin';

function message(...fields: readonly Field[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const [number, value] of fields) {
    if (typeof value === 'number') writer.tag(number, WireType.Varint).int64(value);
    else writer.tag(number, WireType.LengthDelimited).bytes(Buffer.from(value));
  }
  return writer.finish();
}

function attribute(name: string, value: Attributes[string]): Uint8Array {
  if (typeof value === 'number') return message([1, name], [3, value], [20, 2]);
  const float = new BinaryWriter().tag(2, WireType.Bit32).float(value.float).finish();
  return Buffer.concat([message([1, name], [20, 1]), float]);
}

function valueInfo(name: string, type: ElementType, shape: Shape): Uint8Array {
  const sizes = shape.map((size): Field => [1, message([typeof size === 'number' ? 1 : 2, size])]);
  return message([1, name], [2, message([1, message([1, TYPES[type]], [2, message(...sizes)])])]);
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Builds a model from its inputs to its outputs. */
export class OnnxWriter {
  private readonly fields: Field[] = [];
  private written = 0;

  /** `writeWeights` appends to `WEIGHTS_FILE`, which must lie beside a model that has large constants. */
  constructor(private readonly writeWeights?: (bytes: Uint8Array) => void) {}

  input(name: string, type: ElementType, shape: Shape): string {
    this.fields.push([11, valueInfo(name, type, shape)]);
    return name;
  }

  output(name: string, value: string, shape: Shape): void {
    this.fields.push([1, message([1, value], [2, name], [4, 'Identity'])]);
    this.fields.push([12, valueInfo(name, 'float', shape)]);
  }

  /** Adds an operation, and returns the name of its result. `type` may start with a domain and a colon. */
  node(type: string, inputs: readonly string[], attributes: Attributes = {}): string {
    const name = `v${this.fields.length}`;
    const [operation, domain = ''] = type.split(':').reverse();
    const node = message(
      ...inputs.map((input): Field => [1, input]),
      [2, name],
      [4, operation],
      ...Object.entries(attributes).map(([key, value]): Field => [5, attribute(key, value)]),
      [7, domain],
    );
    this.fields.push([1, node]);
    return name;
  }

  constant(type: ElementType, shape: readonly number[], values: ArrayBufferView): string {
    return this.tensor(type, shape, [[9, bytesOf(values)]]);
  }

  /** A constant that is kept outside the graph. It comes in parts, so that it is never held whole. */
  large(type: ElementType, shape: readonly number[], parts: Iterable<ArrayBufferView>): string {
    this.append(new Uint8Array((PAGE - (this.written % PAGE)) % PAGE));
    const offset = this.written;
    for (const part of parts) this.append(bytesOf(part));
    const place = { location: WEIGHTS_FILE, offset, length: this.written - offset };
    return this.tensor(type, shape, [
      ...Object.entries(place).map(([key, value]): Field => [
        13,
        message([1, key], [2, `${value}`]),
      ]),
      [14, 1],
    ]);
  }

  finish(): Uint8Array {
    return message(
      [1, 8],
      [7, message([2, 'encoder'], ...this.fields)],
      [8, message([1, ''], [2, 17])],
      [8, message([1, 'com.microsoft'], [2, 1])],
    );
  }

  private append(bytes: Uint8Array): void {
    this.writeWeights?.(bytes);
    this.written += bytes.length;
  }

  private tensor(type: ElementType, shape: readonly number[], data: readonly Field[]): string {
    const name = `v${this.fields.length}`;
    const sizes = shape.map((size): Field => [1, size]);
    this.fields.push([5, message(...sizes, [2, TYPES[type]], [8, name], ...data)]);
    return name;
  }
}
