import { sourceOf } from '@libs/wordnet/translation-source';
import type { Wordnet } from '@proto/lexicon/v1/model';

/** The first of a person's wordnets that is smaller than its source, and so has concepts to gain. */
export function wordnetToTranslate(
  own: readonly string[],
  all: readonly Wordnet[],
): Wordnet | undefined {
  return all.find(
    (each) => own.includes(each.id) && each.synsetCount < (sourceOf(each, all)?.synsetCount ?? 0),
  );
}
