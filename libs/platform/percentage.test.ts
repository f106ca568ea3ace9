import { percentage } from './percentage';

it.each([
  [0, 0, '0%'],
  [0, 5, '0%'],
  [1, 100_000, '<0.1%'],
  [2, 3, '66.6%'],
  [99_999, 100_000, '99.9%'],
  [5, 5, '100%'],
])('writes %d of %d as %s', (part, whole, text) => {
  expect(percentage(part, whole)).toBe(text);
});
