import { quote } from '@libs/mlwn/formula';

/** The formula for a wordnet's synsets that some unit of the corpora has as its sense. */
export function usedSynsetsFormula(wordnet: string): string {
  return `wordnet(${quote(wordnet)}) & tagged(>0)`;
}
