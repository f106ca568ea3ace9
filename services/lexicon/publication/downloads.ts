import { inSnapshot } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import type { Init } from '@libs/platform/rpc/definition';
import { attribute, workOf } from '@libs/platform/rpc/jobs/work';
import { runWorker } from '@libs/platform/workers';
import { downloadName, publishedFormat } from '@libs/wordnet/addresses';
import type {
  DownloadReleaseRequest,
  DownloadReleaseResponse,
} from '@proto/lexicon/v1/publication';
import type { Dependencies } from '../dependencies';
import type { Tables } from '../storage/tables';
import { quoted } from '../wording/labels';
import type { DownloadJob } from './download-job';
import { publicationChanged, requirePublication, withReleases } from './publication';

/** The files of the published releases. Each is made when it is first wanted, and then stored. */
export class Downloads {
  private readonly making = new Map<string, Promise<unknown>>();

  constructor(
    private readonly deps: Pick<Dependencies, 'database' | 'settings'>,
    private readonly stopping: AbortSignal,
  ) {}

  async *send(
    { version, format }: DownloadReleaseRequest,
    signal: AbortSignal,
  ): AsyncGenerator<Init<DownloadReleaseResponse>> {
    const { database, settings } = this.deps;
    const publication = await inSnapshot(database, async (db) =>
      withReleases(db, await requirePublication(db)),
    );
    const name = downloadName(publication.wordnet, version, publishedFormat(format));
    const release = publication.releases.find((each) => each.version === version);
    if (!release) throw new HydraError('not_found', `No release ${quoted(version)} is published.`);
    const job = { settings, publication, revision: release.revision, format };
    if (!(await this.read(job, 0))) await this.make(job, signal);

    for (let [piece, sent, size] = [0, 0, 0]; piece === 0 || sent < size; piece++) {
      const row = await this.read(job, piece);
      if (!row || (piece > 0 && row.size !== size)) {
        throw publicationChanged();
      }
      [sent, size] = [sent + row.bytes.length, row.size];
      if (piece === 0) yield { chunk: { name, mediaType: 'application/gzip' }, size };
      yield { chunk: { data: row.bytes } };
    }
  }

  private read(
    { revision, format }: DownloadJob,
    piece: number,
  ): Promise<Pick<Tables['downloads'], 'size' | 'bytes'> | undefined> {
    return this.deps.database.read
      .selectFrom('downloads')
      .select(['size', 'bytes'])
      .where('revision', '=', revision)
      .where('format', '=', format)
      .where('piece', '=', piece)
      .executeTakeFirst();
  }

  /** A file is finished even if its visitor leaves, or else impatient ones would each begin it anew. */
  private make(job: DownloadJob, signal: AbortSignal): Promise<unknown> {
    const key = `${job.publication.stamp} ${job.revision} ${job.format}`;
    let making = this.making.get(key);
    if (!making) {
      const [own, work] = [AbortSignal.any([this.stopping]), workOf(signal)];
      if (work) attribute(own, work);
      // It reports nothing, so its first step is its end.
      making = runWorker('make-download', job, own)
        .next()
        .finally(() => this.making.delete(key));
      this.making.set(key, making);
    }
    return making;
  }
}
