import type { Pacer } from '../pacer';
import type { Vocabulary } from '../words/vocabulary';
import { type FormTable, isFunctional } from './form-table';

/** A form is a function word if it is one in this share of its tagged uses. */
const FUNCTIONAL_SHARE = 0.9;

/** The forms that treebanks, lists and tagged corpora nearly always have as function words. */
export async function functionWordsIn(
  tables: readonly FormTable[],
  vocabulary: Vocabulary,
  pacer: Pacer,
): Promise<string[]> {
  const forms: string[] = [];
  await pacer.each(new Set(tables.flatMap(({ functional }) => [...functional])), (form) => {
    let [functional, tagged] = [0, 0];
    for (const { pos, count } of tables.flatMap((table) => table.analysesOf(form))) {
      if (pos) tagged += count || 1;
      if (isFunctional(pos)) functional += count || 1;
    }
    // A few uses do not outweigh the wordnet's having the word.
    const doubt = vocabulary.exactly(form).length > 0 ? 1 : 0;
    if (functional >= FUNCTIONAL_SHARE * (tagged + doubt)) forms.push(form);
  });
  return forms;
}
