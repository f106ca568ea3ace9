import { findFirstTry, requestKey } from './request-keys';

const REQUEST = { author: 'Мария', key: 'k-1', content: 'revert 7' };

it('makes the digests that released stores hold', () => {
  expect(requestKey(REQUEST)).toEqual({
    id: 'H8_PyXaT_exNOKBVu48N13GVTDYWvm_t5DsmLaAabnM',
    fingerprint: 'EyFISX8JUvZ6Y5dpX642iRZY12miZ6CLW1nTgKyyY4w',
  });
  expect(requestKey(REQUEST, 27)).toEqual({
    id: 'H8_PyXaT_exNOKBVu48N13GVTDY',
    fingerprint: 'EyFISX8JUvZ6Y5dpX642iRZY12m',
  });
});

it('tells a retry from a first try, another author, no key and other content', async () => {
  const first = requestKey(REQUEST);
  const stored = new Map([
    [first.id, first],
    ['', first],
  ]);
  const find = (change) =>
    findFirstTry(
      requestKey({ ...REQUEST, ...change }),
      async (id) => stored.get(id),
      () => ({ code: 'already_exists', message: 'Used.' }),
    );
  expect(await find({})).toBe(first);
  for (const change of [{ key: 'k'.repeat(1_000) }, { author: 'Ann' }, { key: '' }]) {
    expect(await find(change)).toBeUndefined();
  }
  await expect(find({ content: 'revert 8' })).rejects.toMatchObject({
    code: 'already_exists',
    message: 'Used.',
    reason: 'key_reused',
  });
});
