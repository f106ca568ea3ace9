import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import type * as Onnx from 'onnxruntime-common';
import { type Text, wordsOf } from '../vectors/texts';

export type Runtime = Pick<typeof Onnx, 'InferenceSession' | 'Tensor'>;

export const LAST_LAYER = 'last_hidden_state';
/** The layers of the default model that its learnt projection reads. */
export const TUNED_LAYERS = [LAST_LAYER, 'layer_8'];

/** A longer sentence is read in stretches, and a longer definition is cut. */
const MAX_PIECES = 126;
const MAX_WORD_PIECES = 24;
const MAX_CHARACTERS = 600;
const MAX_THREADS = 4;
/** These follow the word before them without a space, for which SentencePiece has a piece of its own. */
const UNSPACED = /^[\p{P}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

/** The mean states of some pieces: each layer's, end to end. */
export interface States {
  readonly whole: Float32Array;
  readonly words: readonly Float32Array[];
}

function mean(layers: readonly Onnx.Tensor[], start: number, end: number): Float32Array {
  const width = layers[0].dims[2];
  const result = new Float32Array(layers.length * width);
  for (const [nth, layer] of layers.entries()) {
    const states = layer.data as Float32Array;
    for (let piece = start; piece < end; piece++) {
      for (let at = 0; at < width; at++)
        result[nth * width + at] += states[piece * width + at] / (end - start);
    }
  }
  return result;
}

/** Splits words into runs of about the same length, none over `MAX_PIECES`. */
function stretchesOf(words: readonly number[][]): number[][][] {
  const total = words.reduce((sum, pieces) => sum + pieces.length, 0);
  if (total <= MAX_PIECES) return [[...words]];
  const length = total / Math.ceil(total / (MAX_PIECES - MAX_WORD_PIECES));
  const stretches: number[][][] = [];
  let before = 0;
  for (const pieces of words) {
    (stretches[Math.floor(Math.min(before, total - 1) / length)] ??= []).push(pieces);
    before += pieces.length;
  }
  return stretches;
}

/** A pretrained model with its tokenizer. */
export class Network {
  private readonly frame: readonly number[];

  private constructor(
    private readonly runtime: Runtime,
    private readonly session: Onnx.InferenceSession,
    private readonly tokenizer: Tokenizer,
    private readonly layers: readonly string[],
  ) {
    this.frame = tokenizer.encode('').ids;
  }

  /** `layers` name the outputs to read. */
  static async open(runtime: Runtime, folder: string, layers: readonly string[]): Promise<Network> {
    const json = (name: string): object =>
      JSON.parse(readFileSync(path.join(folder, name), 'utf8')) as object;
    const tokenizer = new Tokenizer(json('tokenizer.json'), json('tokenizer_config.json'));
    const session = await runtime.InferenceSession.create(path.join(folder, 'model.onnx'), {
      intraOpNumThreads: Math.min(MAX_THREADS, Math.ceil(availableParallelism() / 2)),
      logSeverityLevel: 4,
      extra: { session: { intra_op: { allow_spinning: '0' } } },
    });
    const missing = layers.find((name) => !session.outputNames.includes(name));
    if (missing) throw new Error(`the model has no output called ${missing}`);
    return new Network(runtime, session, tokenizer, layers);
  }

  /** Each text is run alone. In a batch, the rounding to 8 bits would make its states depend on the others. */
  async read(text: Pick<Text, 'kind' | 'words'>): Promise<States> {
    const words = wordsOf(text);
    if (text.kind === 'gloss') {
      const lengths = [MAX_WORD_PIECES, 1, MAX_PIECES - MAX_WORD_PIECES - 1];
      return this.run(words.map((word, at) => this.piecesOf(word).slice(0, lengths[at])));
    }
    const pieces = words.map((word) =>
      // Files write the words of a multiword token with underscores.
      this.piecesOf(word.replaceAll('_', ' ')).slice(0, MAX_WORD_PIECES),
    );
    const parts: States[] = [];
    for (const stretch of stretchesOf(pieces)) parts.push(await this.run(stretch));
    return {
      whole: parts[0].whole.map(
        (_, at) => parts.reduce((sum, { whole }) => sum + whole[at], 0) / parts.length,
      ),
      words: parts.flatMap((part) => part.words),
    };
  }

  private piecesOf(word: string): number[] {
    const plain = word.slice(0, MAX_CHARACTERS).replace(/^(``|'')$/, '"');
    const { ids, tokens } = this.tokenizer.encode(plain, { add_special_tokens: false });
    return tokens[0] === '▁' && UNSPACED.test(plain) ? ids.slice(1) : ids;
  }

  private async run(words: readonly number[][]): Promise<States> {
    const opening = this.frame.slice(0, -1);
    const ids = [...opening, ...words.flat(), ...this.frame.slice(-1)];
    const values: Partial<Record<string, number[]>> = {
      input_ids: ids,
      attention_mask: ids.map(() => 1),
    };
    const inputs = this.session.inputNames.map((name): [string, Onnx.Tensor] => {
      const data = BigInt64Array.from(values[name] ?? ids.map(() => 0), BigInt);
      return [name, new this.runtime.Tensor('int64', data, [1, ids.length])];
    });
    const outputs = await this.session.run(Object.fromEntries(inputs), this.layers);
    const layers = this.layers.map((name) => outputs[name]);
    let end = opening.length;
    return {
      whole: mean(layers, 0, ids.length),
      words: words.map(({ length }) => mean(layers, end, (end += length))),
    };
  }
}
