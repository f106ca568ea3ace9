// Finds what a public name leads to.
import { iliKey } from '@libs/wordnet/cili';
import { bareKey, parseName, type PublicName, type Reading } from '@libs/wordnet/names';
import { retiredIlis } from '@libs/wordnet/retired-names';
import { fold } from '@libs/wordnet/text';
import type { Literal, Synset } from '@proto/lexicon/v1/model';
import { type Key, KEYS } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

export interface Named {
  readonly synset: Synset;
  /** The sense that the name singles out, if it does. */
  readonly literal?: Literal;
  /** Whether it is the literal's name, and not the synset's. `dog.n.01` is the synset's. */
  readonly ofLiteral?: boolean;
}

export interface ScopedName extends PublicName {
  /** The wordnet that stood before a colon, as in `bg:i46360`. */
  readonly wordnet?: string;
  /** The keys under which the index has what it may lead to. */
  readonly keys: readonly Key[];
}

export function scopedName({ catalog }: WorkingCopy, text: string): ScopedName {
  const colon = text.indexOf(':');
  const wordnet = colon > 0 ? catalog.findWordnet(text.slice(0, colon).trim())?.id : undefined;
  const { form, readings } = parseName(wordnet ? text.slice(colon + 1) : text);
  return { form, readings, wordnet, keys: readings.flatMap(keysOf) };
}

function keysOf(reading: Reading): Key[] {
  switch (reading.scheme) {
    case 'ili':
      return [KEYS.ili(reading.value)];
    case 'sourceId':
      return [KEYS.sourceId(reading.value)];
    case 'sense':
      return [KEYS.word(reading.word)];
    // A retired ILI has the key of the same ILI in use, which is a reading too.
    case 'retiredIli':
    case 'own':
      return [];
    case 'key': {
      const { value } = reading;
      if (!value.includes('%')) return [KEYS.senseKey(value)];
      // Only its word leads to a satellite's key that is stored with a marker.
      const word = value.includes('%5')
        ? [KEYS.word(value.split('%')[0].replaceAll('_', ' '))]
        : [];
      return [KEYS.senseKey(value), KEYS.senseKey(bareKey(value)), ...word];
    }
  }
}

function matchesIn(synset: Synset, reading: Exclude<Reading, { scheme: 'own' }>): Named[] {
  const senses = (fits: (literal: Literal) => boolean, ofLiteral = true): Named[] =>
    synset.literals.filter(fits).map((literal) => ({ synset, literal, ofLiteral }));
  switch (reading.scheme) {
    case 'ili':
    case 'retiredIli': {
      const ilis = reading.scheme === 'ili' ? [synset.ili] : retiredIlis(synset);
      const key = iliKey(reading.value);
      return key && ilis.some((ili) => iliKey(ili) === key) ? [{ synset }] : [];
    }
    case 'sourceId': {
      const fits = ({ sourceId }: Synset | Literal): boolean =>
        fold(sourceId) === fold(reading.value);
      return fits(synset) ? [{ synset }] : senses(fits);
    }
    case 'key':
      return senses(({ key }) => bareKey(key) === bareKey(reading.value)).slice(0, 1);
    case 'sense': {
      const fits = ({ word, sense }: Literal): boolean =>
        sense === reading.sense && fold(word) === fold(reading.word);
      return synset.pos === reading.pos ? senses(fits, false).slice(0, 1) : [];
    }
  }
}

/** Source ids may differ only in case. */
function exactly(sourceId: string, named: Named[]): Named[] {
  const exact = named.filter(({ synset, literal }) => (literal ?? synset).sourceId === sourceId);
  return exact.length > 0 ? exact : named;
}

/** What a name leads to in one wordnet. It is several things only where the wordnet repeats a name. */
export async function namedIn(
  copy: WorkingCopy,
  { readings, keys }: ScopedName,
  wordnet: string,
): Promise<Named[]> {
  const candidates = await copy.candidates(keys, wordnet);
  for (const reading of readings) {
    if (reading.scheme === 'own') {
      const found = await copy.find(reading.id);
      if (found?.synset.wordnet !== wordnet || found.note) return [];
      return [{ ...found, ofLiteral: Boolean(found.literal) }];
    }
    const named = candidates.flatMap((synset) => matchesIn(synset, reading));
    if (named.length > 0)
      return reading.scheme === 'sourceId' ? exactly(reading.value, named) : named;
  }
  return [];
}
