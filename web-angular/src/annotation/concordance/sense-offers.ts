// The senses that several lines could be given together, and the changes that give them one.
import { fold } from '@libs/wordnet/text';
import type { CandidateList, Change } from '@proto/annotation/v1/annotation';
import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { decided, replace, senseOf } from '@libs/corpus/unit-edits';

export interface OfferedLine {
  readonly line: ConcordanceLine;
  readonly list: CandidateList;
}

export interface SenseOffer {
  readonly synset: SynsetSummary;
  /** How many of the lines have a word of this synset. */
  readonly fits: number;
  /** How many of the lines have this sense now. */
  readonly present: number;
}

/**
 * The lines' senses: first those that fit the most lines, then those of their part of speech, as
 * ranked.
 */
export function offersFor(
  lines: readonly OfferedLine[],
  synsets: readonly SynsetSummary[],
): SenseOffer[] {
  const byId = new Map(synsets.map((synset) => [synset.id, synset]));
  const all = [
    ...lines.flatMap(({ list }) => list.candidates),
    ...lines.flatMap(({ list }) => list.others),
  ];
  const [fits, present] = [new Map<number, number>(), new Map<number, number>()];
  const count = (
    counts: Map<number, number>,
    senses: readonly { synsetId: number }[] = [],
  ): void => {
    for (const { synsetId } of senses) counts.set(synsetId, (counts.get(synsetId) ?? 0) + 1);
  };
  count(fits, all);
  for (const { line } of lines) count(present, line.unit?.judgement?.senses);
  return [...fits]
    .flatMap(([id, fitting]) => {
      const synset = byId.get(id);
      return synset ? [{ synset, fits: fitting, present: present.get(id) ?? 0 }] : [];
    })
    .sort((a, b) => b.fits - a.fits);
}

/** Each line takes the synset's literal for its own word, if there is one. Its comment stays. */
export function changesGiving(synset: SynsetSummary, lines: readonly OfferedLine[]): Change[] {
  return lines.flatMap(({ line: { unit, place, gold }, list }) => {
    if (!unit || !place) return [];
    const literalId =
      [...list.candidates, ...list.others].find(({ synsetId }) => synsetId === synset.id)
        ?.literalId ?? synset.literals.find(({ word }) => fold(word) === fold(list.lemma))?.id;
    const after = decided(unit, { senses: [senseOf(synset.id, literalId)], doubt: false });
    return [{ sentenceId: place.sentenceId, gold, kind: replace([unit], [after]) }];
  });
}
