import type { InputFile } from '@libs/platform/files/input-file';
import { streamLines } from '@libs/platform/files/text';
import type { FormTable } from './form-table';
import { cellsOf, isEmptyRow, isTorn } from './list-cells';
import { type Layout, layoutOf } from './list-layout';
import { FLAWS, type ReadContext } from './reading';
import { tagReader } from './tags';

/** The layout is found from about so much of the file. */
const SAMPLE_LENGTH = 2 ** 19;
const NO_TAG = /^[_-]?$/;

type RowReader = (line: string, number: number) => void;

function rowReader(
  file: string,
  layout: Layout,
  sample: readonly string[],
  table: FormTable,
  { flaws }: ReadContext,
): RowReader {
  const { separator, header, width } = layout;
  const posOf = tagReader(new Set(sample.map((line) => cellsOf(line, separator)[layout.tag])));
  let note =
    layout.order === 'lemma first'
      ? FLAWS.lemmaFirst
      : layout.order === 'doubtful' && FLAWS.doubtfulOrder;
  // With these, a cell too many may be part of a word. Semicolons also divide UniMorph's tags.
  const isStrict = separator === ' ' || separator === ',' || layout.tag < 0;
  return (line, number) => {
    if (isEmptyRow(line) || line === sample[header]) return;
    const cells = cellsOf(line, separator);
    if (cells.length === 0) return;
    const place = { file, line: number };
    const [form, lemma, tag = ''] = [layout.form, layout.lemma, layout.tag].map((at) => cells[at]);
    const isTooWide = isStrict && separator !== '\t' && cells.length > width;
    if (number <= header || !form || !lemma || isTooWide || isTorn(form) || isTorn(lemma)) {
      return flaws.add(FLAWS.faultyRow, place, line);
    }
    if (note) flaws.add(note, place, `the form ${form}, of the lemma ${lemma}`);
    note = false;
    const pos = NO_TAG.test(tag) ? '' : posOf(tag);
    if (pos === undefined) flaws.add(FLAWS.unknownTag, place, tag);
    const meant = lemma === '=' ? form : lemma === '_' ? '' : lemma;
    table.add({ form, lemma: meant, pos: pos ?? '', count: 0 }, place);
  };
}

/** Reads rows of a form, its lemma and perhaps a tag. Returns false if the file is no such list. */
export async function readFormList(
  file: InputFile,
  table: FormTable,
  context: ReadContext,
): Promise<boolean> {
  const sample: string[] = [];
  let sampled = 0;
  let read: RowReader | undefined;

  function begin(): boolean {
    const layout = layoutOf(sample);
    if (!layout) return false;
    read = rowReader(file.name, layout, sample, table, context);
    for (const [at, line] of sample.entries()) read(line, at + 1);
    return true;
  }

  const steps = streamLines(file, context, (line, number) => {
    if (read) return read(line, number);
    sample.push(line);
    sampled += line.length + 1;
  });
  while (!(await steps.next()).done) {
    if (read || sampled < SAMPLE_LENGTH || begin()) continue;
    await steps.return(undefined);
    return false;
  }
  return read !== undefined || begin();
}
