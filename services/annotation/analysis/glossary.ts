import type { Analysis } from './analysis';
import { type Entry, lookUp, type UnitInSentence } from './lookup';
import { wordingsIn } from './wordings';

/** Looks units up during one pass over a corpus: out of context, and each distinct word only once. */
export class Glossary {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly analysis: Analysis) {}

  /** One entry for each unit. Units that read the same get the same object. */
  async entriesOf(items: readonly UnitInSentence[]): Promise<Entry[]> {
    const sentences = new Set(items.map(({ sentence }) => sentence));
    const wordings = new Map([...sentences].map((each) => [each, wordingsIn(each.tokens)]));
    const keys = items.map(({ sentence, unit }) => wordings.get(sentence)?.(unit) ?? '');
    const unknown = new Map<string, UnitInSentence & { key: string }>();
    for (const [at, key] of keys.entries()) {
      if (!this.entries.has(key))
        unknown.set(key, { sentence: items[at].sentence, unit: items[at].unit, key });
    }
    if (unknown.size > 0) {
      const { entries } = await lookUp(this.analysis, [...unknown.values()], { untagged: true });
      // The sentences are left out, or the glossary would hold the whole corpus.
      for (const { key, sentence, unit, ...entry } of entries) this.entries.set(key, entry);
    }
    return keys.flatMap((key) => this.entries.get(key) ?? []);
  }
}
