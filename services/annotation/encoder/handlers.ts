import { EventEmitter, on } from 'node:events';
import path from 'node:path';
import { HydraError } from '@libs/platform/errors';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { EncoderServiceDefinition } from '@proto/annotation/v1/encoder';
import type { Progress } from '@proto/files/v1/files';
import type { Encoder } from './encoder';
import { DEFAULT_MODEL } from './installing/default-model';
import { hubHost } from './installing/hub';
import { hasRuntime, RUNTIME_BYTES } from './installing/runtime';

const HUB_NAME = /^\w[\w.-]{0,95}\/\w[\w.-]{0,95}$/;

function sourceOf(model: string): string {
  if (path.isAbsolute(model) && !model.includes('\0')) return path.resolve(model);
  if (HUB_NAME.test(model)) return model;
  throw new HydraError(
    'invalid_argument',
    `"${model.slice(0, 200)}" is neither a folder nor a model's name, which reads OWNER/NAME.`,
  );
}

/** Yields each new stage and percent of the work, until it is done. */
async function* progressOf(
  work: (onProgress: (progress: Progress) => void) => Promise<void>,
): AsyncGenerator<Progress> {
  const events = new EventEmitter();
  const steps = on(events, 'step', { close: ['end'] }) as AsyncIterable<[Progress]>;
  let last = '';
  const done = work((progress) => {
    const step = `${progress.stage} ${Math.floor(100 * progress.fraction)}`;
    if (step !== last) events.emit('step', progress);
    last = step;
  });
  void done.catch(() => undefined).then(() => events.emit('end'));
  try {
    for await (const [progress] of steps) yield progress;
  } finally {
    await done;
  }
}

export function encoderBinding(encoder: Encoder): Binding {
  return bind(EncoderServiceDefinition, {
    async getEncoder() {
      const { name, licence, files } = DEFAULT_MODEL;
      return {
        status: await encoder.status(),
        defaultModel: {
          name,
          licence,
          host: hubHost(),
          bytes: files.reduce((sum, { size }) => sum + size, 0),
          runtimeBytes: hasRuntime(encoder.home) ? 0 : RUNTIME_BYTES,
        },
      };
    },

    async *installEncoder({ model }, { signal }) {
      const source = sourceOf(model);
      const steps = progressOf((onProgress) => encoder.install(source, { signal, onProgress }));
      for await (const progress of steps) yield { progress };
      yield { status: await encoder.status() };
    },

    async removeEncoder() {
      await encoder.remove();
      return {};
    },
  });
}
