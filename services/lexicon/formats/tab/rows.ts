import { type InputFile, type Place, unreadableAt } from '@libs/platform/files/input-file';
import { forEachLine } from '@libs/platform/files/text';
import { canonicalLanguage } from '@libs/wordnet/text';
import type { ReadContext } from '../reading/context';
import { FLAWS } from '../reading/flaw-kinds';
import { cellsOf } from './cells';

export const GAP = 'GAP!';
export const PSEUDOGAP = 'PSEUDOGAP!';
/** The columns of a `pron` row after the word and the pronunciation. */
export const PRONUNCIATION_COLUMNS = ['variety', 'audio', 'notation'];

const TYPES = ['lemma', 'def', 'exe', 'count', 'pron'];

export interface Header {
  readonly label: string;
  readonly language: string;
  readonly url: string;
  readonly licence: string;
}

export interface Row extends Place {
  /** `offset-pos`. */
  readonly id: string;
  /** The type's prefix; empty for none. */
  readonly language: string;
  /** The row's type with any subtype, such as `lemma:root`. */
  readonly type: string;
  /** At least one. */
  readonly values: string[];
}

export function isOffsetId(text: string): boolean {
  return /^\d{8}-[a-z]$/.test(text);
}

function parseHeader([first, language = '', url = '', licence = '']: string[]): Header | undefined {
  const label = first.slice(1).trim();
  const named = /^[a-z]{2,3}([-_]|$)/i.test(language) && canonicalLanguage(language);
  return named ? { label, language, url, licence } : undefined;
}

export async function readRows(
  file: InputFile,
  context: ReadContext,
): Promise<{ header?: Header; rows: Row[] }> {
  let header: Header | undefined;
  const rows: Row[] = [];
  await forEachLine(file, context, (whole, line, unended) => {
    const text = whole.trim();
    if (text === '') return;
    const cells = cellsOf(text);
    if (cells[0].startsWith('#')) return void (header ??= parseHeader(cells));
    const [id, fullType = '', ...values] = cells;
    const [first, ...rest] = fullType.split(':');
    const prefixed = rest.length > 0 && !TYPES.includes(first);
    const [language, type] = prefixed ? [first, rest.join(':')] : ['', fullType];
    const place = { file: file.name, line };
    if (unended && /^"?\d[^\t]*(\t[^\t]*)?$/.test(whole)) {
      throw unreadableAt(place, 'The file is cut short in the middle of a row.');
    }
    if (!isOffsetId(id) || type === '') return context.flaws.add(FLAWS.faultyRow, place, text);
    rows.push({ file: file.name, line, id, language, type, values: values.length ? values : [''] });
  });
  return { header, rows };
}
