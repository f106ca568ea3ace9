import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { type TestLexicon, useLexicon, visdic } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

const threads: Worker[] = [];
const onThread = ({ worker }) => threads.push(worker);
beforeAll(() => subscribe('worker_threads', onThread));
afterAll(() => unsubscribe('worker_threads', onThread));

const importAs = async (as: string, ...synsets: string[]) =>
  (await lex.import({ as, lang: 'en' }, visdic(...synsets))).wordnets[0].wordnet.synsetCount;

test('small imports share a thread, until one fails or the thread dies', async () => {
  expect([await importAs('a', '1: cat'), await importAs('b', '1: dog', '2: fox')]).toEqual([1, 2]);
  expect(threads).toHaveLength(1);

  const ended = once(threads[0], 'exit');
  await expect(lex.import({ as: 'c' }, { name: 'c.xml', data: 'no wordnet' })).rejects.toThrow(
    'c.xml',
  );
  await ended;
  expect(await importAs('c', '1: hen')).toBe(1);
  expect(threads).toHaveLength(2);

  await threads[1].terminate();
  expect(await importAs('d', '1: owl')).toBe(1);
  expect(threads).toHaveLength(3);
});

test('imports at the same time do not share one', async () => {
  const sizes = [1, 2, 3];
  const synsets = ['1: ant', '2: bee', '3: cow'];
  const counts = sizes.map((size) => importAs(`w${size}`, ...synsets.slice(0, size)));
  expect(await Promise.all(counts)).toEqual(sizes);
});
