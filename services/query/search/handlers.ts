import { bind, type Binding } from '@libs/platform/rpc/server';
import { sendDownload } from '@libs/platform/rpc/transfer';
import { QueryServiceDefinition, SearchMode, type SearchResponse } from '@proto/query/v1/query';
import { type Hit, Match } from '@proto/query/v1/summary';
import { checkPageSize, type Engine } from '../engine';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { exportSheet } from '../sheets/export';
import { hitOf } from '../views/summaries';
import { completeWord } from '../words/spelling';
import { Vocabulary } from '../words/vocabulary';
import { csvOf } from './csv';
import { type Results, runSearch, type Search } from './search';

const STREAM_BATCH = 250;
const DEFAULT_COMPLETIONS = 10;

interface Page {
  readonly pageSize: number;
  readonly offset: number;
  readonly minRevision: number;
}

/** All the hits, in at least one batch, which may be empty. */
async function* allHits(snapshot: Snapshot, results: Results, pacer: Pacer): AsyncGenerator<Hit[]> {
  const nodes = results.slice(0, results.total);
  for (let start = 0; start === 0 || start < nodes.length; start += STREAM_BATCH) {
    yield await pacer.map(nodes.slice(start, start + STREAM_BATCH), (node) =>
      hitOf(snapshot, node),
    );
  }
}

/** A download's warning, if it lists the senses of other words than the one asked for. */
function otherWords({ text }: Search, { match, words }: Results): string[] {
  return match > Match.EXACT
    ? [`No literal is "${text}". The file lists: ${words.join(', ')}.`]
    : [];
}

export function queryBinding(engine: Engine): Binding {
  const { snapshotAt, settings } = engine;
  async function page(search: Search, at: Page, signal: AbortSignal): Promise<SearchResponse> {
    checkPageSize(settings, at.pageSize);
    const snapshot = await snapshotAt(at.minRevision);
    const started = performance.now();
    const results = await runSearch(snapshot, engine, search, signal);
    const elapsedMs = performance.now() - started;
    const nodes = results.slice(at.offset, at.offset + at.pageSize);
    const hits = await new Pacer(signal).map(nodes, (node) => hitOf(snapshot, node));
    const { total, match, words } = results;
    return { total, elapsedMs, hits, revision: snapshot.revision, match, words };
  }

  return bind(QueryServiceDefinition, {
    evaluate: (request, { signal }) =>
      page(
        { text: request.formula, mode: SearchMode.FORMULA, order: request.order },
        request,
        signal,
      ),

    search: (request, { signal }) => page(request, request, signal),

    async *streamHits(request, { signal }) {
      const snapshot = await snapshotAt(request.minRevision);
      const results = await runSearch(snapshot, engine, request, signal);
      const { total, match, words } = results;
      for await (const hits of allHits(snapshot, results, new Pacer(signal))) {
        yield { total, hits, revision: snapshot.revision, match, words };
      }
    },

    async *downloadHits(request, { signal }) {
      const snapshot = await snapshotAt(request.minRevision);
      const results = await runSearch(snapshot, engine, request, signal);
      const warnings = otherWords(request, results);
      const download = { name: 'results.csv', mediaType: 'text/csv; charset=utf-8', warnings };
      yield* sendDownload(download, csvOf(allHits(snapshot, results, new Pacer(signal))));
    },

    async *exportSheet(request, { signal }) {
      const snapshot = await snapshotAt(request.minRevision);
      const results = await runSearch(snapshot, engine, request, signal);
      const nodes = results.slice(0, results.total);
      yield* exportSheet(snapshot, nodes, request, otherWords(request, results), signal);
    },

    async completeWord({ prefix, wordnet, limit, minRevision }, { signal }) {
      checkPageSize(settings, limit);
      const snapshot = await snapshotAt(minRevision);
      const pacer = new Pacer(signal);
      const vocabulary = await Vocabulary.open(snapshot, wordnet, pacer);
      // A final space stays: it asks for the multiwords that go on from there.
      const start = vocabulary.key(prefix) + (/[^\s_][\s_]+$/.test(prefix) ? ' ' : '');
      const words = await completeWord(vocabulary, start, limit || DEFAULT_COMPLETIONS, pacer);
      return { words, revision: snapshot.revision };
    },
  });
}
