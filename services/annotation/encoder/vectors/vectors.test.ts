import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { sentenceText, type Text } from './texts';
import { VectorFile } from './vector-file';
import { Vectors } from './vectors';

let folder: string;
let file: string;
const opened: VectorFile[] = [];
beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), 'hydra-test-'));
  file = path.join(folder, 'vectors');
});
afterEach(() => {
  for (const each of opened.splice(0)) each.close();
  rmSync(folder, { recursive: true });
});

async function open(at = file) {
  opened.unshift(await VectorFile.open(at));
  return opened[0];
}
const rowsOf = (key: number) => Int8Array.of(key, -key, 3);

describe('the file of vectors', () => {
  test('is shared by two replicas', async () => {
    const [one, other] = [await open(), await open()];
    one.put(1, rowsOf(1));
    other.put(2, rowsOf(2));
    one.put(3, rowsOf(3));
    for (const each of [one, await open()])
      expect([1, 2, 3].map((key) => each.get(key))).toEqual([1, 2, 3].map(rowsOf));
  });

  test('never gives a wrong row, wherever it is damaged or cut, and is filled again', async () => {
    const written = await open();
    for (const key of [1, 2, 3]) written.put(key, rowsOf(key));
    const sound = readFileSync(file);
    for (let at = 0; at < sound.length; at++) {
      for (const content of [
        sound.subarray(0, at),
        sound.map((byte, nth) => (nth === at ? ~byte : byte)),
      ]) {
        writeFileSync(file, content);
        const vectors = await open();
        for (const key of [1, 2, 3])
          expect([undefined, rowsOf(key)]).toContainEqual(vectors.get(key));
        for (const key of [4, 5, 6]) vectors.put(key, rowsOf(key));
        expect(vectors.get(6)).toEqual(rowsOf(6));
        vectors.close();
      }
    }
  });

  test('notices that another replica has started it again', async () => {
    const one = await open();
    one.put(1, rowsOf(1));
    appendFileSync(file, Buffer.alloc(40, 7));
    (await open()).put(2, rowsOf(2));
    expect(one.get(1)).toBeUndefined();
  });
});

describe('the queue', () => {
  /** Each is a batch of its own. */
  const text = (name: string) => sentenceText([name.padEnd(1_000)]);
  async function queue(at = file) {
    const made: string[] = [];
    const encode = (texts: readonly Text[]) => {
      made.push(...texts.map(({ words }) => words.trim()));
      return made.includes('fatal')
        ? Promise.reject(new Error('died'))
        : Promise.resolve(texts.map(() => Int8Array.of(1, 2, 3, 4)));
    };
    return { made, vectors: new Vectors({ tuned: false, width: 2 }, await open(at), encode) };
  }

  test('serves the most pressing first, jobs in turn, and each text once', async () => {
    const { made, vectors } = await queue();
    await Promise.all([
      vectors.make(['i1', 'i2', 's'].map(text), { urgency: 'idle' }),
      vectors.make(['j1', 'j2'].map(text), { urgency: 'job' }),
      vectors.make(['k1', 'k2'].map(text), { urgency: 'job' }),
      vectors.make([text('cancelled')], { urgency: 'job', signal: AbortSignal.abort() }),
      vectors.make([text('a')], { urgency: 'ahead' }),
      vectors.make([text('s')], { urgency: 'shown' }),
      vectors.make([text('latest')], { urgency: 'shown' }),
    ]);
    expect(made).toEqual(['i1', 'latest', 's', 'a', 'j1', 'k1', 'j2', 'k2', 'i2']);
  });

  test('fails all who wait when the encoder does', async () => {
    const { vectors } = await queue();
    const orders = ['fatal', 'next'].map((name) => vectors.make([text(name)], { urgency: 'job' }));
    expect(await Promise.allSettled(orders)).toMatchObject(
      Array(2).fill({ reason: { message: 'died' } }),
    );
  });

  test('works from memory where the disk cannot be written', async () => {
    const { vectors } = await queue(path.join(folder, 'missing', 'vectors'));
    await vectors.make([text('a')], { urgency: 'job' });
    expect(vectors.row(text('a'), 1)).toEqual(Int8Array.of(3, 4));
  });
});
