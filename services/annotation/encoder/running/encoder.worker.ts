// The encoder's own process. A crash in the runtime's native code ends only this one.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf } from '@libs/platform/errors';
import { packageFile } from '@libs/platform/package-files';
import { convertBert } from '../conversion/bert';
import { checkedManifest } from './manifest';
import { sentenceText } from '../vectors/texts';
import { LAST_LAYER, Network, type Runtime, TUNED_LAYERS } from './network';
import type { Opened, Reply, Request } from './protocol';
import { identity, learntProjection, type Projection } from './projection';

let runtime: Runtime | undefined;
let model: { network: Network; project: Projection } | undefined;

function load(folder: string): void {
  try {
    runtime = createRequire(__filename)(
      path.join(folder, 'node_modules', 'onnxruntime-node'),
    ) as Runtime;
  } catch (error) {
    throw new Error(`ONNX Runtime does not load (${messageOf(error).split('\n')[0]})`);
  }
}

async function open(folder: string): Promise<Opened> {
  if (!runtime) throw new Error('no runtime is loaded');
  const { tuned } = await checkedManifest(folder);
  const network = await Network.open(runtime, folder, tuned ? TUNED_LAYERS : [LAST_LAYER]);
  const learnt = tuned ? readFileSync(packageFile('dist', 'projection.bin')) : undefined;
  model = { network, project: learnt ? await learntProjection(runtime, learnt) : identity };
  const probe = await encode(sentenceText(['A', 'test', '.']));
  return { tuned, width: probe.length / 4, probe };
}

async function encode(text: Parameters<Network['read']>[0]): Promise<Int8Array> {
  if (!model) throw new Error('no model is open');
  return model.project(text.kind, await model.network.read(text));
}

async function answer(request: Request): Promise<unknown> {
  switch (request.method) {
    case 'convert':
      return convertBert(...request.values);
    case 'load':
      return load(...request.values);
    case 'open':
      return open(...request.values);
    case 'encode': {
      const rows: Int8Array[] = [];
      for (const text of request.values[0]) rows.push(await encode(text));
      return rows;
    }
  }
}

const reply = (message: Reply): unknown => process.send?.(message);
process.on('message', (request: Request) => {
  answer(request).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ error: messageOf(error) }),
  );
});
// Ctrl+C reaches the whole group, but the service decides when this ends.
process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());
