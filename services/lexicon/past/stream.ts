import type { Database } from '@libs/platform/database/database';
import type { StreamSynsetsRequest, StreamSynsetsResponse } from '@proto/lexicon/v1/lexicon';
import type { Tables } from '../storage/tables';
import { PastStore } from './past-store';

export async function* streamSynsets(
  database: Database<Tables>,
  { wordnets, revision }: StreamSynsetsRequest,
): AsyncGenerator<Partial<StreamSynsetsResponse>> {
  const snapshot = await database.snapshot();
  try {
    const store = await PastStore.open(snapshot.read, revision);
    yield { catalog: await store.catalog() };
    for (const each of store.wordnets) {
      const wordnet = each.settings.id;
      if (wordnets.length > 0 && !wordnets.includes(wordnet)) continue;
      for await (const synsets of each.recordPages()) yield { wordnet, synsets };
    }
  } finally {
    await snapshot.close();
  }
}
