import { type Condition, holdsAt } from './condition';
import type { Flags } from './flags';
import { keyOf } from './spelling';

/** One PFX or SFX rule: it takes `strip` from an end of a word, and puts `add` there. */
export interface Affix {
  readonly end: 'start' | 'end';
  readonly flag: Flags;
  /** Whether it combines with an affix at the other end. */
  readonly crosses: boolean;
  readonly strip: string;
  readonly add: string;
  readonly condition: Condition;
  /** The affixes that it allows in turn, and marks such as NEEDAFFIX. */
  readonly continuation: Flags;
}

/** A key with an affix taken off, and the rules that could have put it on. */
export interface Stripped {
  readonly key: string;
  readonly affixes: readonly Affix[];
}

/** The word with the affix, or undefined if the rule does not apply to it. */
export function attach(word: string, { end, strip, add, condition }: Affix): string | undefined {
  const fits = end === 'start' ? word.startsWith(strip) : word.endsWith(strip);
  if (!fits || !holdsAt(end, word, condition)) return undefined;
  return end === 'start'
    ? add + word.slice(strip.length)
    : word.slice(0, word.length - strip.length) + add;
}

/** The rules for one end of a word, by the keys of what they add and of what they strip. */
export class AffixIndex {
  private readonly rules = new Map<string, Map<string, Affix[]>>();
  private longest = 0;

  /** With `fullStrip`, an affix may be all of a word. */
  constructor(
    private readonly end: Affix['end'],
    affixes: readonly Affix[],
    private readonly fullStrip: boolean,
  ) {
    for (const affix of affixes) {
      const [add, strip] = [keyOf(affix.add), keyOf(affix.strip)];
      const byStrip = this.rules.get(add) ?? new Map<string, Affix[]>();
      const alike = byStrip.get(strip) ?? [];
      alike.push(affix);
      this.rules.set(add, byStrip.set(strip, alike));
      this.longest = Math.max(this.longest, add.length);
    }
  }

  /** Each way to take one affix off. */
  strip(key: string): Stripped[] {
    const found: Stripped[] = [];
    const atStart = this.end === 'start';
    const most = Math.min(this.longest, this.fullStrip ? key.length : key.length - 1);
    for (let length = 0; length <= most; length++) {
      const cut = atStart ? length : key.length - length;
      const byStrip = this.rules.get(atStart ? key.slice(0, cut) : key.slice(cut));
      if (!byStrip) continue;
      const rest = atStart ? key.slice(cut) : key.slice(0, cut);
      for (const [strip, affixes] of byStrip) {
        found.push({ key: atStart ? strip + rest : rest + strip, affixes });
      }
    }
    return found;
  }
}
