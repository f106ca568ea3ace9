import type { BrowserStorage } from '../versioned-storage';

/** Local storage for tests outside a browser. */
export class MemoryStorage implements BrowserStorage {
  full = false;

  constructor(readonly items: Record<string, string> = {}) {}

  get length() {
    return Object.keys(this.items).length;
  }

  key(index: number) {
    return Object.keys(this.items)[index] ?? null;
  }

  getItem(name: string) {
    return this.items[name] ?? null;
  }

  setItem(name: string, text: string) {
    if (this.full) throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    this.items[name] = text;
  }

  removeItem(name: string) {
    Reflect.deleteProperty(this.items, name);
  }
}
