import { MemoryStorage } from './testing/memory-storage';
import { VersionedStorage } from './versioned-storage';

/** Tabs of two releases over one storage. Version 1 is `{ word }`, and version 2 `{ words }`. */
function tabs(items = {}) {
  const storage = new MemoryStorage(items);
  const first = (json) => (typeof json.word === 'string' ? json : undefined);
  const upgraded = (json) => first(json) && { words: [json.word] };
  const second = (json) => (Array.isArray(json.words) ? json : undefined);
  return {
    storage,
    older: new VersionedStorage([first], () => storage),
    newer: new VersionedStorage([upgraded, second], () => storage),
  };
}

describe('versioned values in local storage', () => {
  it('are read and written in version 1 as the releases without versions have them', () => {
    const { storage, older } = tabs({ 'hydra.notes/a': '{"word":"cat"}', 'hydra.other': '1' });
    expect([older.keys('notes/'), older.read('notes/a')]).toEqual([['notes/a'], { word: 'cat' }]);
    expect(older.write('notes/b', { word: 'dog' })).toBe(true);
    older.remove('notes/a');
    expect(storage.items).toEqual({ 'hydra.notes/b': '{"word":"dog"}', 'hydra.other': '1' });
  });

  it('are upgraded when read, and leave their old key only once the new one is written', () => {
    const { storage, newer } = tabs({ 'hydra.notes/a': '{"word":"cat"}' });
    expect(newer.read('notes/a')).toEqual({ words: ['cat'] });
    storage.full = true;
    expect(newer.write('notes/a', { words: ['cat', 'dog'] })).toBe(false);
    expect(storage.items).toEqual({ 'hydra.notes/a': '{"word":"cat"}' });
    storage.full = false;
    expect(newer.write('notes/a', { words: ['cat', 'dog'] })).toBe(true);
    expect(storage.items).toEqual({ 'hydra.v2/notes/a': '{"words":["cat","dog"]}' });
  });

  it('of a later version are counted by an older tab, and outlast whatever it does', () => {
    const { older, newer } = tabs();
    newer.write('notes/a', { words: ['cat'] });
    expect([older.keys('notes/'), older.read('notes/a')]).toEqual([[], undefined]);
    expect(older.unreadable('notes/')).toEqual({ newer: 1, damaged: 0 });
    older.write('notes/a', { word: 'dog' });
    expect([newer.keys('notes/'), newer.read('notes/a')]).toEqual([
      ['notes/a'],
      { words: ['cat'] },
    ]);
    older.remove('notes/a');
    older.discardDamaged('notes/');
    expect(newer.read('notes/a')).toEqual({ words: ['cat'] });
  });

  it.each(['{"word":"ca', '', 'null', '{"word":7}'])(
    'stay until given up, if damaged: %j',
    (text) => {
      const items = { 'hydra.notes/a': text, 'hydra.notes/b': '{"word":"dog"}' };
      const { storage, older } = tabs({ ...items });
      expect([older.keys('notes/'), older.read('notes/a')]).toEqual([['notes/b'], undefined]);
      expect(older.unreadable('notes/')).toEqual({ newer: 0, damaged: 1 });
      expect(older.write('notes/a', { word: 'cat' })).toBe(false);
      older.remove('notes/a');
      older.discardDamaged('drafts/');
      expect(storage.items).toEqual(items);
      older.discardDamaged('notes/');
      expect(Object.keys(storage.items)).toEqual(['hydra.notes/b']);
    },
  );

  it('are none, and cannot be written, where storage is turned off', () => {
    const off = new VersionedStorage([(json) => json], () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    });
    off.remove('a');
    expect([off.keys(''), off.read('a'), off.write('a', 1)]).toEqual([[], undefined, false]);
  });
});
