import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { installModel, type Model, modelFolder } from './installing/install';
import { checkedManifest } from './running/manifest';
import { hasRuntime, runtimeFolder } from './installing/runtime';
import { EncoderProcess } from './running/encoder-process';
import { VectorFile } from './vectors/vector-file';
import { Vectors } from './vectors/vectors';

/** One run of an installed model, from its start until it fails or is stopped. */
export class Instance {
  /** Resolves with its vectors once it runs, or with none if it cannot. */
  readonly started: Promise<Vectors | undefined>;
  vectors?: Vectors;
  failure?: { readonly cause: Error; readonly time: number };
  private readonly stopping = new AbortController();
  private process?: EncoderProcess;

  /** With `mend`, damaged files are fetched again. Missing ones always are. */
  constructor(
    private readonly home: string,
    model: Model,
    mend: boolean,
    private readonly onFailure: (cause: Error) => void,
  ) {
    this.started = this.start(model, mend).catch((cause: unknown) => this.fail(cause as Error));
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.process?.end();
    await this.started;
  }

  private async start(model: Model, mend: boolean): Promise<Vectors> {
    const { home } = this;
    const { signal } = this.stopping;
    const folder = modelFolder(home, model);
    const damaged = mend && !(await checkedManifest(folder).catch(() => undefined));
    if (damaged || !existsSync(folder) || !hasRuntime(home))
      await installModel(model, { home, signal });
    signal.throwIfAborted();
    const process = (this.process = new EncoderProcess());
    await process.call('load', runtimeFolder(home));
    const { probe, ...shape } = await process.call('open', folder);

    // Another release, or another processor, may make other vectors of the same text.
    const name = `vectors-${crc32(probe).toString(16)}`;
    for (const other of await readdir(folder)) {
      if (other.startsWith('vectors-') && other !== name)
        await rm(path.join(folder, other), { force: true }).catch(() => undefined);
    }
    const file = await VectorFile.open(path.join(folder, name));
    void process.ended.then((cause) => {
      file.close();
      this.fail(cause);
    });
    return (this.vectors = new Vectors(shape, file, (texts) => process.call('encode', texts)));
  }

  private fail(cause: Error): undefined {
    this.vectors = undefined;
    if (this.failure) return;
    this.failure = { cause, time: Date.now() };
    if (!this.stopping.signal.aborted) this.onFailure(cause);
  }
}
