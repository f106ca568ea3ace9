/** A set of flags, one UTF-16 unit for each, however the files write them. */
export type Flags = string;

const MAX_FLAGS = 2 ** 16;

/** Reads flags as the `.aff`'s FLAG and AF lines say that they are written. */
export class FlagReader {
  private readonly units = new Map<string, string>();
  private readonly aliases: readonly Flags[];

  constructor(
    private readonly notation: string,
    aliases: readonly string[],
  ) {
    this.aliases = aliases.map((alias) => this.spelledOut(alias));
  }

  /** A flag that a line of the `.aff` defines. */
  one(text: string): Flags {
    return this.spelledOut(text).slice(0, 1);
  }

  /** What follows the slash of a stem or an affix. */
  set(text: string): Flags {
    if (this.aliases.length === 0) return this.spelledOut(text);
    return this.aliases[parseInt(text, 10) - 1] ?? '';
  }

  private spelledOut(text: string): Flags {
    return this.names(text)
      .map((name) => this.unitOf(name))
      .join('');
  }

  private names(text: string): string[] {
    if (this.notation === 'long') return text.match(/../gsu) ?? [];
    if (this.notation !== 'num') return [...text];
    return (text.match(/\d+/g) ?? []).map((digits) => String(Number(digits)));
  }

  private unitOf(name: string): string {
    let unit = this.units.get(name);
    if (unit === undefined && this.units.size < MAX_FLAGS) {
      this.units.set(name, (unit = String.fromCharCode(this.units.size)));
    }
    return unit ?? '';
  }
}

/** `flag` is empty where the `.aff` defines none for the purpose. */
export function has(flags: Flags, flag: Flags): boolean {
  return flag !== '' && flags.includes(flag);
}
