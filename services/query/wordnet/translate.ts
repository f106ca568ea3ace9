import { HydraError } from '@libs/platform/errors';
import type { Init } from '@libs/platform/rpc/definition';
import { baseLanguage, canonicalLanguage } from '@libs/wordnet/text';
import type { TranslateRequest, Translation, Translations } from '@proto/query/v1/wordnet';
import type { Catalog } from '../graph/catalog';
import { isGap, wordOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import { stepsOf } from '../graph/relations/named-steps';
import { neighbours } from '../graph/relations/steps';
import { type Batch, eachSynset } from './batch';

/** The wordnets that an id or a language tag stands for. `pt` takes in `pt-BR`. */
function targetsOf({ wordnets }: Catalog, into: string): string[] {
  if (!into) return [...wordnets.keys()];
  if (wordnets.has(into)) return [into];
  const tag = canonicalLanguage(into);
  const all = [...wordnets.values()];
  const found = all.filter(({ language }) => language === tag || baseLanguage(language) === tag);
  if (found.length > 0) return found.map(({ id }) => id);
  const known = all.map(({ id, language }) => `${id} (${language})`).join(', ');
  throw new HydraError(
    'not_found',
    `No wordnet has the id or the language "${into}". The store has: ${known}.`,
  );
}

export async function translate(
  batch: Batch,
  { synsets, into }: TranslateRequest,
): Promise<Init<Translations>[]> {
  const { snapshot, names, pacer } = batch;
  const { log } = snapshot;
  const targets = targetsOf(snapshot.catalog, into);
  const ili = await stepsOf(snapshot, 'ili', false, pacer);

  function translation(synset: number): Translation {
    const literals = isGap(log, synset) ? [] : snapshot.parts(synset, Kind.LITERAL);
    const words = literals.map((literal) => wordOf(log, literal));
    names.spend(words.join().length);
    return { synset: names.nameOf(synset), language: snapshot.languageOf(synset), words };
  }
  return eachSynset(batch, synsets, (synset) => {
    const found = [...(into ? [synset] : []), ...neighbours(snapshot, ili, synset)];
    const inOrder = targets.flatMap((id) =>
      found.filter((each) => snapshot.wordnetOf(each) === id),
    );
    return { translations: inOrder.map(translation) };
  });
}
