// Finds a Hunspell dictionary's two files among others.
import { type InputFile, unreadableAt } from '@libs/platform/files/input-file';
import { invalid } from '../../wording/refusals';

/** A file with the start of its text. */
export interface PeekedFile extends InputFile {
  readonly head: string;
}

export interface Dictionary {
  readonly aff: InputFile;
  readonly dic: InputFile;
}

const AFFIX_LINE = /^([PS]FX[ \t]+\S+[ \t]+[YN][ \t]+\d+|SET[ \t]+(UTF-8|ISO-?8859-\d+)\s*$)/m;
/** The first line of a `.dic` is about how many stems it has. */
export const COUNT_LINE = /^\s*\d+[ \t]*(\t\d+|#.*)?$/;

const withoutEnding = ({ name }: InputFile): string => name.replace(/\.[^./]*$/, '').toLowerCase();

function isAff({ name, head }: PeekedFile): boolean {
  return /\.aff$/i.test(name) || AFFIX_LINE.test(head);
}

function isDic({ name, head }: PeekedFile): boolean {
  if (!COUNT_LINE.test(head.split('\n', 1)[0])) return false;
  return /\.dic$/i.test(name) || /^[^\s/]+\/\S/m.test(head);
}

/** Undefined if none of the files is part of one. Half a dictionary is refused, and so are two. */
export function findDictionary(files: readonly PeekedFile[]): Dictionary | undefined {
  const affs = files.filter(isAff);
  const others = files.filter((file) => !affs.includes(file));
  const dics = others.filter(isDic);
  const byName = new Map(
    [...others.filter(({ name }) => /\.dic$/i.test(name)), ...dics].map((file) => [
      withoutEnding(file),
      file,
    ]),
  );
  const pairs = affs.flatMap((aff) => {
    const dic = byName.get(withoutEnding(aff));
    return dic ? [{ aff, dic }] : [];
  });
  if (pairs.length > 1) {
    const names = pairs.slice(0, 5).map(({ dic }) => dic.name);
    const list = `${names.join(', ')}${pairs.length > names.length ? ', …' : ''}`;
    throw invalid(`There are ${pairs.length} dictionaries: ${list}. Add one at a time.`);
  }
  if (pairs.length === 1) return pairs[0];
  if (affs.length === 1 && dics.length === 1) return { aff: affs[0], dic: dics[0] };
  const half = dics.at(0) ?? affs.at(0);
  if (!half) return undefined;
  const [own, missing] = dics.length > 0 ? ['stems', '.aff'] : ['affixes', '.dic'];
  throw unreadableAt(
    { file: half.name, line: 1 },
    `These are the ${own} of a Hunspell dictionary, but its ${missing} file is missing. Give both.`,
  );
}
