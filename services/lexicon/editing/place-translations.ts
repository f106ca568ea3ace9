import { iliKey } from '@libs/wordnet/cili';
import type { Synset } from '@proto/lexicon/v1/model';
import type { PlaceTranslations } from '@proto/lexicon/v1/operation';
import { hang, hangEach, type Move, orphansOf, stepOf } from '../hanging/hanging';
import { KEYS } from '../storage/lookup-keys';
import { ilisOf } from '../working-copy/equivalents';
import type { Batch } from './batch';
import { equivalentExists } from './clone';

function tell(batch: Batch, moves: readonly Move[]): void {
  for (const move of moves) batch.steps.push(() => stepOf(move));
}

/** By wordnet, how many of a batch's new synsets an earlier placing has seen. */
const placedUpTo = new WeakMap<Batch, Map<string, number>>();

export async function placeTranslations(batch: Batch, request: PlaceTranslations): Promise<void> {
  const { copy } = batch;
  const { id: wordnet } = copy.catalog.wordnet(request.wordnet);
  batch.guard(wordnet);
  const arrived: Synset[] = [];
  const seen = placedUpTo.get(batch) ?? new Map<string, number>();
  const { created } = copy.operations;
  const unseen = created.slice(seen.get(wordnet));
  placedUpTo.set(batch, seen.set(wordnet, created.length));
  for (const id of unseen) {
    const synset = await copy.findSynset(id);
    if (synset?.wordnet !== wordnet) continue;
    // A retired ILI counts too: its synset is the translation.
    const key = iliKey(synset.ili);
    const twin = (key ? await copy.candidates(KEYS.ili(key), wordnet) : []).find(
      (each) => each !== synset && ilisOf(each).map(iliKey).includes(key),
    );
    if (twin) throw equivalentExists(twin);
    arrived.push(synset);
  }
  tell(batch, await hang(copy, wordnet, { arrived }));
}

/** What hung under a deleted synset hangs under the next one up. */
export async function rehangOrphans(batch: Batch): Promise<void> {
  tell(batch, await hangEach(batch.copy, { loose: await orphansOf(batch.copy) }));
}
