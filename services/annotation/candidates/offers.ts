import { mapPausing } from '@libs/platform/pause';
import type { Proposal } from '@proto/annotation/v1/annotation';
import type { Sentence } from '@proto/annotation/v1/model';
import type { Candidate } from '@proto/query/v1/sense';
import type { SynsetSummary } from '@proto/query/v1/summary';
import type { Analysis } from '../analysis/analysis';
import { type Entry, lookUp, type LookupOptions } from '../analysis/lookup';
import { multiwordFinder, multiwordsIn } from '../analysis/multiwords';
import type { StoredUnit } from '../model/sentence';
import type { Ranking, UnitToRank } from '../ranking/ranker';

export interface UnitToOffer {
  readonly sentence: Sentence;
  readonly unit: Pick<StoredUnit, 'tokenIds' | 'lemma' | 'sourceId'>;
}

export interface OfferedSense extends Candidate {
  /** How sure the ranking is of this sense, from 0 to 1. */
  readonly confidence: number;
  /** The tokens of the multiword, for a sense of one that the unit's word is likely part of. */
  readonly tokenIds?: readonly number[];
}

/** A unit's entry with its candidates ranked. */
export interface Offer extends UnitToOffer, Entry {
  readonly candidates: readonly OfferedSense[];
  /** What speaks for the first candidate. */
  readonly reasons: readonly string[];
  /** Whether a model is installed, and the ranking had to do without it. */
  readonly fallback?: boolean;
}

/** Ranks units, whose candidates reflect that revision of the lexicon. */
export type Rank = (units: readonly UnitToRank[], revision: number) => Promise<Ranking[]>;

export function toRank({
  sentence,
  unit,
  lemma,
  pos,
  candidates,
}: UnitToOffer & Entry): UnitToRank {
  return { sentence, tokenIds: unit.tokenIds, lemma, pos, candidates };
}

/** A unit that its file named, with an id or a lemma, is taken as it is. */
function mayJoin({ unit }: UnitToOffer): boolean {
  return unit.tokenIds.length === 1 && !unit.sourceId && !unit.lemma;
}

/** For each unit, the multiword that its word most likely belongs to, if there is one. */
async function leadingMultiwords(
  analysis: Analysis,
  items: readonly UnitToOffer[],
): Promise<(Proposal | undefined)[]> {
  const sentences = [...new Set(items.filter(mayJoin).map(({ sentence }) => sentence))];
  const proposals = new Map<number, Proposal[]>(sentences.map(({ id }) => [id, []]));
  for (const proposal of await multiwordsIn(analysis, sentences))
    proposals.get(proposal.sentenceId)?.push(proposal);
  const finders = new Map(
    sentences.map((each) => [each, multiwordFinder(proposals.get(each.id) ?? [], each)]),
  );
  return mapPausing(items, (item) =>
    mayJoin(item) ? finders.get(item.sentence)?.(item.unit.tokenIds[0]) : undefined,
  );
}

/** Looks units up and ranks their senses. Those of a likely multiword come before a word's own. */
export async function offersFor(
  analysis: Analysis,
  items: readonly UnitToOffer[],
  rank: Rank,
  options?: LookupOptions,
): Promise<{ offers: Offer[]; synsets: SynsetSummary[]; revision: number }> {
  const leading = await leadingMultiwords(analysis, items);
  const wholes = new Map<Proposal, UnitToOffer>();
  for (const [at, proposal] of leading.entries()) {
    if (proposal) wholes.set(proposal, { sentence: items[at].sentence, unit: proposal });
  }
  const { entries, synsets, revision } = await lookUp(
    analysis,
    [...items, ...wholes.values()],
    options,
  );
  const rankings = await rank(entries.map(toRank), revision);
  const ranked = await mapPausing(entries, (entry, at): Offer => {
    const { order, chances, reasons, fallback } = rankings[at];
    const candidates = order.map((index) => ({
      ...entry.candidates[index],
      confidence: chances[index],
    }));
    return { ...entry, candidates, reasons, fallback };
  });

  const wholeOffers = new Map(
    [...wholes.keys()].map((proposal, at) => [proposal, ranked[items.length + at]]),
  );
  const offers = leading.map((proposal, at): Offer => {
    const [own, whole] = [ranked[at], proposal && wholeOffers.get(proposal)];
    if (!proposal || !whole?.candidates.length) return own;
    const { tokenIds, likelihood, lemma } = proposal;
    return {
      ...own,
      covered: true,
      fallback: own.fallback || whole.fallback,
      reasons: [
        `likely part of “${lemma}”`,
        ...(whole.candidates.length > 1 ? whole.reasons.slice(0, 2) : []),
      ],
      candidates: [
        ...whole.candidates.map((each) => ({
          ...each,
          tokenIds,
          confidence: each.confidence * likelihood,
        })),
        ...own.candidates.map((each) => ({
          ...each,
          confidence: each.confidence * (1 - likelihood),
        })),
      ],
    };
  });
  return { offers, synsets, revision };
}
