import { batches } from '@libs/platform/database/bulk';
import { raiseCounter, readCounter } from '@libs/platform/database/counters';
import type { Client } from '@libs/platform/rpc/client';
import { type Commit, SenseChangeKind } from '@proto/lexicon/v1/commit';
import type { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import type { StoredCorpus } from '../model/layers';
import { corporaByNumber } from '../storage/corpora';
import type { Ledger } from '../storage/ledger';
import { insertAll } from '../storage/rows';
import { readSentence } from '../storage/sentences';
import type { Db, Tables } from '../storage/tables';
import type { Dependencies } from '../dependencies';
import { type SenseChange, SenseChanges } from './sense-changes';

const KINDS = new Map<SenseChangeKind, SenseChange['kind']>([
  [SenseChangeKind.MOVED, 'moved'],
  [SenseChangeKind.REMOVED, 'removed'],
  [SenseChangeKind.SPLIT, 'split'],
]);

/** Every synset where a judgement that the commit touched may be by now. */
async function touchedBy(db: Db, revision: number): Promise<Set<number>> {
  const rows = await db
    .selectFrom('sense_changes')
    .selectAll()
    .where('revision', '=', revision)
    .execute();
  const direct = rows.flatMap((row) => [row.synset_id, row.to_synset_id]);
  const later = await SenseChanges.load(db, direct, revision);
  return new Set([...direct, ...later.targetIds].filter(Boolean));
}

async function changesOf(
  db: Db,
  { revision, reverts, senseChanges }: Commit,
): Promise<SenseChange[]> {
  const changes: SenseChange[] = [];
  const blank = { revision, reverts, literal_id: 0, to_synset_id: 0, to_literal_id: 0 };
  for (const id of reverts ? await touchedBy(db, reverts) : []) {
    changes.push({ ...blank, position: changes.length, kind: 'reverted', synset_id: id });
  }
  for (const change of senseChanges) {
    const kind = KINDS.get(change.kind);
    if (!kind) continue;
    changes.push({
      ...blank,
      position: changes.length,
      kind,
      synset_id: change.synset,
      literal_id: change.literal,
      to_synset_id: change.toSynset,
      to_literal_id: change.toLiteral,
    });
  }
  return changes;
}

/** Applies the changes to every judgement that they concern, in all layers of these corpora. */
export async function carryJudgements(
  ledger: Ledger,
  changes: SenseChanges,
  corpora: ReadonlyMap<number, StoredCorpus>,
): Promise<void> {
  for (const ids of batches(changes.synsetIds)) {
    const uses = await ledger.tx
      .selectFrom('uses')
      .select(['sentence_id', 'annotator', 'corpus_number'])
      .distinct()
      .where('synset_id', 'in', ids)
      .execute();
    for (const use of uses) {
      const corpus = corpora.get(use.corpus_number);
      if (!corpus) continue;
      const sentence = await readSentence(ledger.tx, use.annotator, use.sentence_id);
      const units = sentence.markup.units.map((unit) => changes.applyToUnit(unit));
      if (units.every((unit, index) => unit === sentence.markup.units[index])) continue;
      await ledger.putMarkup(corpus, sentence, { ...sentence.markup, units });
    }
  }
}

/** Applies a commit. The log's position moves in the same transaction, so replicas apply it once. */
function follow(deps: Dependencies, commit: Commit): Promise<void> {
  return deps.write({ author: commit.author, revision: commit.revision }, async (ledger) => {
    const { tx } = ledger;
    if ((await readCounter<Tables>(tx, 'lexicon')) >= commit.revision) return;
    const changes = await changesOf(tx, commit);
    await insertAll(tx, 'sense_changes', changes);
    await carryJudgements(ledger, new SenseChanges(changes), await corporaByNumber(tx));
    await raiseCounter(tx, 'lexicon', commit.revision);
  });
}

/** Follows the lexicon's log to its end. */
export async function followLog(
  deps: Dependencies,
  history: Client<HistoryServiceDefinition>,
  signal: AbortSignal,
): Promise<void> {
  for (;;) {
    const after = await readCounter(deps.store.read, 'lexicon');
    const request = { after, omitOperations: true, omitChanges: true };
    const { commits, revision } = await history.listCommits(request, { signal });
    const last = commits.at(-1);
    for (const commit of commits) {
      signal.throwIfAborted();
      const matters = commit.senseChanges.length > 0 || commit.reverts !== 0;
      if (matters || commit === last) await follow(deps, commit);
    }
    if (!last || last.revision >= revision) return;
  }
}
