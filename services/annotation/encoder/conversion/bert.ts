// Turns the weights of a BERT or RoBERTa model, as its makers publish them, into an ONNX graph with 8-bit weights.
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { OnnxWriter, WEIGHTS_FILE } from './onnx-writer';
import { Safetensors } from './safetensors';

const CONFIG = z.object({
  model_type: z.enum(['bert', 'roberta', 'xlm-roberta']),
  hidden_act: z.literal('gelu'),
  position_embedding_type: z.literal('absolute').optional(),
  num_hidden_layers: z.int().positive(),
  num_attention_heads: z.int().positive(),
  layer_norm_eps: z.number(),
  pad_token_id: z.int().nonnegative().default(0),
});

const ROWS_AT_ONCE = 4096;

/** Rounds each row to integers of at most `limit`, and writes what one of them stands for into `scales`. */
function quantise(values: Float32Array, scales: Float32Array, limit: number): Int8Array {
  const width = values.length / scales.length;
  const integers = new Int8Array(values.length);
  for (let row = 0; row < scales.length; row++) {
    const [start, end] = [row * width, (row + 1) * width];
    let greatest = 0;
    for (let at = start; at < end; at++) greatest = Math.max(greatest, Math.abs(values[at]));
    scales[row] = greatest / limit || 1;
    for (let at = start; at < end; at++) integers[at] = Math.round(values[at] / scales[row]);
  }
  return integers;
}

function transposed(values: Int8Array, rows: number): Int8Array {
  const width = values.length / rows;
  const result = new Int8Array(values.length);
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < width; at++) result[at * rows + row] = values[row * width + at];
  return result;
}

class BertGraph {
  constructor(
    private readonly config: z.output<typeof CONFIG>,
    private readonly tensors: Safetensors,
    private readonly graph: OnnxWriter,
  ) {}

  /** It takes one text at a time, and so needs no mask. Each layer's states are an output. */
  write(): void {
    const { config, graph } = this;
    const [, width] = this.tensors.shape('embeddings.word_embeddings.weight');
    let states = this.embeddings(graph.input('input_ids', 'int64', [1, 'pieces']));
    for (let layer = 1; layer <= config.num_hidden_layers; layer++) {
      states = this.layer(`encoder.layer.${layer - 1}`, states);
      const name = layer < config.num_hidden_layers ? `layer_${layer}` : 'last_hidden_state';
      graph.output(name, states, [1, 'pieces', width]);
    }
  }

  private embeddings(ids: string): string {
    const { config, graph, tensors } = this;
    const name = 'embeddings.word_embeddings.weight';
    const [count, width] = tensors.shape(name);
    const scales = new Float32Array(count);
    function* rows(): Generator<Int8Array> {
      for (let first = 0; first < count; first += ROWS_AT_ONCE) {
        const part = scales.subarray(first, first + ROWS_AT_ONCE);
        yield quantise(tensors.read(name, first, part.length), part, 127);
      }
    }
    const table = graph.large('int8', [count, width], rows());
    const words = graph.node('Mul', [
      graph.node('Cast', [graph.node('Gather', [table, ids])], { to: 1 }),
      graph.node('Gather', [graph.large('float', [count, 1], [scales]), ids]),
    ]);

    // RoBERTa counts positions from after its padding. The first segment's embedding is added to each.
    const skipped = config.model_type === 'bert' ? 0 : config.pad_token_id + 1;
    const segment = tensors.read('embeddings.token_type_embeddings.weight', 0, 1);
    const positions = tensors
      .read('embeddings.position_embeddings.weight')
      .subarray(skipped * width)
      .map((value, at) => value + segment[at % width]);
    const index = (value: bigint): string => graph.constant('int64', [1], BigInt64Array.of(value));
    const used = graph.node('Slice', [
      graph.large('float', [positions.length / width, width], [positions]),
      index(0n),
      graph.node('Shape', [ids], { start: 1 }),
    ]);
    return this.normalised('embeddings', words, used);
  }

  private layer(name: string, input: string): string {
    const { config, graph } = this;
    const attended = graph.node(
      'com.microsoft:MultiHeadAttention',
      ['query', 'key', 'value'].map((part) => this.dense(`${name}.attention.self.${part}`, input)),
      { num_heads: config.num_attention_heads },
    );
    const mixed = this.dense(`${name}.attention.output.dense`, attended);
    const states = this.normalised(`${name}.attention.output`, input, mixed);
    const inner = graph.node('com.microsoft:Gelu', [
      this.dense(`${name}.intermediate.dense`, states),
    ]);
    return this.normalised(`${name}.output`, states, this.dense(`${name}.output.dense`, inner));
  }

  private dense(name: string, input: string): string {
    const { graph, tensors } = this;
    const [outputs, inputs] = tensors.shape(`${name}.weight`);
    const scales = new Float32Array(outputs);
    // With more than seven bits, the sums overflow on processors that have AVX2 and no VNNI.
    const weights = quantise(tensors.read(`${name}.weight`), scales, 63);
    return graph.node('com.microsoft:DynamicQuantizeMatMul', [
      input,
      graph.large('int8', [inputs, outputs], [transposed(weights, outputs)]),
      graph.constant('float', [outputs], scales),
      '',
      this.vector(`${name}.bias`),
    ]);
  }

  private normalised(name: string, a: string, b: string): string {
    const parameters = ['weight', 'bias'].map((part) => this.vector(`${name}.LayerNorm.${part}`));
    return this.graph.node('LayerNormalization', [this.graph.node('Add', [a, b]), ...parameters], {
      epsilon: { float: this.config.layer_norm_eps },
    });
  }

  private vector(name: string): string {
    return this.graph.constant('float', this.tensors.shape(name), this.tensors.read(name));
  }
}

/** Reads `config.json` and `model.safetensors` in one folder, and writes `model.onnx` into another. */
export function convertBert(from: string, to: string): void {
  const config = CONFIG.safeParse(JSON.parse(readFileSync(path.join(from, 'config.json'), 'utf8')));
  if (!config.success) {
    const [{ path: keys, message }] = config.error.issues;
    throw new Error(
      `only BERT and RoBERTa are converted, so export it to ONNX (config.json, ${keys.join('.')}: ${message})`,
    );
  }
  const tensors = new Safetensors(path.join(from, 'model.safetensors'));
  const weights = openSync(path.join(to, WEIGHTS_FILE), 'w');
  try {
    const graph = new OnnxWriter((bytes) => writeFileSync(weights, bytes));
    new BertGraph(config.data, tensors, graph).write();
    writeFileSync(path.join(to, 'model.onnx'), graph.finish());
  } finally {
    closeSync(weights);
    tensors.close();
  }
}
