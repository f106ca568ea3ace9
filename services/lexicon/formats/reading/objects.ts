import type { Sort } from '@proto/lexicon/v1/model';
import { IntList } from './columns';

/** Hands out the ids of one wordnet's objects, from 1, and knows each one's sort and synset. */
export class ObjectTable {
  count = 0;
  synsetCount = 0;
  private readonly sorts = new IntList();
  private readonly places = new IntList();

  /** `owner` is the id of the object that it is part of; none for the synset that is added next. */
  add(sort: Sort, owner?: number): number {
    const id = ++this.count;
    this.sorts.set(id, sort);
    this.places.set(id, owner === undefined ? this.synsetCount++ : this.places.at(owner));
    return id;
  }

  sortOf(id: number): Sort {
    return this.sorts.at(id);
  }

  /** The place of the object's synset among the synsets. */
  placeOf(id: number): number {
    return this.places.at(id);
  }
}
