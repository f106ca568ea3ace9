import { idsOf, type Located, partOf } from '@libs/wordnet/synset/parts';
import type { Literal, Note, Synset } from '@proto/lexicon/v1/model';

function file(places: Map<number, Located>, located: Located): void {
  places.set(partOf(located).id, located);
  if (located.note) return;
  const { synset, literal } = located;
  for (const note of (literal ?? synset).notes) file(places, { ...located, note });
  if (!literal) for (const each of synset.literals) file(places, { synset, literal: each });
}

/** Finds an object in a record without going through it, but for the first time. */
export class PartIndex {
  private readonly records = new WeakMap<Synset, Map<number, Located>>();

  locate(synset: Synset, id: number): Located | undefined {
    let places = this.records.get(synset);
    if (!places) {
      this.records.set(synset, (places = new Map<number, Located>()));
      file(places, { synset });
    }
    return places.get(id);
  }

  added(located: Located): void {
    const places = this.records.get(located.synset);
    if (places) file(places, located);
  }

  removed(synset: Synset, part: Literal | Note): void {
    for (const id of idsOf(part)) this.records.get(synset)?.delete(id);
  }
}
