import { PasswordDesk } from './password-desk';

/** A hash of little cost, which no guess here matches. */
const hashWith = (salt: string) => `scrypt$1024,1,1$${salt}$${Buffer.alloc(32).toString('base64')}`;
const asker = (party: string, signal = new AbortController().signal) => ({ party, signal });
const outcome = (guess: Promise<boolean>) => guess.then(String, ({ code }) => code);
const count = (all: string[], one: string) => all.filter((each) => each === one).length;

let desk: PasswordDesk;
beforeEach(() => void (desk = new PasswordDesk()));
afterEach(() => desk.close());

it('checks only ten guesses at a name, though many parties send theirs at once', async () => {
  const guess = (at: number, hash: string) =>
    outcome(desk.verify(at % 2 ? 'Ana' : 'ana', 'guess', hash, asker(`party ${at}`)));
  const all = await Promise.all(Array.from({ length: 25 }, (_, at) => guess(at, hashWith('AA'))));
  expect([count(all, 'false'), count(all, 'resource_exhausted')]).toEqual([10, 15]);
  expect(await guess(0, hashWith('BB'))).toBe('false');
});

it('checks fifty guesses of one party, and does not count those that it refused', async () => {
  const guess = (name: string) => outcome(desk.verify(name, 'guess', hashWith('AA'), asker('one')));
  await Promise.all(Array.from({ length: 80 }, () => guess('ana')));
  const all = await Promise.all(Array.from({ length: 45 }, (_, at) => guess(`name ${at}`)));
  expect(count(all, 'false')).toBe(40);
});

it('serves another party before one that has sent many, whose line is bounded', async () => {
  const order: string[] = [];
  const guess = async (party: string, name: string) => {
    const result = await desk.verify(name, 'guess', hashWith('AA'), asker(party)).catch(String);
    order.push(/waiting/.test(String(result)) ? 'turned away' : party);
  };
  const flood = Array.from({ length: 120 }, (_, at) => guess('many', `name ${at}`));
  await Promise.all([...flood, guess('other', 'ana')]);
  expect(count(order, 'turned away')).toBe(19);
  expect(order.lastIndexOf('many')).toBeGreaterThan(order.indexOf('other'));
});
