import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { HydraError } from '@libs/platform/errors';
import type { Logger } from '@libs/platform/logger';
import { EncoderState, type EncoderStatus } from '@proto/annotation/v1/encoder';
import { readModel, type StoredModel, writeModel } from '../storage/encoder-model';
import type { Store } from '../storage/tables';
import { type Installation, installModel, modelFolder, tidy } from './installing/install';
import { checkedManifest } from './running/manifest';
import { Instance } from './instance';

/** The pause after a failure doubles each time, and is short again after a long run. */
export const FIRST_PAUSE_MS = 2_000;
const LONGEST_PAUSE_MS = 600_000;

interface Current {
  readonly model: StoredModel;
  readonly instance: Instance;
  readonly began: number;
  readonly pauseMs: number;
  /** Why the run before this one failed. */
  readonly earlier?: Error;
}

/** Keeps this replica running the model that the store names. Nothing starts until it is needed. */
export class Encoder {
  private current?: Current;
  private following: Promise<unknown> = Promise.resolve();
  private stopped = false;

  constructor(
    readonly home: string,
    private readonly store: Store,
    private readonly log: Logger,
  ) {}

  /** The present run, without waiting for it to start; none if no model is installed. */
  instance(): Promise<Instance | undefined> {
    const run = this.following.then(() => this.follow());
    this.following = run.catch(() => undefined);
    return run;
  }

  async status(): Promise<EncoderStatus> {
    await this.instance();
    if (!this.current) return { state: EncoderState.UNSPECIFIED, model: '', problem: '' };
    const {
      model: { source },
      instance,
      earlier,
    } = this.current;
    const model = path.isAbsolute(source) ? path.basename(source) : source;
    if (instance.vectors) return { state: EncoderState.READY, model, problem: '' };
    const problem = (instance.failure?.cause ?? earlier)?.message.replace(/\.$/, '') ?? '';
    return { state: problem ? EncoderState.FAILED : EncoderState.STARTING, model, problem };
  }

  /** Resolves once the model runs here. Other replicas take it up before their next ranking. */
  async install(source: string, job: Omit<Installation, 'home'>): Promise<void> {
    const { home } = this;
    const model =
      (await this.intact(source)) ??
      (await installModel({ source, revision: '', digest: '' }, { ...job, home }));
    await writeModel(this.store, { ...model, installation: randomUUID() });
    job.onProgress?.({ stage: 'Starting the model', fraction: 0 });
    const instance = await this.instance();
    await instance?.started;
    if (!instance?.failure) return;
    const message = `The model is installed, but does not start: ${instance.failure.cause.message}`;
    throw new HydraError('internal', message);
  }

  async remove(): Promise<void> {
    await writeModel(this.store, undefined);
    await this.instance();
    await tidy(this.home);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.following;
    await this.current?.instance.stop();
  }

  /** A model from the hub that is sound and runs is not downloaded twice. */
  private async intact(source: string): Promise<StoredModel | undefined> {
    const model = await readModel(this.store.read);
    if (model?.source !== source || path.isAbsolute(source)) return undefined;
    if (!(await checkedManifest(modelFolder(this.home, model)).catch(() => false)))
      return undefined;
    return (await (await this.instance())?.started) && model;
  }

  private async follow(): Promise<Instance | undefined> {
    const { current, home } = this;
    if (this.stopped) return current?.instance;
    const model = await readModel(this.store.read);
    const isSame = model?.installation === current?.model.installation;
    const failure = current?.instance.failure;
    if (isSame && (!failure || Date.now() < failure.time + current.pauseMs))
      return current?.instance;

    await current?.instance.stop();
    this.current = undefined;
    if (!isSame)
      await tidy(home, model).catch((err: unknown) =>
        this.log.warn({ err }, 'an old model is left'),
      );
    if (!model) return undefined;
    const again = isSame && failure && failure.time < current.began + LONGEST_PAUSE_MS;
    const instance = new Instance(home, model, !isSame && current !== undefined, (err) =>
      this.log.warn({ err }, 'the encoder has failed, so the plain ranking answers'),
    );
    this.current = {
      model,
      instance,
      began: Date.now(),
      pauseMs: again ? Math.min(LONGEST_PAUSE_MS, 2 * current.pauseMs) : FIRST_PAUSE_MS,
      earlier: isSame ? failure?.cause : undefined,
    };
    return instance;
  }
}
