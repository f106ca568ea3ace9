import type { Metadata } from '@libs/wordnet/metadata';
import { extraWithoutRemarks } from '@libs/wordnet/public-part';
import type { Publication } from '@proto/lexicon/v1/publication';
import { extraText, parseExtra } from '../formats/extra';
import type { WordnetData } from '../formats/wordnet-data';
import type { PastStore } from '../past/past-store';
import { readExtra } from '../storage/editions';
import type { Reader } from '../storage/tables';

/** All that a writer needs of the published wordnet but its synsets. */
export interface PublicHead extends Omit<WordnetData, 'synsets'> {
  readonly metadata: Metadata;
}

export async function publicHead(
  db: Reader,
  store: PastStore,
  { wordnet: id, address, remarks }: Publication,
): Promise<PublicHead> {
  const { settings, edition } = store.wordnet(id);
  const { language, label, licence, version, email, url, citation } = settings;
  const whole = await readExtra(db, edition);
  return {
    ...{ id, language, label, licence, relations: store.relations, server: address },
    // The rest is what other formats said of their files, such as the reasons for deprecations.
    extra: remarks ? whole : extraWithoutRemarks(extraText({ lmf: parseExtra(whole).lmf })),
    metadata: { version, email, url, citation },
  };
}
