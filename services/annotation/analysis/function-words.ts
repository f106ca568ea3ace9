import { languageOf } from '@libs/text/languages';
import { type Analysis, learningOf } from './analysis';
import { verdictsOn } from './lessons';

/** A word that the wordnet has takes this many marks, and as many for each sense that it was given. */
const MARKS_AGAINST_WORDNET = 3;

/**
 * The function words that treebanks and people's marks have taught, in lower case. A language with a
 * tagger learns none: there, the sentence decides.
 */
export async function learntFunctionWords(analysis: Analysis): Promise<Set<string>> {
  const { db, senses, wordnet, language, minRevision, call } = analysis;
  if (languageOf(language).tag) return new Set();
  const { forms } = await senses.getFunctionWords(
    { wordnet, minRevision, learning: learningOf(analysis) },
    call,
  );
  const verdicts = await verdictsOn(db, analysis, forms);
  const listed = new Set(forms);
  const { words } = await senses.findLiterals({ wordnet, words: [...verdicts.keys()] }, call);
  const literals = new Set(words);
  for (const [form, { senses: chosen, marks }] of verdicts) {
    const enough =
      literals.has(form) && !listed.has(form)
        ? MARKS_AGAINST_WORDNET * Math.max(1, chosen)
        : chosen + 1;
    if (marks >= enough) listed.add(form);
    else listed.delete(form);
  }
  return listed;
}
