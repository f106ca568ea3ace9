import { mapPausing } from '@libs/platform/pause';
import { fold } from '@libs/wordnet/text';
import { type Candidate, SynsetProfile } from '@proto/query/v1/sense';
import { withGuessedPos } from '../../analysis/tags';
import { indicesOf } from '../memory/choices';
import type { LayerRef, Texts, UnitToRank } from '../ranker';
import { type Entry, entryOf, type Profile, type Profiles } from './profiles';

/** A unit with all that must be fetched to rank it. */
export interface Question {
  readonly unit: UnitToRank;
  readonly language: string;
  /** Where the unit's tokens are in the sentence. */
  readonly indices: readonly number[];
  /** The profile of each candidate. */
  readonly profiles: readonly Profile[];
  /** The likely senses of the sentence's units. */
  readonly company: readonly Companion[];
}

export interface Companion {
  readonly lemma: string;
  readonly index: number;
  readonly entry: Entry;
  /** How likely that unit is to have this sense, by the wordnet's counts. */
  readonly share: number;
}

const LIKELY = 0.15;

/**
 * Each candidate's share by the wordnet alone: its count, and a little for an early place. Where a
 * word has no counts, `borrowed` ones stand in.
 */
export function wordnetShares(candidates: readonly Candidate[], borrowed: number[] = []): number[] {
  const counted = candidates.some(({ count }) => count > 0);
  const places = new Map<string, number>();
  const masses = candidates.map(({ count, word, pos }, at) => {
    const lemma = `${fold(word)} ${pos}`;
    const place = (places.get(lemma) ?? 0) + 1;
    places.set(lemma, place);
    return (counted ? count : (borrowed[at] ?? 0)) + 1 / place;
  });
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  return masses.map((mass) => mass / total);
}

/** The profile of a synset that was deleted a moment ago. */
function blankProfile(id: number): Profile {
  return { entry: entryOf(SynsetProfile.create({ id })), neighbours: [], equivalents: [] };
}

/** One question for each unit; none where there is nothing to decide. */
export async function questionsFor(
  layer: LayerRef,
  units: readonly UnitToRank[],
  revision: number,
  sources: { texts: Pick<Texts, 'unitsToRank'>; profiles: Profiles },
): Promise<(Question | undefined)[]> {
  const open = units.filter(({ candidates }) => candidates.length > 1);
  if (open.length === 0) return units.map(() => undefined);
  const tagged = new Map(open.map(({ sentence }) => [sentence.id, sentence]));
  await mapPausing([...tagged], ([id, each]) =>
    tagged.set(id, withGuessedPos(each, layer.language)),
  );
  const sentences = [...tagged.values()];
  const synsetIds = open.flatMap(({ candidates }) => candidates.map(({ synsetId }) => synsetId));
  const [others, profiles] = await Promise.all([
    sources.texts.unitsToRank(layer, sentences),
    sources.profiles.profilesOf(synsetIds, revision),
  ]);
  const shares = await mapPausing(others, (unit) =>
    wordnetShares(unit.candidates)
      .map((share, at) => ({ unit, share, synsetId: unit.candidates[at].synsetId }))
      .filter(({ share }) => share > LIKELY),
  );
  const likely = shares.flat();
  const entries = await sources.profiles.entriesOf(
    likely.map(({ synsetId }) => synsetId),
    revision,
  );
  const company = new Map<number, Companion[]>(sentences.map(({ id }) => [id, []]));
  for (const { unit, share, synsetId } of likely) {
    const entry = entries.get(synsetId);
    const [index = 0] = indicesOf(unit.sentence, unit.tokenIds);
    if (entry) company.get(unit.sentence.id)?.push({ lemma: unit.lemma, index, entry, share });
  }
  return units.map((unit) => {
    const indices = indicesOf(unit.sentence, unit.tokenIds);
    if (unit.candidates.length < 2 || indices.length === 0) return undefined;
    return {
      unit: { ...unit, sentence: tagged.get(unit.sentence.id) ?? unit.sentence },
      language: layer.language,
      indices,
      profiles: unit.candidates.map(({ synsetId: id }) => profiles.get(id) ?? blankProfile(id)),
      company: company.get(unit.sentence.id) ?? [],
    };
  });
}
