// What the pages of a word and of a synset show.
import { LIKELY } from '@libs/text/likelihood';
import { Sort } from '@proto/lexicon/v1/model';
import type {
  GetPublishedSynsetResponse,
  GetPublishedWordResponse,
  PublishedWord,
} from '@proto/query/v1/published';
import type { Hit } from '@proto/query/v1/summary';
import { outgoingLinks } from '../graph/relations/links';
import type { Lemmatisers } from '../lemmas/lemmatisers';
import { isGuess } from '../lemmas/readings';
import { synsetsNamed } from '../search/by-name';
import { multiwordReadings } from '../senses/multiwords';
import { synsetView } from '../views/synset-view';
import { nearWords } from '../words/spelling';
import { inSenseOrder, Vocabulary } from '../words/vocabulary';
import type { PublishedReader } from './reader';

const UPWARDS = ['hypernym', 'instance_hypernym'];
const MOST_LEMMAS = 8;
/** No real hierarchy is as deep. */
const LONGEST_PATH = 50;

/** The synsets that have a word, by part of speech and sense number. */
export async function synsetsWith(reader: PublishedReader, word: string): Promise<number[]> {
  const { snapshot, wordnet, pacer } = reader;
  const vocabulary = await Vocabulary.open(snapshot, wordnet, pacer);
  const literals = inSenseOrder(snapshot, vocabulary.exactly(vocabulary.key(word)));
  return literals.map((literal) => snapshot.log.synsetOf(literal));
}

export async function wordEntry(
  reader: PublishedReader,
  lemmatisers: Lemmatisers,
  text: string,
): Promise<GetPublishedWordResponse> {
  const { snapshot, wordnet, pacer } = reader;
  const lemmatiser = await lemmatisers.open(snapshot, wordnet, pacer);
  const { vocabulary } = lemmatiser;
  const key = vocabulary.key(text);
  const entryOf = async (word: string, literals: number[]): Promise<PublishedWord> => ({
    word: vocabulary.spelling(word) ?? word,
    synsets: await pacer.map(inSenseOrder(snapshot, literals), (literal) =>
      reader.whole(snapshot.log.synsetOf(literal)),
    ),
  });
  const nothing = { word: undefined, lemmas: [], synset: '', suggestions: [] };
  if (!key) return nothing;
  const exact = vocabulary.exactly(key);
  if (exact.length === 0) {
    const [synset] = await synsetsNamed(snapshot, [wordnet], text.trim(), pacer);
    if (synset) return { ...nothing, synset: reader.nameOf(synset) };
  }

  let readings = lemmatiser.readingsOf({ form: text });
  if (readings.length === 0) readings = await multiwordReadings(lemmatiser, key, pacer);
  const literals = readings
    .filter((reading) => !isGuess(reading) || (exact.length === 0 && reading.likelihood >= LIKELY))
    .sort((a, b) => b.likelihood - a.likelihood)
    .map(({ literal }) => literal);
  const others = new Set(literals.map((literal) => vocabulary.keyOf(literal)));
  others.delete(key);
  const lemmas: PublishedWord[] = [];
  for (const lemma of [...others].slice(0, MOST_LEMMAS)) {
    const own = literals.filter((literal) => vocabulary.keyOf(literal) === lemma);
    lemmas.push(await entryOf(lemma, own));
  }
  if (exact.length > 0) return { ...nothing, word: await entryOf(key, exact), lemmas };
  const near = lemmas.length > 0 ? [] : await nearWords(vocabulary, key, pacer);
  return { ...nothing, lemmas, suggestions: near.map((each) => vocabulary.spelling(each) ?? each) };
}

function pathTo({ snapshot }: PublishedReader, synset: number): number[] {
  const path = [synset];
  while (path.length <= LONGEST_PATH) {
    const up = outgoingLinks(snapshot, path[0]).find(({ relation }) => UPWARDS.includes(relation));
    const above = up && snapshot.log.synsetOf(up.target);
    if (!above || path.includes(above)) break;
    path.unshift(above);
  }
  return path.slice(0, -1);
}

export async function synsetEntry(
  reader: PublishedReader,
  synset: number,
  mostLinks: number,
): Promise<Omit<GetPublishedSynsetResponse, 'successors'>> {
  const { snapshot, pacer } = reader;
  const view = await synsetView(snapshot, snapshot.idOf(synset), pacer);
  const words = new Map(view.synset?.literals.map(({ id, word }) => [id, word]));
  const links = await pacer.map(view.links.slice(0, mostLinks), ({ from, relation, other }) => {
    const { id, sort, text } = other as Hit;
    return {
      relation,
      word: words.get(from) ?? '',
      target: reader.reference(snapshot.requireSynset(id)),
      targetWord: sort === Sort.LITERAL ? text : '',
    };
  });
  return {
    synset: reader.whole(synset),
    links,
    omittedLinks: view.links.length - links.length,
    path: pathTo(reader, synset).map((above) => reader.reference(above)),
  };
}
