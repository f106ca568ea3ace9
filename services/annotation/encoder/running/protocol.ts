// What the service asks of the encoder's process, one request at a time.
import type { Text } from '../vectors/texts';

export interface Opened {
  /** Whether it is the default model, for which a projection was learnt. */
  readonly tuned: boolean;
  /** The length of a row. */
  readonly width: number;
  /** The rows of a fixed sentence. They differ if anything in the making of vectors does. */
  readonly probe: Int8Array;
}

export interface Methods {
  convert(from: string, to: string): void;
  load(runtimeFolder: string): void;
  open(folder: string): Opened;
  encode(texts: readonly Text[]): Int8Array[];
}

export type Request = {
  [Name in keyof Methods]: { method: Name; values: Parameters<Methods[Name]> };
}[keyof Methods];

export type Reply = { result: unknown } | { error: string };
