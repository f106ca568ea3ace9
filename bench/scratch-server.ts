import { execFileSync } from 'node:child_process';
import { mkdtempSync, openAsBlob, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type HttpClient, httpClient } from '@libs/platform/http/client';
import type { ServiceDefinition } from '@libs/platform/rpc/definition';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { runCli, Server } from '../tests/support/processes';
import { peakMegabytes } from './measure';

export const PWN30_SYNSETS = 117_659;

/** The built product, serving a scratch data folder. */
export class ScratchServer {
  static readonly open = new Set<ScratchServer>();
  readonly folder = mkdtempSync(path.join(tmpdir(), 'hydra-bench-'));
  readonly server = new Server(['--empty', '--port', '0', '--data', this.folder]);

  static async start(): Promise<ScratchServer> {
    const scratch = new ScratchServer();
    ScratchServer.open.add(scratch);
    await scratch.server.start();
    return scratch;
  }

  client<Service extends ServiceDefinition>(service: Service): HttpClient<Service> {
    return httpClient(service, { url: this.server.address });
  }

  async cli(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await runCli([...args, '--data', this.folder]);
    if (status !== 0) throw new Error(`hydra-wn ${args.join(' ')}: ${stderr}`);
    return stdout;
  }

  /** Imports a wordnet through the API, and gives the revision. */
  async upload(file: string, as: string): Promise<number> {
    const files = [{ name: path.basename(file), content: await openAsBlob(file) }];
    const responses = this.client(TransferServiceDefinition).importWordnet({
      options: { as },
      files,
    });
    let revision = 0;
    for await (const { report } of responses) revision = report?.revision ?? revision;
    return revision;
  }

  async count(formula: string, minRevision = 0): Promise<number> {
    return (await this.client(QueryServiceDefinition).evaluate({ formula, minRevision })).total;
  }

  /** Starts the server anew, and leaves it alone for five seconds. */
  async restartAndRest(): Promise<void> {
    await this.server.stop();
    await this.server.start();
    await sleep(5_000);
  }

  residentMegabytes(): number {
    const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', String(this.server.pid)]);
    return (Number(kibibytes) * 1024) / 1e6;
  }

  peakMegabytes(): number {
    return peakMegabytes(this.server.pid);
  }

  async close(): Promise<void> {
    await this.server.stop('SIGKILL');
    rmSync(this.folder, { recursive: true, force: true });
    ScratchServer.open.delete(this);
  }
}
