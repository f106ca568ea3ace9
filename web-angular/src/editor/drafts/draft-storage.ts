// A draft goes to local storage at every change, since a tab may end without warning. Its tab holds
// a lock on its key, which the browser frees however the tab ends; the author's next tab takes it up.
import { randomKey } from '../../core/random-key';
import { readStored, storedKeys, writeStored } from '../../core/stored';
import type { Draft } from './draft';

/** In session storage: the key of this tab's draft, for after a reload. */
const OWN_KEY = 'editor.draft';
/** The lock of a page that has just ended may take a moment to come free. */
const LOCK_WAIT_MS = 3_000;
/** Where there are no locks, a draft that is unchanged for this long counts as left behind. */
const LEFT_AFTER_MS = 60 * 60_000;

/** Pages served over plain HTTP have none, except on localhost. */
const locks = navigator.locks as LockManager | undefined;

interface Kept {
  readonly draft: Draft;
  /** For where there are no locks: when it was last changed, or 0 once its tab has left it. */
  readonly at: number;
}

export class DraftStorage {
  private held?: { readonly key: string; readonly draft: Draft };
  /** Aborting it ends the search for a draft, or frees the one held. */
  private claim = new AbortController();

  /**
   * Looks for the draft that this tab had, or else one that the author left behind. `found` has to
   * `keep` it. The search ends when any draft is kept.
   */
  async take(author: string, found: (draft: Draft) => void): Promise<void> {
    this.leave();
    const { signal } = this.claim;
    const own = readStored(OWN_KEY, '', 'sessionStorage');
    const move = (key: string): void => {
      const kept = readStored<Kept | undefined>(key, undefined);
      if (!kept || signal.aborted) return;
      if (!locks && key !== own && Date.now() - kept.at < LEFT_AFTER_MS) return;
      writeStored(key, undefined);
      found(kept.draft);
    };
    const keys = storedKeys(prefixOf(author));
    if (keys.includes(own)) await whenFree(own, move);
    await Promise.all(keys.filter((key) => key !== own).map((key) => whenFree(key, move)));
  }

  /** Says whether the browser has kept it. */
  keep(author: string, draft: Draft | undefined): boolean {
    if (draft) {
      this.held = { key: this.held?.key ?? this.hold(author), draft };
      return writeStored(this.held.key, { draft, at: Date.now() } satisfies Kept);
    }
    if (this.held) writeStored(this.held.key, undefined);
    this.release();
    return true;
  }

  /** Leaves the draft for whichever tab comes next. */
  leave(): void {
    const { held } = this;
    if (held && !locks) writeStored(held.key, { draft: held.draft, at: 0 } satisfies Kept);
    this.release();
  }

  private hold(author: string): string {
    this.release();
    const key = prefixOf(author) + randomKey();
    const released = new Promise((resolve) => this.claim.signal.addEventListener('abort', resolve));
    locks?.request(key, () => released).catch(() => undefined);
    writeStored(OWN_KEY, key, 'sessionStorage');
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

/** Calls `use`, unless a tab that is still open holds the key. */
async function whenFree(key: string, use: (key: string) => void): Promise<void> {
  if (!locks) return use(key);
  const signal = AbortSignal.timeout(LOCK_WAIT_MS);
  try {
    await locks.request(key, { signal }, () => use(key));
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
