import { idsOf } from '@libs/wordnet/synset/parts';
import type { Synset } from '@proto/lexicon/v1/model';
import type { PackedWordnet } from '../formats/wordnet-data';
import type { Matches } from './matching';

/** Yields a wordnet's synsets with their ids in the store: the matched ones, else those after `base`. */
export function* renumbered(
  wordnet: PackedWordnet,
  matches: Matches,
  base: number,
): Generator<Synset> {
  const ids = new Int32Array(wordnet.objectCount + 1);
  for (let id = 1, last = base; id < ids.length; id++) ids[id] = matches.get(id) ?? ++last;
  for (const synset of wordnet.synsets) {
    synset.id = ids[synset.id];
    synset.wordnet = wordnet.id;
    for (const literal of synset.literals) {
      literal.id = ids[literal.id];
      for (const note of literal.notes) note.id = ids[note.id];
    }
    for (const note of synset.notes) note.id = ids[note.id];
    for (const link of synset.links) {
      link.source = ids[link.source];
      link.target = ids[link.target];
    }
    for (const link of synset.danglingLinks) link.source = ids[link.source];
    yield synset;
  }
}

/**
 * No file holds links into other wordnets, so the next release takes them over from the earlier
 * one, wherever their source is left. Returns the ids of the synsets that got some.
 */
export function keepCrossLinks(earlier: readonly Synset[], next: readonly Synset[]): number[] {
  const own = new Set(earlier.flatMap(idsOf));
  const crossing = earlier.flatMap(({ links }) => links.filter(({ target }) => !own.has(target)));
  if (crossing.length === 0) return [];
  const homes = new Map(next.flatMap((synset) => idsOf(synset).map((id) => [id, synset] as const)));
  return crossing.flatMap((link) => {
    const home = homes.get(link.source);
    home?.links.push(link);
    return home?.id ?? [];
  });
}
