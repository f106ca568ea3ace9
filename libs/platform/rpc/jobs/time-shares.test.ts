import { Role } from '@proto/access/v1/access';
import { person } from '../../testing/services';
import { TimeShares } from './time-shares';

const party = (name: string, role = Role.READER) => ({
  caller: person(name, role),
  signal: new AbortController().signal,
});
const [ann, bob] = [party('ann'), party('bob')];

/** Shares on a clock that moves only by work and rest. `meanwhile` runs at each step. */
function simulated(meanwhile: (shares: TimeShares) => unknown = () => undefined) {
  const time = { busy: 0, rested: 0 };
  const shares = new TimeShares({
    now: () => time.busy + time.rested,
    busy: () => time.busy,
    async sleep(ms) {
      time.rested += ms;
      await meanwhile(shares);
    },
  });
  async function stream(who, messages: number) {
    async function* work() {
      for (let count = 0; count < messages; count++) {
        await meanwhile(shares);
        yield (time.busy += 10);
      }
    }
    let count = 0;
    for await (const message of shares.paced(who, work())) count += Number(message > 0);
    expect(count).toBe(messages);
  }
  return { time, shares, stream };
}

it('gives a long stream about a tenth of the time while another is at work', async () => {
  const { time, stream } = simulated((shares) => shares.arrive(bob, false));
  await stream(ann, 1_000);
  expect(time.busy / (time.busy + time.rested)).toBeCloseTo(0.1, 2);
});

it.each([
  ['whose caller is alone', ann, ann, false, 1_000],
  ['beside jobs alone', ann, bob, true, 1_000],
  ["beside a service's calls", ann, party('hydra', Role.SERVICE), false, 1_000],
  ['of a service', party('hydra', Role.SERVICE), bob, false, 1_000],
  ['that is short', ann, bob, false, 20],
])('does not slow a stream %s', async (_title, who, other, isJob, messages) => {
  const { time, stream } = simulated((shares) => shares.arrive(other, isJob));
  await stream(who, messages);
  expect(time.rested).toBe(0);
});

it("makes a costly call's sender wait for their next, but nobody else, and not for long", async () => {
  const { time, shares } = simulated((each) => each.arrive(bob, false));
  await shares.arrive(bob, false);
  shares.charge(ann, 60_000);
  await shares.arrive(party('cyd'), false);
  expect(time.rested).toBe(0);
  await shares.arrive(ann, false);
  expect(time.rested).toBe(5_000);
});

it('ends a rest once the others have left', async () => {
  const { time, shares } = simulated();
  await shares.arrive(bob, false);
  shares.charge(ann, 60_000);
  await shares.arrive(ann, false);
  expect(time.rested).toBe(3_000);
});

it("does not prolong a rest for what the caller's other calls spend meanwhile", async () => {
  const { time, shares } = simulated(async (each) => {
    await each.arrive(bob, false);
    each.charge(ann, 60_000);
  });
  await shares.arrive(bob, false);
  shares.charge(ann, 60_000);
  await shares.arrive(ann, false);
  expect(time.rested).toBe(5_000);
});

it("makes no visitor wait for another's calls, at the gateway or behind it", async () => {
  const { time, shares } = simulated((each) => each.arrive(bob, false));
  const [greedy, modest, atService] = [1, 2, 3].map(() => party('Anonymous'));
  shares.tellApart(greedy.caller, '192.0.2.1');
  shares.tellApart(modest.caller, '192.0.2.2');
  await shares.arrive(bob, false);
  for (const spender of [greedy, atService]) shares.charge(spender, 60_000);
  for (const visitor of [modest, atService]) await shares.arrive(visitor, false);
  expect(time.rested).toBe(0);
  await shares.arrive(greedy, false);
  expect(time.rested).toBe(5_000);
});

it("begins a debtor's waiting calls one by one", async () => {
  const { time, shares } = simulated((each) => each.arrive(bob, false));
  await shares.arrive(bob, false);
  shares.charge(ann, 60_000);
  const call = async () => {
    await shares.arrive(ann, false);
    shares.charge(ann, 100);
    return time.rested;
  };
  expect(await Promise.all([call(), call(), call()])).toEqual([5_000, 6_000, 7_000]);
});
