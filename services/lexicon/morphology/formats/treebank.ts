// CoNLL-U, and the formats that declare its columns, such as cupt.
import { excerpt, type InputFile, unreadableAt } from '@libs/platform/files/input-file';
import { forEachLine } from '@libs/platform/files/text';
import type { FormTable } from './form-table';
import { FLAWS, type ReadContext } from './reading';
import { posOfTag } from './tags';

const USUAL_COLUMNS = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'.split(' ');
const DECLARATION = /^#\s*global\.columns\s*=(.*)/;

function cellsOf(line: string): string[] {
  return line.split(line.includes('\t') ? '\t' : / +/).map((cell) => cell.trim());
}

/** A numbered table of forms has neither a declaration nor a head in its seventh column. */
export function isTreebank(head: string): boolean {
  return head.split('\n').some((text) => {
    const line = text.trim();
    const cells = cellsOf(line);
    const isRow = cells.length >= 8 && /^\d+$/.test(cells[0]) && /^(\d+|_)$/.test(cells[6]);
    return DECLARATION.test(line) || (isRow && (line.includes('\t') || cells.length === 10));
  });
}

/** Counts the words of a treebank. Ranges and empty nodes are not words of the text. */
export function readTreebank(
  file: InputFile,
  table: FormTable,
  context: ReadContext,
): Promise<void> {
  let columns = USUAL_COLUMNS;
  return forEachLine(file, context, (text, number) => {
    const line = text.trim();
    const place = { file: file.name, line: number };
    if (line === '' || line.startsWith('#')) {
      columns = DECLARATION.exec(line)?.[1].trim().split(/\s+/) ?? columns;
      if (columns.includes('FORM')) return;
      throw unreadableAt(place, 'The declared columns lack FORM.');
    }
    const cells = cellsOf(line);
    // Between spaces, a cell too many may be half of a form.
    if (cells.length < columns.length || (cells.length > columns.length && !line.includes('\t'))) {
      const cause = `A row has ${columns.length} columns between tabs, but this one has ${cells.length}.`;
      throw unreadableAt(place, cause);
    }
    const cell = (name: string): string => cells[columns.indexOf(name)] ?? '';
    const [id, form, lemma, tag] = ['ID', 'FORM', 'LEMMA', 'UPOS'].map(cell);
    if (/^\d+[-.]\d+$/.test(id)) return;
    if (!/^\d*$/.test(id)) {
      throw unreadableAt(place, `"${excerpt(id)}" is not the id of a word, so this is no row.`);
    }
    if (form === '') return context.flaws.add(FLAWS.faultyRow, place, line);
    const pos = tag === '_' || tag === '' ? '' : posOfTag(tag);
    if (pos === undefined) context.flaws.add(FLAWS.unknownTag, place, tag);
    table.add({ form, lemma: lemma === '_' ? '' : lemma, pos: pos ?? '', count: 1 }, place);
  });
}
