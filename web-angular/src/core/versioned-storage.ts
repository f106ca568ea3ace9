// Unsaved work in local storage outlives the release that wrote it, and tabs of several releases may
// be open at once. So a value's version is part of its key: `hydra.KEY` is version 1, and
// `hydra.v2/KEY` version 2. The releases that know no versions take every value under their keys for
// version 1; they never meet a later one, and so can neither misread nor remove it.

/** Gives today's value for the JSON of one version. Undefined, or an error, says that it is damaged. */
export type VersionReader<Value> = (json: unknown) => Value | undefined;

export type BrowserStorage = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

/** How many values cannot be read. The user has to be told of them. */
export interface Unreadable {
  /** Written by a later release. A reload of the page may bring that release. */
  readonly newer: number;
  readonly damaged: number;
}

interface Entry {
  readonly key: string;
  readonly version: number;
}

/** Values of one kind. What cannot be read stays as it is, until `discardDamaged`. */
export class VersionedStorage<Value> {
  /**
   * @param readers One for each version, from 1. Values are written in the last version.
   * @param storage A function, since reaching local storage throws where it is turned off.
   */
  constructor(
    private readonly readers: readonly VersionReader<Value>[],
    private readonly storage: () => BrowserStorage = () => localStorage,
  ) {}

  /** The keys that start with the prefix and hold a value that can be read. */
  keys(prefix: string): string[] {
    const readable = this.entries(prefix).filter((entry) => this.valueAt(entry) !== undefined);
    return [...new Set(readable.map(({ key }) => key))];
  }

  /** The key's value, from the latest version of it that can be read. */
  read(key: string): Value | undefined {
    return this.versionsOf(key)
      .map((entry) => this.valueAt(entry))
      .findLast((value) => value !== undefined);
  }

  /** Says whether the value is kept: not if storage is off or full, or its place holds a damaged one. */
  write(key: string, value: Value): boolean {
    const entry = { key, version: this.readers.length };
    if (this.isDamaged(entry)) return false;
    try {
      this.storage().setItem(nameOf(entry), JSON.stringify(value));
    } catch {
      return false;
    }
    this.removeReadable(this.versionsOf(key).slice(0, -1));
    return true;
  }

  remove(key: string): void {
    this.removeReadable(this.versionsOf(key));
  }

  unreadable(prefix: string): Unreadable {
    const entries = this.entries(prefix);
    return {
      newer: entries.filter(({ version }) => version > this.readers.length).length,
      damaged: entries.filter((entry) => this.isDamaged(entry)).length,
    };
  }

  /** For when the user has been told of the damaged values, and gives them up. */
  discardDamaged(prefix: string): void {
    for (const entry of this.entries(prefix)) {
      if (this.isDamaged(entry)) this.storage().removeItem(nameOf(entry));
    }
  }

  private removeReadable(entries: readonly Entry[]): void {
    for (const entry of entries) {
      if (this.valueAt(entry) !== undefined) this.storage().removeItem(nameOf(entry));
    }
  }

  private versionsOf(key: string): Entry[] {
    return this.readers.map((_, index) => ({ key, version: index + 1 }));
  }

  private isDamaged(entry: Entry): boolean {
    return this.textAt(entry) !== undefined && this.valueAt(entry) === undefined;
  }

  private valueAt(entry: Entry): Value | undefined {
    const text = this.textAt(entry);
    try {
      return text === undefined ? undefined : this.readers[entry.version - 1](JSON.parse(text));
    } catch {
      return undefined;
    }
  }

  /** Undefined for a version without a reader, which nothing here may touch. */
  private textAt(entry: Entry): string | undefined {
    if (entry.version > this.readers.length) return undefined;
    return this.reached()?.getItem(nameOf(entry)) ?? undefined;
  }

  private entries(prefix: string): Entry[] {
    const storage = this.reached();
    return Array.from({ length: storage?.length ?? 0 }, (_, index) => storage?.key(index) ?? '')
      .flatMap((name) => entryOf(name) ?? [])
      .filter(({ key }) => key.startsWith(prefix));
  }

  private reached(): BrowserStorage | undefined {
    try {
      return this.storage();
    } catch {
      return undefined;
    }
  }
}

function nameOf({ key, version }: Entry): string {
  return version === 1 ? `hydra.${key}` : `hydra.v${version}/${key}`;
}

function entryOf(name: string): Entry | undefined {
  const match = /^hydra\.(?:v(?<version>\d+)\/)?(?<key>.+)$/s.exec(name);
  const { key, version = '1' } = (match?.groups ?? {}) as Partial<Record<string, string>>;
  return key === undefined ? undefined : { key, version: Number(version) };
}
