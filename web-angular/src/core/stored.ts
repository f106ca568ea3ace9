import { effect, signal, type WritableSignal } from '@angular/core';

/** Shared by the browser's tabs, or one tab's own. It goes by name, since reaching it may throw. */
type Area = 'localStorage' | 'sessionStorage';

/** Reads what `writeStored` wrote. Storage may be turned off, full or damaged. */
export function readStored<Value>(
  key: string,
  fallback: Value,
  area: Area = 'localStorage',
): Value {
  try {
    return (JSON.parse(window[area].getItem(`hydra.${key}`) ?? 'null') as Value | null) ?? fallback;
  } catch {
    return fallback;
  }
}

/** Keeps a JSON value in this browser, or removes it if undefined. Says whether that worked. */
export function writeStored(key: string, value: unknown, area: Area = 'localStorage'): boolean {
  try {
    if (value === undefined) window[area].removeItem(`hydra.${key}`);
    else window[area].setItem(`hydra.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** A signal that this browser remembers, the same in all its tabs. Needs an injection context. */
export function storedSignal<Value>(key: string, initial: Value): WritableSignal<Value> {
  const value = signal(readStored(key, initial));
  effect(() => writeStored(key, value()));
  effect((onCleanup) => {
    const follow = (event: StorageEvent): void => {
      if (event.key === `hydra.${key}`) value.set(readStored(key, initial));
    };
    addEventListener('storage', follow);
    onCleanup(() => removeEventListener('storage', follow));
  });
  return value;
}
