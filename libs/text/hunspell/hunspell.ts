import { type AffixFile, readAffixFile } from './affix-file';
import { type Affix, AffixIndex, attach, type Stripped } from './affixes';
import { affixesOf, type Combination, makesWord } from './combination';
import { has } from './flags';
import { keyOf } from './spelling';
import { type Entry, Stems } from './stems';

/** Hunspell's own limit. */
const MAX_WORD_LENGTH = 100;
/** Real dictionaries stay far below this for any word. It keeps a degenerate one from hanging. */
const MAX_STEPS = 500_000;
const NO_AFFIX = [undefined];

/** One way in which the dictionary makes a word. */
interface Derivation {
  /** The word in the dictionary's case. */
  readonly form: string;
  readonly stem: string;
  readonly affixCount: number;
  readonly forbidden: boolean;
}

/** The state of one look-up. */
interface Search {
  readonly found: Derivation[];
  steps: number;
}

type Choices = { readonly [Place in keyof Combination]: readonly Affix[] };

/**
 * Finds stems with a Hunspell dictionary. It takes up to a prefix and two suffixes off a word without
 * regard to case, and where an entry is left, puts them on again by the rules. It reads no compounds.
 */
export class Hunspell {
  private readonly file: AffixFile;
  private readonly stems: Stems;
  private readonly prefixes: AffixIndex;
  private readonly suffixes: AffixIndex;
  /** The suffixes that may follow another. */
  private readonly outerSuffixes: AffixIndex;

  /** `affixes` is the whole `.aff`. */
  constructor(affixes: string) {
    this.file = readAffixFile(affixes);
    const { prefixes, suffixes, fullStrip } = this.file;
    const following = new Set<string>();
    for (const flags of new Set(suffixes.map(({ continuation }) => continuation))) {
      for (const flag of flags.split('')) following.add(flag);
    }
    const outer = suffixes.filter(({ flag }) => following.has(flag));
    this.stems = new Stems(this.file);
    this.prefixes = new AffixIndex('start', prefixes, fullStrip);
    this.suffixes = new AffixIndex('end', suffixes, fullStrip);
    this.outerSuffixes = new AffixIndex('end', outer, fullStrip);
  }

  /** Takes some whole lines of the `.dic`, without the count on its first. */
  addStems(lines: string): void {
    for (const line of lines.split(/[\r\n]+/)) this.stems.add(line);
  }

  /**
   * The stems of which the word is a form, in the dictionary's case and in NFC. Those that take the
   * fewest affixes come first, so a word that is a stem leads its own list.
   */
  stemsOf(word: string): string[] {
    if (word.length > MAX_WORD_LENGTH) return [];
    const found = this.derive(keyOf(this.file.withoutIgnored(this.file.convertInput(word))));
    const forbidden = new Set(found.filter((each) => each.forbidden).map(({ form }) => form));
    const stems = found
      .filter((each) => !each.forbidden && (each.affixCount === 0 || !forbidden.has(each.form)))
      .sort((a, b) => a.affixCount - b.affixCount)
      .map(({ stem }) => stem.normalize());
    return [...new Set(stems)];
  }

  private derive(word: string): Derivation[] {
    const search: Search = { found: [], steps: 0 };
    const starts: (Pick<Stripped, 'key'> & Partial<Stripped>)[] = [
      { key: word },
      ...this.prefixes.strip(word),
    ];
    for (const { key, affixes: prefix } of starts) {
      if (search.steps > MAX_STEPS) break;
      this.tryStem(search, key, { prefix });
      this.trySuffixes(search, key, { prefix });
      for (const outer of this.outerSuffixes.strip(key)) {
        if (++search.steps > MAX_STEPS) break;
        this.trySuffixes(search, outer.key, { prefix, outer: outer.affixes });
      }
    }
    return search.found;
  }

  private trySuffixes(search: Search, word: string, { prefix, outer }: Choices): void {
    for (const { key, affixes: suffix } of this.suffixes.strip(word)) {
      if (++search.steps > MAX_STEPS) return;
      this.tryStem(search, key, { prefix, suffix, outer });
    }
  }

  private tryStem(search: Search, key: string, choices: Choices): void {
    for (const entry of this.stems.find(key) ?? []) {
      const spelling = entry.spelling ?? key.normalize();
      for (const prefix of choices.prefix ?? NO_AFFIX) {
        for (const suffix of choices.suffix ?? NO_AFFIX) {
          if (++search.steps > MAX_STEPS) return;
          if (suffix && !has(entry.flags + (prefix?.continuation ?? ''), suffix.flag)) continue;
          for (const outer of choices.outer ?? NO_AFFIX) {
            search.steps++;
            const derivation = this.apply(entry, spelling, { prefix, suffix, outer });
            if (derivation) search.found.push(derivation);
          }
        }
      }
    }
  }

  private apply(entry: Entry, spelling: string, combination: Combination): Derivation | undefined {
    const { marks } = this.file;
    if (!makesWord(entry.flags, combination, marks)) return undefined;
    const affixes = affixesOf(combination);
    let form: string | undefined = spelling;
    for (const affix of affixes) {
      form = attach(form, affix);
      if (form === undefined) return undefined;
    }
    const forbidden = has(entry.flags, marks.forbidden);
    return { form, stem: entry.stem ?? spelling, affixCount: affixes.length, forbidden };
  }
}
