import { withoutMarks, wordKey } from '@libs/wordnet/text';
import type { WordForm } from '@proto/lexicon/v1/morphology';
import { IntList } from '../graph/collections/int-list';
import { TextTable } from '../graph/collections/text-table';

/** What a dictionary, a list or a treebank says that a form is. Either part may be empty. */
export type Analysis = Omit<WordForm, 'form'>;

/** Something that knows the lemmas of forms. Forms and lemmas are in lower case and without marks. */
export interface FormSource {
  analysesOf(form: string): Analysis[];
}

/** A form list or a treebank, in typed arrays, since one may have millions of rows. */
export class FormTable implements FormSource {
  /** The forms that have a part of speech which takes no sense, at least once. */
  readonly functional = new Set<string>();
  private readonly forms = new TextTable();
  private readonly names = new TextTable();
  /** By the code of a form: its newest row, counted from 1. */
  private readonly firstRow = new IntList();
  /** Four numbers a row: the codes of its lemma and part of speech, its count, and the next row. */
  private readonly rows = new IntList();

  constructor(private readonly language: string) {}

  add({ form, lemma, pos, count }: WordForm): void {
    const key = withoutMarks(wordKey(form, this.language));
    const code = this.forms.add(key);
    if (code === this.firstRow.length) this.firstRow.push(0);
    const lemmaCode = this.names.add(withoutMarks(wordKey(lemma, this.language)));
    for (const value of [lemmaCode, this.names.add(pos), count, this.firstRow.items[code]]) {
      this.rows.push(value);
    }
    this.firstRow.items[code] = this.rows.length / 4;
    if (isFunctional(pos) && /\p{L}/u.test(key)) this.functional.add(key);
  }

  analysesOf(form: string): Analysis[] {
    const code = this.forms.find(form);
    const analyses: Analysis[] = [];
    for (let row = code < 0 ? 0 : this.firstRow.items[code]; row > 0;) {
      const [lemma, pos, count, next] = this.rows.items.subarray(4 * row - 4, 4 * row);
      analyses.push({ lemma: this.names.at(lemma), pos: this.names.at(pos), count });
      row = next;
    }
    return analyses;
  }

  /** Up to `most` forms, spread evenly. */
  *sample(most: number): Generator<string> {
    const step = Math.ceil(this.forms.length / most);
    for (let code = 0; code < this.forms.length; code += step) yield this.forms.at(code);
  }
}

export function isFunctional(pos: string): boolean {
  return pos !== '' && !['n', 'v', 'a', 'b'].includes(pos);
}
