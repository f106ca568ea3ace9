import { RateLimit } from './rate-limit';

it('takes half a minute’s calls at once, and then keeps to its rate', () => {
  const limit = new RateLimit(60);
  const taken = (key, now) =>
    Array.from({ length: 100 }).filter(() => !limit.take(key, now)).length;
  expect([taken('a', 0), taken('a', 10_000), taken('b', 10_000)]).toEqual([30, 10, 30]);
  expect(taken('a', 3_600_000)).toBe(30);
});

it('says how long to wait', () => {
  const limit = new RateLimit(2);
  expect([limit.take('a', 0), limit.take('a', 1), limit.take('a', 10_000)]).toEqual([0, 0, 20_000]);
  expect(limit.take('a', 30_001)).toBe(0);
});
