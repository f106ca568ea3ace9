import { HydraError } from '@libs/platform/errors';
import { SaveQueue } from './save-queue';

/** A queue whose server fails with the given errors, one for each call, and then takes all. */
function queueWith(errors: (HydraError | undefined)[], kept = new Map()) {
  const taken: string[] = [];
  const ports = {
    async send({ key }) {
      const error = errors.shift();
      if (error) throw error;
      taken.push(key);
      return [];
    },
    keep: (save) => kept.set(save.key, save),
    forget: (save) => kept.delete(save.key),
    answered: () => undefined,
    changed: () => undefined,
  };
  const queue = new SaveQueue(ports, [...kept.values()].reverse());
  const add = (...keys: string[]) =>
    keys.forEach((key) => queue.add({ key, label: key, changes: [], revision: 0 }));
  return { queue, taken, kept, add };
}

const away = () => new HydraError('unavailable', 'The server is away.');

describe('the queue of saves', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  it('retries by itself, in order, however long the server is away', async () => {
    const { queue, taken, kept, add } = queueWith(Array.from({ length: 50 }, away));
    add('a', 'b', 'c');
    await jest.advanceTimersByTimeAsync(60_000);
    expect([queue.failure, taken, kept.size]).toEqual(['The server is away.', [], 3]);
    await jest.runAllTimersAsync();
    expect([queue.failure, taken, kept.size]).toEqual([undefined, ['a', 'b', 'c'], 0]);
  });

  it('keeps a refused save, and goes on with the next', async () => {
    const { queue, taken, kept, add } = queueWith([new HydraError('aborted', 'A clash.')]);
    add('a', 'b');
    await queue.flush();
    expect(taken).toEqual(['b']);
    expect([...kept.values()]).toMatchObject([{ key: 'a', refusal: { message: 'A clash.' } }]);
  });

  it('hands what it has not sent to the next queue, in order', async () => {
    const first = queueWith([]);
    first.queue.stop();
    first.add('a', 'b');
    const second = queueWith([], first.kept);
    await Promise.all([first.queue.flush(), second.queue.flush()]);
    expect([first.taken, second.taken]).toEqual([[], ['a', 'b']]);
  });
});
