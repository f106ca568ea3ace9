// The real lexicon under a flood of exports, and under readers that stop reading.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readdirSync, readFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { requiredRole, SERVICE_CALLER } from '@libs/platform/rpc/caller';
import { isJob } from '@libs/platform/rpc/jobs/methods';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { runWorker } from '@libs/platform/workers';
import { Role } from '@proto/access/v1/access';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { SERVICES } from '@proto/services';
import { startLexicon } from '../../services/lexicon/service';
import { startTestLexicon, visdic } from '../../services/lexicon/testing/lexicon';
import { tabFile } from '../support/small-store';

it('has every public stream declared a job', () => {
  const streams = SERVICES.flatMap(({ methods }) => Object.values(methods)).filter(
    (method) =>
      (method.responseStream || method.requestStream) && requiredRole(method) !== Role.SERVICE,
  );
  expect(streams.map(({ name }) => name)).toContain('ExportWordnet');
  expect(streams.filter((method) => !isJob(method)).map(({ name }) => name)).toEqual([]);
});

it('starts no thread but through runWorker, and that none outside the queue', async () => {
  const starters = ['services', 'libs', 'cli']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`))
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .filter((file) => /new Worker\(/.test(readFileSync(file, 'utf8')));
  expect(starters.map((file) => file.replaceAll('\\', '/'))).toEqual(['libs/platform/workers.ts']);
  const stray = runWorker('export-wordnet', {}, new AbortController().signal);
  await expect(collect(stray)).rejects.toThrow('JOB_SIZE_LONG');
});

it('answers 12 exports at once, two at a time in three slots, on threads that give way', async () => {
  const lex = await startTestLexicon({ maxJobs: 3 });
  let [busy, most, lowestPriority] = [0, 0, -20];
  const watch = ({ worker }) => {
    const post = worker.postMessage;
    worker.postMessage = (job) => ((most = Math.max(most, ++busy)), post.call(worker, job));
    worker.on('message', (report) => {
      if ('done' in report) busy--;
      if (process.platform !== 'linux' || !('done' in report)) return;
      for (const thread of readdirSync('/proc/self/task')) {
        try {
          lowestPriority = Math.max(lowestPriority, getPriority(Number(thread)));
        } catch {
          // That thread has just ended.
        }
      }
    });
  };
  try {
    await lex.import({ as: 'en', lang: 'en' }, visdic('1: cat', '2: dog'));
    subscribe('worker_threads', watch);
    const files = await Promise.all(Array.from({ length: 12 }, () => lex.export('en', 'lmf')));
    expect(`${files[0].data}`).toContain('dog');
    expect(files).toEqual(Array(12).fill(files[0]));
    expect(most).toBe(2);
    if (process.platform === 'linux') expect(lowestPriority).toBe(Math.min(19, getPriority() + 10));
  } finally {
    unsubscribe('worker_threads', watch);
    await lex.close();
  }
});

describeEachStorage('StreamSynsets calls that stop reading', (storage) => {
  /** More pages than gRPC buffers at its two ends. */
  const SYNSETS = 80_000;
  let lex;
  let snapshots = 0;

  /** The lexicon, with a count of its open snapshots. */
  const counting = (context) =>
    startLexicon({
      ...context,
      async openDatabase(migrations) {
        const database = await context.openDatabase(migrations);
        async function snapshot() {
          const open = await database.snapshot();
          snapshots++;
          return { ...open, close: () => open.close().finally(() => snapshots--) };
        }
        return { ...database, snapshot };
      },
    });

  async function stalledStream(as) {
    const stream = lex.services.client(LexiconServiceDefinition).streamSynsets({}, { as });
    await stream.next();
    return stream;
  }

  beforeAll(async () => {
    lex = await startTestLexicon({ storage });
    await lex.services.restart({ lexicon: counting });
    await lex.import(
      { as: 'fi' },
      { name: 'large.tab', data: await tabFile(SYNSETS).content.text() },
    );
  });
  afterAll(() => lex.close());

  it('hold no connection and no snapshot, 16 of them, and still get all of their revision', async () => {
    const visitor = person('anonymous', Role.READER);
    const streams = await Promise.all(Array.from({ length: 16 }, () => stalledStream(visitor)));
    await eventually(() => expect(snapshots).toBe(0));
    expect(await lex.nouns('fi', 'kissa')).toHaveLength(1);
    const pages = await collect(streams[0]);
    expect(pages.reduce((sum, { synsets }) => sum + synsets.length, 0)).toBe(SYNSETS);
    await Promise.all(streams.map((stream) => stream.return()));
  });

  it('are cut off in time when they are a service’s, which do not queue', async () => {
    Object.assign(lex.services.settings, { maxStallMs: 500 });
    await lex.services.restart({ lexicon: counting });
    const stream = await stalledStream(SERVICE_CALLER);
    await eventually(() => expect(snapshots).toBe(0));
    await expect(collect(stream)).rejects.toThrow('HYDRA_MAX_STALL_MS');
  });
});
