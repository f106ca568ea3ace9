import { hasVerdict } from '@libs/corpus/judgements';
import type { Analysis } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { Glossary } from '../analysis/glossary';
import { type Entry, givenLemma, joined, lookUp } from '../analysis/lookup';
import { likelyMultiwords, multiwordsIn } from '../analysis/multiwords';
import { hasContent } from '../analysis/stops';
import type { StoredCorpus } from '../model/layers';
import { sentenceMessage, type StoredSentence, type StoredUnit } from '../model/sentence';

export interface Item {
  readonly sentence: StoredSentence;
  readonly unit: StoredUnit;
}

/** Gives the units that have no fitting sense, or are open and have a word that the wordnet lacks. */
type GapFinder = <Each extends Item>(
  items: readonly Each[],
) => Promise<(Each & Pick<Entry, 'lemma' | 'pos'>)[]>;

export async function gapFinder(
  analysis: Analysis,
  { language, imported }: StoredCorpus,
): Promise<GapFinder> {
  const glossary = new Glossary(analysis);
  const functionWords = await learntFunctionWords(analysis);
  const isOpen = ({ unit }: Item): boolean => !hasVerdict(unit.judgement);

  return async (items) => {
    const entries = await glossary.entriesOf(items);
    const found = items
      .map((item, at) => ({ ...item, ...entries[at] }))
      .filter(
        (item) =>
          !isOpen(item) ||
          (!item.covered && hasContent(givenLemma(item) || joined(item), language, functionWords)),
      );
    // The sentence tells more of a word that has no lemma: `Kong` is no gap after `Hong`.
    const plain = found.filter((item) => !givenLemma(item));
    if (plain.length === 0) return found;
    const sentences = [...new Set(plain.filter(isOpen).map(({ sentence }) => sentence))];
    const proposals = await multiwordsIn(
      analysis,
      sentences.map((each) => sentenceMessage(each, imported)),
    );
    const inMultiword = ({ sentence, unit }: Item): boolean =>
      likelyMultiwords(proposals.filter(({ sentenceId }) => sentenceId === sentence.id)).some(
        ({ tokenIds }) => tokenIds.includes(unit.tokenIds[0]),
      );
    const inContext = (await lookUp(analysis, plain)).entries.filter(
      (item) => !isOpen(item) || !inMultiword(item),
    );
    return [...found.filter((item) => givenLemma(item)), ...inContext];
  };
}
