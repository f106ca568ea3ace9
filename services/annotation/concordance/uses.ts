import { batches } from '@libs/platform/database/bulk';
import { readCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { pause, pauseIfDue } from '@libs/platform/pause';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import type { Selection } from '@proto/annotation/v1/concordance';
import type { CorpusIndex } from '../index/corpus-index';
import { countUses, type IdSet, idSetOf, selectUses } from '../index/sense-uses';
import { type StoredCorpus, visibleLayers } from '../model/layers';
import { PUBLIC } from '../model/sentence';
import { corporaByNumber, requireCorpus } from '../storage/corpora';
import { BLOCK_SIZE } from '../storage/index-rows';
import { removedSentences } from '../storage/removed-documents';
import type { Db, Tables } from '../storage/tables';
import type { Dependencies } from '../dependencies';

/** With more synsets and literals than this, running over the index is quicker than looking each up. */
const FEW_IDS = 200;

type UseRow = Tables['uses'];

/** A unit of a layer. */
export type Use = Pick<UseRow, 'corpus_number' | 'sentence_id' | 'annotator' | 'unit'>;

/** The synsets to look under. A use counts if its synset or its literal is among the `ids`. */
export interface Senses {
  readonly synsetIds: readonly number[];
  readonly ids: ReadonlySet<number>;
}

export interface Selected {
  readonly senses: Senses | IdSet;
  readonly corpora: ReadonlyMap<number, StoredCorpus>;
}

/** The senses that synsets and literals stand for. A literal is looked up under its present synset. */
export async function sensesOfObjects(
  { views, settings }: Dependencies,
  synsetIds: readonly number[],
  otherIds: readonly number[],
  call: Call,
  minRevision: number,
): Promise<Senses> {
  const owners = new Set(synsetIds);
  for (const ids of batches(otherIds, settings.maxPageSize)) {
    for (const { synset } of (await views.getSummaries({ ids, minRevision }, call)).hits) {
      if (synset) owners.add(synset.id);
    }
  }
  return { synsetIds: [...owners], ids: new Set([...synsetIds, ...otherIds]) };
}

/** Each judgement once that the caller may see and that has one of the senses, in the texts' order. */
export async function findUses(
  db: Db,
  { synsetIds, ids }: Senses,
  corpora: ReadonlyMap<number, StoredCorpus>,
  caller: Caller,
): Promise<UseRow[]> {
  const uses: UseRow[] = [];
  const isRemoved = await removedSentences(db);
  for (const batch of batches(synsetIds)) {
    const rows = await db
      .selectFrom('uses')
      .selectAll()
      .where('synset_id', 'in', batch)
      .where('annotator', 'in', visibleLayers(caller))
      .execute();
    for (const row of rows) {
      if (!corpora.has(row.corpus_number) || isRemoved(row.sentence_id)) continue;
      if (ids.has(row.synset_id) || ids.has(row.literal_id)) uses.push(row);
    }
    await pause();
  }
  const compare = (a: UseRow, b: UseRow): number =>
    a.corpus_number - b.corpus_number ||
    a.sentence_id - b.sentence_id ||
    a.unit - b.unit ||
    a.annotator.length - b.annotator.length;
  return uses
    .sort(compare)
    .filter((use, index) => index === 0 || compare(uses[index - 1], use) !== 0);
}

/** A unit that is in the gold layer and in the caller's own is listed once, as gold. */
function withoutDuplicates(uses: readonly UseRow[]): readonly UseRow[] {
  if (uses.every(({ annotator }) => annotator === PUBLIC)) return uses;
  const keyOf = (use: UseRow): string => `${use.sentence_id} ${use.tokens_hash}`;
  const gold = new Set(uses.filter(({ annotator }) => annotator === PUBLIC).map(keyOf));
  return uses.filter((use) => use.annotator === PUBLIC || !gold.has(keyOf(use)));
}

/** The uses from `offset` on, `count` at most, and how many there are in all. `db` is a snapshot. */
export async function pageOfUses(
  db: Db,
  index: CorpusIndex,
  { senses, corpora }: Selected,
  { caller, signal }: Call,
  [offset, count]: [offset: number, count: number],
): Promise<{ total: number; uses: readonly Use[] }> {
  if ('synsetIds' in senses) {
    const uses = withoutDuplicates(await findUses(db, senses, corpora, caller));
    return { total: uses.length, uses: uses.slice(offset, offset + count) };
  }
  const uses: Use[] = [];
  let total = 0;
  for (const corpus of [...corpora.values()].sort((a, b) => a.number - b.number)) {
    for (const slot of await index.slotsIn(db, corpus)) {
      const block = await slot.load(db, signal);
      const skipped = Math.max(offset - total, 0);
      total += countUses(block.uses, senses, caller.name);
      await pauseIfDue();
      if (total <= offset || uses.length === count) continue;
      const found = selectUses(block.uses, senses, caller.name);
      for (const { sentence, ...use } of found.slice(skipped, skipped + count - uses.length)) {
        const sentence_id = block.number * BLOCK_SIZE + sentence;
        uses.push({ corpus_number: corpus.number, sentence_id, ...use });
      }
    }
  }
  return { total, uses };
}

/** The corpora and senses that a request selects. Judgements have caught up with its revision. */
export async function select(
  deps: Dependencies,
  selection: Selection | undefined,
  call: Call,
): Promise<Selected> {
  if (!selection?.senses) throw new HydraError('invalid_argument', 'Give a synset or a formula.');
  const { minRevision, senses } = selection;
  const db = deps.store.read;
  const only = selection.corpus ? await requireCorpus(db, selection.corpus) : undefined;
  const corpora = only ? new Map([[only.number, only]]) : await corporaByNumber(db);
  if (minRevision > (await readCounter(db, 'lexicon'))) await deps.followLexicon();
  if (senses.$case === 'synsetId')
    return { corpora, senses: { synsetIds: [senses.value], ids: new Set([senses.value]) } };
  const request = { formula: senses.value, wordnet: only?.wordnet, minRevision };
  const { synsetIds, literalIds } = await deps.senses.selectIds(request, call);
  if (synsetIds.length + literalIds.length > FEW_IDS)
    return { corpora, senses: idSetOf(synsetIds, literalIds) };
  return { corpora, senses: await sensesOfObjects(deps, synsetIds, literalIds, call, minRevision) };
}
