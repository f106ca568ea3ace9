import { type AffixFile, splitAtSlash, stemAmong } from './affix-file';
import type { Flags } from './flags';
import { keyOf } from './spelling';

/** A line of a `.dic`. */
export interface Entry {
  readonly flags: Flags;
  /** Absent if it is the entry's key, composed. Such entries with the same flags are one object. */
  readonly spelling?: string;
  /** The entry's `st:` field. */
  readonly stem?: string;
}

/** A word may have spaces, so only a tab, a field's name or a comment ends it. */
const FIELDS = /\t| [^\s:]{2}:| #/;

/** Whether a line of a `.dic` is more than a comment. */
export function isEntry(line: string): boolean {
  return /^[^\s#]/.test(line);
}

/** The entries of a `.dic`, by their keys. */
export class Stems {
  private readonly entries = new Map<string, Entry | Entry[]>();
  private readonly shared = new Map<Flags, Entry>();

  constructor(private readonly file: AffixFile) {}

  add(line: string): void {
    if (!isEntry(line)) return;
    const { flags: reader, withoutIgnored, aliasedStems } = this.file;
    const cut = line.search(FIELDS);
    const [word, afterSlash] = splitAtSlash(cut < 0 ? line : line.slice(0, cut));
    const [written, ...others] = afterSlash.split(' ');
    const fields = cut < 0 ? others : [...others, ...line.slice(cut + 1).split(/[ \t]+/)];
    const stem = stemAmong(fields) ?? aliasedStems[Number(fields.find(Boolean)) - 1];
    const spelling = withoutIgnored(word.trimEnd());
    const key = keyOf(spelling);
    if (key === '') return;

    const plain = this.withFlags(reader.set(written));
    const isPlain = stem === undefined && spelling === key.normalize();
    const entry = isPlain ? plain : { flags: plain.flags, spelling, stem };
    const earlier = this.entries.get(key);
    if (Array.isArray(earlier)) earlier.push(entry);
    else this.entries.set(key, earlier ? [earlier, entry] : entry);
  }

  find(key: string): readonly Entry[] | undefined {
    const found = this.entries.get(key);
    return found && (Array.isArray(found) ? found : [found]);
  }

  private withFlags(flags: Flags): Entry {
    let entry = this.shared.get(flags);
    if (!entry) this.shared.set(flags, (entry = { flags }));
    return entry;
  }
}
