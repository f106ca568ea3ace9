import { batches } from '@libs/platform/database/bulk';
import { readCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import type { Selection } from '@proto/annotation/v1/concordance';
import { type StoredCorpus, visibleLayers } from '../model/layers';
import { PUBLIC } from '../model/sentence';
import { corporaByNumber, requireCorpus } from '../storage/corpora';
import { removedSentences } from '../storage/removed-documents';
import type { Db, Tables } from '../storage/tables';
import type { Dependencies } from '../dependencies';

/** With more literals than this, reading which are in use is quicker than asking for their synsets. */
const FEW_LITERALS = 5_000;

export type Use = Tables['uses'];

/** The synsets to look under. A use counts if its synset or its literal is among the `ids`. */
export interface Senses {
  readonly synsetIds: readonly number[];
  readonly ids: ReadonlySet<number>;
}

export interface Selected {
  readonly senses: Senses;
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
): Promise<Use[]> {
  const uses: Use[] = [];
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
  const compare = (a: Use, b: Use): number =>
    a.corpus_number - b.corpus_number ||
    a.sentence_id - b.sentence_id ||
    a.unit - b.unit ||
    a.annotator.length - b.annotator.length;
  return uses
    .sort(compare)
    .filter((use, index) => index === 0 || compare(uses[index - 1], use) !== 0);
}

/** A unit that is in the gold layer and in the caller's own is listed once, as gold. */
export function withoutDuplicates(uses: readonly Use[]): readonly Use[] {
  if (uses.every(({ annotator }) => annotator === PUBLIC)) return uses;
  const keyOf = (use: Use): string => `${use.sentence_id} ${use.tokens_hash}`;
  const gold = new Set(uses.filter(({ annotator }) => annotator === PUBLIC).map(keyOf));
  return uses.filter((use) => use.annotator === PUBLIC || !gold.has(keyOf(use)));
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
  if (literalIds.length <= FEW_LITERALS) {
    return {
      corpora,
      senses: await sensesOfObjects(deps, synsetIds, literalIds, call, minRevision),
    };
  }
  const used = await db.selectFrom('uses').select(['synset_id', 'literal_id']).distinct().execute();
  const ids = new Set([...synsetIds, ...literalIds]);
  const wanted = used.filter((use) => ids.has(use.synset_id) || ids.has(use.literal_id));
  return { corpora, senses: { synsetIds: [...new Set(wanted.map((use) => use.synset_id))], ids } };
}
