import { HydraError } from '../../errors';
import { Spool, SpoolRoom } from './spool';

const MIB = 2 ** 20;
const GONE = new HydraError('canceled', 'Gone.');

async function fill(spool: Spool, mebibytes: number) {
  for (let at = 0; at < mebibytes; at++) await spool.write(Buffer.alloc(MIB, at));
}

it('gives back all that was written, in order, and then the failure', async () => {
  const room = new SpoolRoom(100 * MIB);
  const spool = new Spool(room, 'ana');
  const written = Array.from({ length: 60 }, (_, at) => Buffer.alloc((at % 4) * 100_000, at));
  const read = [];
  for (const [at, message] of written.entries()) {
    await spool.write(message);
    if (at % 5 === 0) read.push(await spool.read());
  }
  spool.end(new HydraError('aborted', 'Too late.'));
  expect(room.bytes).toBeGreaterThan(4 * MIB);
  while (read.length < written.length) read.push(await spool.read());
  expect(read.map((message, at) => written[at].equals(message))).not.toContain(false);
  await expect(spool.read()).rejects.toThrow('Too late.');
  expect(room.bytes).toBe(0);
  await spool.discard(GONE);
});

it('makes room at the cost of the party that has most, and of its idlest reader', async () => {
  const room = new SpoolRoom(8 * MIB);
  const [small, reading, idle] = ['ana', 'bob', 'bob'].map((party) => new Spool(room, party));
  await fill(small, 2);
  await fill(reading, 4);
  await fill(idle, 2);
  await reading.read();
  await fill(small, 2);
  const refusal = { code: 'resource_exhausted', message: /HYDRA_MAX_SPOOL_BYTES/ };
  await expect(idle.read()).rejects.toThrow(refusal.message);
  await expect(fill(idle, 1)).rejects.toMatchObject({ code: refusal.code });
  expect([(await reading.read())[0], (await small.read())[0]]).toEqual([1, 0]);
  await Promise.all([small, reading, idle].map((spool) => spool.discard(GONE)));
  expect(room.bytes).toBe(0);
});
