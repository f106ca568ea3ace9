// Reads what an `.aff` says of forms. What it says of compounds and suggestions is passed over.
import type { Affix } from './affixes';
import { type Condition, parseCondition } from './condition';
import { FlagReader, type Flags } from './flags';
import { converting, ignoring } from './spelling';

/** The flags that mean something else than an affix. Each is empty if the file has none. */
export interface Marks {
  readonly needsAffix: Flags;
  readonly forbidden: Flags;
  readonly onlyInCompound: Flags;
  readonly circumfix: Flags;
}

export interface AffixFile {
  readonly flags: FlagReader;
  readonly marks: Marks;
  readonly prefixes: readonly Affix[];
  readonly suffixes: readonly Affix[];
  readonly fullStrip: boolean;
  /** For each AM line, the stem that it names. */
  readonly aliasedStems: readonly (string | undefined)[];
  readonly withoutIgnored: (text: string) => string;
  readonly convertInput: (word: string) => string;
}

type Fields = readonly string[];

/** The value of the `st:` among a stem's fields. */
export function stemAmong(fields: Fields): string | undefined {
  return fields.find((field) => field.startsWith('st:'))?.slice(3) || undefined;
}

/** Splits `word/flags`. A slash that comes first or after a backslash is part of the word. */
export function splitAtSlash(text: string): [word: string, flags: string] {
  let slash = text.indexOf('/', 1);
  while (slash > 0 && text[slash - 1] === '\\') slash = text.indexOf('/', slash + 1);
  const word = slash < 0 ? text : text.slice(0, slash);
  return [word.replaceAll('\\/', '/'), slash < 0 ? '' : text.slice(slash + 1)];
}

function linesByKeyword(text: string): Map<string, Fields[]> {
  const lines = new Map<string, Fields[]>();
  for (const line of text.replace(/^\ufeff/, '').split(/[\r\n]+/)) {
    const [keyword = '#', ...fields] = line.match(/[^ \t]+/g) ?? [];
    if (keyword.startsWith('#')) continue;
    const alike = lines.get(keyword) ?? [];
    alike.push(fields);
    lines.set(keyword, alike);
  }
  return lines;
}

function readAffixes(
  end: Affix['end'],
  lines: readonly Fields[],
  { flags, withoutIgnored }: Pick<AffixFile, 'flags' | 'withoutIgnored'>,
): Affix[] {
  const affixes: Affix[] = [];
  const conditions = new Map<string, Condition>();
  const continuations = new Map<string, Flags>();
  let group = { name: '', flag: '', crosses: false, left: 0 };
  for (const [name, strip, addition, condition = '.'] of lines) {
    if (addition === undefined) continue;
    // A heading, `SFX A Y 3`, differs from a rule only by its place.
    if (name !== group.name || (group.left <= 0 && /^[YN] \d+$/.test(`${strip} ${addition}`))) {
      group = { name, flag: flags.one(name), crosses: strip === 'Y', left: Number(addition) };
      continue;
    }
    group.left--;
    const [add, next] = splitAtSlash(addition);
    if (!conditions.has(condition)) conditions.set(condition, parseCondition(condition));
    if (!continuations.has(next)) continuations.set(next, flags.set(next));
    affixes.push({
      end,
      flag: group.flag,
      crosses: group.crosses,
      strip: strip === '0' ? '' : withoutIgnored(strip),
      add: add === '0' ? '' : withoutIgnored(add),
      condition: conditions.get(condition) ?? [],
      continuation: continuations.get(next) ?? '',
    });
  }
  return affixes;
}

/** A line that makes no sense is skipped. */
export function readAffixFile(text: string): AffixFile {
  const lines = linesByKeyword(text);
  const value = (keyword: string): string => lines.get(keyword)?.[0][0] ?? '';
  /** The first line of a table is its length. */
  const table = (keyword: string): Fields[] => lines.get(keyword)?.slice(1) ?? [];

  const aliases = table('AF').map(([alias = '']) => alias);
  const flags = new FlagReader(value('FLAG').toLowerCase(), aliases);
  const withoutIgnored = ignoring(value('IGNORE'));
  const conversions = table('ICONV').filter((fields) => fields.length >= 2);
  return {
    flags,
    marks: {
      needsAffix: flags.one(value('NEEDAFFIX') || value('PSEUDOROOT')),
      forbidden: flags.one(value('FORBIDDENWORD')),
      onlyInCompound: flags.one(value('ONLYINCOMPOUND')),
      circumfix: flags.one(value('CIRCUMFIX')),
    },
    prefixes: readAffixes('start', lines.get('PFX') ?? [], { flags, withoutIgnored }),
    suffixes: readAffixes('end', lines.get('SFX') ?? [], { flags, withoutIgnored }),
    fullStrip: lines.has('FULLSTRIP'),
    aliasedStems: table('AM').map(stemAmong),
    withoutIgnored,
    convertInput: converting(new Map(conversions.map(([from, to]) => [from, to]))),
  };
}
