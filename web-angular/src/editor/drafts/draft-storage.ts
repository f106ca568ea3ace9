// A draft goes to local storage at every change, since a tab may end without warning. Its tab holds
// a lock on its key, which the browser frees however the tab ends; the author's next tab takes it up.
import { randomKey } from '../../core/random-key';
import {
  type BrowserStorage,
  type Unreadable,
  VersionedStorage,
} from '../../core/versioned-storage';
import type { Draft } from './draft';
import { DRAFT_READERS, type KeptDraft } from './kept-draft';

/** In session storage: the key of this tab's draft, for after a reload. */
const OWN_KEY = 'editor.draft';
/** The lock of a page that has just ended may take a moment to come free. */
const LOCK_WAIT_MS = 3_000;
/** Where there are no locks, a draft that is unchanged for this long counts as left behind. */
const LEFT_AFTER_MS = 60 * 60_000;

export interface Browser {
  readonly local: () => BrowserStorage;
  readonly session: () => BrowserStorage;
  /** Pages served over plain HTTP have no locks, except on localhost. */
  readonly locks?: LockManager;
}

export class DraftStorage {
  private readonly drafts: VersionedStorage<KeptDraft>;
  private readonly tab: VersionedStorage<string>;
  private readonly locks?: LockManager;
  private held?: { readonly key: string; readonly draft: Draft };
  /** Aborting it ends the search for a draft, or frees the one held. */
  private claim = new AbortController();

  constructor({ local, session, locks }: Browser) {
    this.drafts = new VersionedStorage(DRAFT_READERS, local);
    this.tab = new VersionedStorage([String], session);
    this.locks = locks;
  }

  /**
   * Looks for the draft that this tab had, or else one that the author left behind. `found` has to
   * `keep` it. The search ends when any draft is kept.
   */
  async take(author: string, found: (draft: Draft) => void): Promise<void> {
    this.leave();
    const { signal } = this.claim;
    const own = this.tab.read(OWN_KEY) ?? '';
    const move = (key: string): void => {
      const kept = this.drafts.read(key);
      if (!kept || signal.aborted) return;
      if (!this.locks && key !== own && Date.now() - kept.at < LEFT_AFTER_MS) return;
      this.drafts.remove(key);
      found(kept.draft);
    };
    const keys = this.drafts.keys(prefixOf(author));
    if (keys.includes(own)) await this.whenFree(own, move);
    await Promise.all(keys.filter((key) => key !== own).map((key) => this.whenFree(key, move)));
  }

  /** Stores this tab's draft, or removes it if undefined. Says whether the browser has kept it. */
  keep(author: string, draft: Draft | undefined): boolean {
    if (draft) {
      this.held = { key: this.held?.key ?? this.hold(author), draft };
      return this.drafts.write(this.held.key, { draft, at: Date.now() });
    }
    if (this.held) this.drafts.remove(this.held.key);
    this.release();
    return true;
  }

  /** Leaves the draft for whichever tab comes next. */
  leave(): void {
    const { held } = this;
    if (held && !this.locks) this.drafts.write(held.key, { draft: held.draft, at: 0 });
    this.release();
  }

  /** How many of the author's drafts cannot be read. `take` leaves them where they are. */
  unreadable(author: string): Unreadable {
    return this.drafts.unreadable(prefixOf(author));
  }

  discardDamaged(author: string): void {
    this.drafts.discardDamaged(prefixOf(author));
  }

  /** Calls `use`, unless a tab that is still open holds the key. */
  private async whenFree(key: string, use: (key: string) => void): Promise<void> {
    if (!this.locks) return use(key);
    const signal = AbortSignal.timeout(LOCK_WAIT_MS);
    try {
      await this.locks.request(key, { signal }, () => use(key));
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  private hold(author: string): string {
    this.release();
    const key = prefixOf(author) + randomKey();
    const released = new Promise((resolve) => this.claim.signal.addEventListener('abort', resolve));
    this.locks?.request(key, () => released).catch(() => undefined);
    this.tab.write(OWN_KEY, key);
    return key;
  }

  private release(): void {
    this.held = undefined;
    this.claim.abort();
    this.claim = new AbortController();
  }
}

function prefixOf(author: string): string {
  return `drafts/${encodeURIComponent(author)}/`;
}
