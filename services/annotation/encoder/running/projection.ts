import { OnnxWriter } from '../conversion/onnx-writer';
import type { Text } from '../vectors/texts';
import { toRow } from '../vectors/rows';
import type { Runtime, States } from './network';

/** Turns a text's states into its rows, end to end. */
export type Projection = (kind: Text['kind'], states: States) => Promise<Int8Array>;

/** For a model that has no learnt projection: the states as they are. */
export const identity: Projection = (kind, { whole, words }) =>
  Promise.resolve(joined(kind === 'gloss' ? [whole] : [whole, ...words]));

function joined(vectors: readonly Float32Array[]): Int8Array {
  const rows = new Int8Array(vectors.length * vectors[0].length);
  vectors.forEach((vector, at) => rows.set(toRow(vector), at * vector.length));
  return rows;
}

/**
 * Reads what `bench/ranking/projection.py` wrote: the maps for a word, a sentence and a gloss. Each
 * is the sum of a linear layer, and of two more with a ReLU between them.
 */
export async function learntProjection(runtime: Runtime, file: Uint8Array): Promise<Projection> {
  let offset = 0;
  const take = (length: number): ArrayBuffer =>
    new Uint8Array(file.subarray(offset, (offset += length))).buffer;

  /** A layer has its two sizes, a scale for each input, a bias, and its matrix in 8 bits. */
  function nextLayer(
    graph: OnnxWriter,
    input: string,
  ): { name: string; inputs: number; outputs: number } {
    const [inputs, outputs] = new Int32Array(take(8));
    const [scales, bias] = [inputs, outputs].map((count) => new Float32Array(take(4 * count)));
    const matrix = new Float32Array(new Int8Array(take(inputs * outputs))).map(
      (value, at) => value * scales[Math.floor(at / outputs)],
    );
    const name = graph.node('Gemm', [
      input,
      graph.constant('float', [inputs, outputs], matrix),
      graph.constant('float', [outputs], bias),
    ]);
    return { name, inputs, outputs };
  }

  async function nextMap(): Promise<(vectors: readonly Float32Array[]) => Promise<Float32Array[]>> {
    const graph = new OnnxWriter();
    const { name: direct, inputs, outputs } = nextLayer(graph, 'states');
    const hidden = graph.node('Relu', [nextLayer(graph, 'states').name]);
    graph.input('states', 'float', ['rows', inputs]);
    graph.output('vectors', graph.node('Add', [direct, nextLayer(graph, hidden).name]), [
      'rows',
      outputs,
    ]);
    const session = await runtime.InferenceSession.create(graph.finish(), { intraOpNumThreads: 1 });
    return async (vectors) => {
      const data = new Float32Array(vectors.length * inputs);
      vectors.forEach((vector, at) => data.set(vector.subarray(0, inputs), at * inputs));
      const states = new runtime.Tensor('float32', data, [vectors.length, inputs]);
      const result = (await session.run({ states }))['vectors'].data as Float32Array;
      return vectors.map((_, at) => result.subarray(at * outputs, (at + 1) * outputs));
    };
  }

  const [word, sentence, gloss] = [await nextMap(), await nextMap(), await nextMap()];
  return async (kind, { whole, words }) => {
    if (kind === 'sentence') return joined([...(await sentence([whole])), ...(await word(words))]);
    // The last layer's states come first: those of the whole gloss, and those of the synset's words.
    const half = whole.length / 2;
    const both = Float32Array.of(...whole.subarray(0, half), ...words[0].subarray(0, half));
    return joined(await gloss([both]));
  };
}
