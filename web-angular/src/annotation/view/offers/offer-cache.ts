import { tokensOf } from '@libs/corpus/tokens';
import { unitAt } from '@libs/corpus/units';
import type { CandidateQuery, GetCandidatesResponse } from '@proto/annotation/v1/annotation';
import type { Sentence } from '@proto/annotation/v1/model';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { type Offer, offerOf } from './offer';

const MOST_KEPT = 400;

export interface Lookup extends CandidateQuery {
  /** The key in the cache, which differs whenever the unit's words do. */
  readonly key: string;
}

type Answer = GetCandidatesResponse & { readonly equivalents: ReadonlyMap<number, SynsetSummary> };

export function lookupOf(sentence: Sentence, tokenIds: readonly number[]): Lookup {
  const lemma = unitAt(sentence.units, tokenIds)?.lemma ?? '';
  const words = tokensOf(sentence.tokens, tokenIds).map((each) => [
    each.form,
    each.lemma,
    each.pos,
  ]);
  const key = JSON.stringify([sentence.id, tokenIds, lemma, words]);
  return { key, sentenceId: sentence.id, tokenIds: [...tokenIds], lemma };
}

/** Offers fetched ahead of need. An outdated one is still given out while its successor loads. */
export class OfferCache {
  private readonly offers = new Map<string, { offer: Offer; age: number }>();
  private readonly loading = new Map<string, { done: Promise<void>; age: number }>();
  private age = 0;

  constructor(private readonly fetch: (units: CandidateQuery[]) => Promise<Answer>) {}

  get({ key }: Lookup): Offer | undefined {
    return this.offers.get(key)?.offer;
  }

  /** Marks every offer as outdated, for when the lexicon or the ranking has changed. */
  outdate(): void {
    this.age++;
  }

  /** Marks those of the offers that were ranked without the model, and tells whether there are any. */
  outdateFallbacks(lookups: readonly Lookup[]): boolean {
    const plain = lookups
      .flatMap(({ key }) => this.offers.get(key) ?? [])
      .filter(({ offer }) => offer.candidates.some(({ suggestion }) => suggestion?.fallback));
    for (const kept of plain) kept.age = this.age - 1;
    return plain.length > 0;
  }

  /** Fetches, in one call, the offers that are missing or outdated and not on their way. */
  async load(lookups: readonly Lookup[]): Promise<void> {
    const { age } = this;
    const needed = lookups.filter(
      ({ key }) => this.offers.get(key)?.age !== age && this.loading.get(key)?.age !== age,
    );
    if (needed.length > 0) {
      const load = { age, done: this.fetchAll(needed, age) };
      for (const { key } of needed) this.loading.set(key, load);
    }
    await Promise.all(lookups.flatMap(({ key }) => this.loading.get(key)?.done ?? []));
  }

  private async fetchAll(lookups: Lookup[], age: number): Promise<void> {
    try {
      const { lists, synsets, equivalents, revision } = await this.fetch(lookups);
      const byId = new Map(synsets.map((synset) => [synset.id, synset]));
      for (const [index, { key }] of lookups.entries()) {
        if ((this.offers.get(key)?.age ?? age) > age) continue;
        this.offers.delete(key);
        this.offers.set(key, { age, offer: offerOf(lists[index], byId, equivalents, revision) });
      }
      for (const key of [...this.offers.keys()].slice(0, -MOST_KEPT)) this.offers.delete(key);
    } finally {
      for (const { key } of lookups) {
        if (this.loading.get(key)?.age === age) this.loading.delete(key);
      }
    }
  }
}
