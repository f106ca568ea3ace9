import { HydraError } from '@libs/platform/errors';

/** The best first. The last is converted when it is installed. */
const NETWORKS = [
  'onnx/model_quantized.onnx',
  'model_quantized.onnx',
  'onnx/model.onnx',
  'model.onnx',
  'model.safetensors',
];
export const TOKENIZER_FILES = ['tokenizer.json', 'tokenizer_config.json'];

/** Those of a model's files that are needed, the network first. */
export function neededFiles(source: string, has: (name: string) => boolean): string[] {
  const network = NETWORKS.find(has);
  const rest = network?.endsWith('.onnx')
    ? [`${network}_data`, `${network}.data`].filter(has)
    : ['config.json'];
  const needed = [network ?? 'model.onnx or model.safetensors', ...TOKENIZER_FILES, ...rest];
  const missing = needed.find((name) => !has(name));
  if (missing)
    throw new HydraError('invalid_argument', `${source} is no model: it has no ${missing}.`);
  return needed;
}
