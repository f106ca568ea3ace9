import { batches } from '@libs/platform/database/bulk';
import { inSnapshot } from '@libs/platform/database/database';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { sendDownload } from '@libs/platform/rpc/transfer';
import {
  type ConcordanceLine,
  ConcordanceServiceDefinition,
} from '@proto/annotation/v1/concordance';
import type { Indexer } from '../index/indexer';
import { corporaByNumber } from '../storage/corpora';
import { checkPageSize, summarise, type Dependencies } from '../dependencies';
import { CSV_HEAD, csvRows } from './csv';
import { linesOf } from './lines';
import { findUses, pageOfUses, select, type Selected, sensesOfObjects } from './uses';

const LINES_AT_ONCE = 500;

function synsetsIn(lines: readonly ConcordanceLine[]): number[] {
  return lines
    .flatMap(({ unit }) => unit?.judgement?.senses ?? [])
    .map(({ synsetId }) => synsetId)
    .filter(Boolean);
}

async function* csvOf(
  deps: Dependencies,
  index: Indexer,
  selected: Selected,
  call: Call,
): AsyncGenerator<string> {
  const snapshot = await deps.store.snapshot();
  try {
    yield CSV_HEAD;
    const { uses } = await pageOfUses(snapshot.read, index.blocks, selected, call, [0, Infinity]);
    for (const batch of batches(uses, LINES_AT_ONCE)) {
      const lines = await linesOf(snapshot.read, batch, selected.corpora);
      yield csvRows(lines, (await summarise(deps, synsetsIn(lines), call)).synsets);
    }
  } finally {
    await snapshot.close();
  }
}

export function concordanceBinding(deps: Dependencies, index: Indexer): Binding {
  const { store } = deps;
  return bind(ConcordanceServiceDefinition, {
    async getConcordance({ selection, pageSize, offset }, call) {
      checkPageSize(deps, pageSize);
      const selected = await select(deps, selection, call);
      const page = await inSnapshot(store, async (db) => {
        const { total, uses } = await pageOfUses(db, index.blocks, selected, call, [
          offset,
          pageSize,
        ]);
        return { total, lines: await linesOf(db, uses, selected.corpora) };
      });
      const { synsets } = await summarise(
        deps,
        synsetsIn(page.lines),
        call,
        selection?.minRevision,
      );
      return { ...page, synsets };
    },

    async *downloadConcordance({ selection }, call) {
      const selected = await select(deps, selection, call);
      const download = {
        name: 'concordance.csv',
        mediaType: 'text/csv; charset=utf-8',
        warnings: [],
      };
      yield* sendDownload(download, csvOf(deps, index, selected, call));
    },

    async countJudgements({ ids }, call) {
      // The count stands before an edit, so it must reflect the edits just made.
      const senses = await sensesOfObjects(deps, [], ids, call, await deps.followLexicon());
      const corpora = await corporaByNumber(store.read);
      const uses = await findUses(store.read, senses, corpora, call.caller);
      const numbers = new Set(uses.map((use) => use.corpus_number));
      const holding = [...corpora.values()].filter(({ number }) => numbers.has(number));
      return { judgements: uses.length, corpora: holding.map(({ id }) => id) };
    },
  });
}
