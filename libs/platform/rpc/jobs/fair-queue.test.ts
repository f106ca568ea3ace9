import fc from 'fast-check';
import { FairQueue } from './fair-queue';

function queueOf(slots: number, waiting = 100) {
  const queue = new FairQueue({ slots, waiting });
  const tickets = new Map();
  /** A name's letter is its party. */
  function enter(name: string, share = {}, signal = new AbortController().signal) {
    const ticket = queue.enter({ party: name[0], slots, waiting, ...share }, signal);
    if (ticket) tickets.set(name, ticket);
    return ticket;
  }
  function leave(name: string) {
    tickets.get(name).leave();
    tickets.delete(name);
  }
  const running = () =>
    [...tickets.keys()].filter((name) => tickets.get(name).ahead() === undefined);
  return { enter, leave, running, tickets };
}

it('serves parties in turns, in the order that it foretold', () => {
  const { enter, leave, running, tickets } = queueOf(1);
  for (const name of ['x1', 'a1', 'a2', 'a3', 'b1', 'b2', 'c1']) enter(name);
  const foretold = [...tickets.keys()].sort(
    (a, b) => (tickets.get(a).ahead() ?? 0) - (tickets.get(b).ahead() ?? 0),
  );
  expect(tickets.get('a3').ahead()).toBe(6);
  const order = [];
  while (tickets.size > 0) {
    order.push(...running());
    leave(order.at(-1));
  }
  expect(order).toEqual(['x1', 'a1', 'b1', 'c1', 'a2', 'b2', 'a3']);
  expect(foretold).toEqual(order);
});

it('keeps the last slot for a party that has none', () => {
  const { enter, leave, running } = queueOf(3);
  for (const name of ['a1', 'a2', 'a3', 'b1', 'b2']) enter(name);
  expect(running()).toEqual(['a1', 'a2', 'b1']);
  leave('a1');
  expect(running()).toEqual(['a2', 'b1']);
  enter('c1');
  expect(running()).toEqual(['a2', 'b1', 'c1']);
});

it('refuses a party whose part of the line is full, and anyone once all of it is', () => {
  const { enter } = queueOf(1, 3);
  const entered = ['a1', 'a2', 'a3', 'a4', 'b1', 'c1'].filter((name) =>
    enter(name, { waiting: 2 }),
  );
  expect(entered).toEqual(['a1', 'a2', 'a3', 'b1']);
});

it('takes a cancelled ticket out of the line, but leaves a running one its slot', async () => {
  const { enter, leave, tickets } = queueOf(1);
  const cancellation = new AbortController();
  enter('a1', {}, cancellation.signal);
  const cancelled = enter('b1', {}, cancellation.signal);
  enter('c1');
  cancellation.abort(new Error('gone'));
  await expect(cancelled.turn).rejects.toThrow('gone');
  expect(tickets.get('c1').ahead()).toBe(1);
  leave('a1');
  await expect(tickets.get('c1').turn).resolves.toBeUndefined();
});

it('never overfills its slots, and never keeps a free one from a party that has none', () => {
  const steps = fc.array(fc.oneof(fc.constantFrom('a', 'b', 'c', 'd'), fc.nat()), {
    size: 'large',
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 4 }), steps, (slots, all) => {
      const { enter, leave, running, tickets } = queueOf(slots);
      for (const [at, step] of all.entries()) {
        if (typeof step === 'string') enter(step + at);
        else if (tickets.size > 0) leave([...tickets.keys()][step % tickets.size]);
        const parties = (names) => new Set([...names].map((name) => name[0])).size;
        expect(running().length).toBeLessThanOrEqual(slots);
        if (running().length < slots) expect(parties(running())).toBe(parties(tickets.keys()));
      }
    }),
    { seed: Number(process.env['HYDRA_TEST_SEED'] ?? 2012), numRuns: 40 },
  );
});
