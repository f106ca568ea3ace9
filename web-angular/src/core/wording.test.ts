import { dateAndTime } from './wording';

it('writes a time with the day first and 24 hours, and none as nothing', () => {
  expect(dateAndTime('2027-01-02T15:04')).toBe('2 Jan 2027, 15:04');
  expect(dateAndTime(undefined)).toBe('');
});
