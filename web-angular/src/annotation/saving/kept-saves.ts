import { Change } from '@proto/annotation/v1/annotation';
import {
  type BrowserStorage,
  type Unreadable,
  VersionedStorage,
} from '../../core/versioned-storage';
import type { Save } from './save-queue';

function readVersion1(json: unknown): Save | undefined {
  const save = json as Save;
  const changes = save.changes.map((change) => Change.fromPartial(change));
  // Encoding throws at a number or a time that is none.
  for (const change of changes) Change.encode(change);
  const whole =
    [save.key, save.label].every((text) => typeof text === 'string') &&
    [save.order, save.revision].every(Number.isInteger) &&
    changes.length > 0 &&
    changes.every(({ kind }) => kind);
  return whole ? { ...save, changes } : undefined;
}

/** One user's saves in local storage. Each has its own key, so tabs do not overwrite each other's. */
export class KeptSaves {
  private readonly storage: VersionedStorage<Save>;
  private readonly prefix: string;

  constructor(user: string, storage?: () => BrowserStorage) {
    this.storage = new VersionedStorage([readVersion1], storage);
    this.prefix = `saves/${encodeURIComponent(user)}/`;
  }

  all(): Save[] {
    return this.storage.keys(this.prefix).flatMap((key) => this.storage.read(key) ?? []);
  }

  /** Says whether the browser has kept the save. */
  keep(save: Save): boolean {
    return this.storage.write(this.prefix + save.key, save);
  }

  forget(save: Save): void {
    this.storage.remove(this.prefix + save.key);
  }

  unreadable(): Unreadable {
    return this.storage.unreadable(this.prefix);
  }

  discardDamaged(): void {
    this.storage.discardDamaged(this.prefix);
  }
}
