import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import * as z from 'zod';

const MAX_HEADER_BYTES = 2 ** 24;
const TENSOR = z.object({
  dtype: z.string(),
  shape: z.array(z.int().nonnegative()),
  data_offsets: z.tuple([z.int().nonnegative(), z.int().nonnegative()]),
});

/** A file of named tensors, read a few rows at a time. */
export class Safetensors {
  private readonly file: number;
  private readonly tensors = new Map<string, z.output<typeof TENSOR>>();
  private readonly start: number;

  constructor(path: string) {
    this.file = openSync(path, 'r');
    try {
      const length = Number(this.bytes(0, 8).readBigUInt64LE());
      if (length > MAX_HEADER_BYTES) throw new Error('model.safetensors has no header');
      this.start = 8 + length;
      const header = z
        .record(z.string(), z.unknown())
        .parse(JSON.parse(this.bytes(8, length).toString()));
      for (const [name, tensor] of Object.entries(header)) {
        // A model that was saved with a task's head has its own tensors under a prefix.
        if (name !== '__metadata__')
          this.tensors.set(
            name
              .replace(/^(ro)?berta?\./, '')
              .replace(/gamma$/, 'weight')
              .replace(/beta$/, 'bias'),
            TENSOR.parse(tensor),
          );
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  shape(name: string): readonly number[] {
    return this.tensor(name).shape;
  }

  /** The tensor's values, or those of `count` of its rows from `first` on. */
  read(name: string, first = 0, count = this.shape(name)[0]): Float32Array {
    const { shape, data_offsets: offsets } = this.tensor(name);
    const rowBytes = shape.slice(1).reduce((product, size) => product * size, 4);
    const { buffer } = this.bytes(this.start + offsets[0] + first * rowBytes, count * rowBytes);
    return new Float32Array(buffer);
  }

  close(): void {
    closeSync(this.file);
  }

  private tensor(name: string): z.output<typeof TENSOR> {
    const tensor = this.tensors.get(name);
    if (!tensor) throw new Error(`model.safetensors lacks the tensor ${name}`);
    if (tensor.dtype !== 'F32') throw new Error(`${name} is ${tensor.dtype}, and only F32 is read`);
    return tensor;
  }

  private bytes(position: number, length: number): Buffer {
    if (position + length > fstatSync(this.file).size)
      throw new Error('model.safetensors is cut short');
    const bytes = Buffer.from(new ArrayBuffer(length));
    readSync(this.file, bytes, 0, length, position);
    return bytes;
  }
}
