import { attribute } from '@libs/platform/rpc/jobs/work';
import { Pacer } from './pacer';

it('gives each party the same number of slices, however many formulas it runs', async () => {
  const slices = { visitors: 0, ana: 0 };
  async function work(party: keyof typeof slices) {
    const { signal } = new AbortController();
    attribute(signal, { party });
    for (const pacer = new Pacer(signal); slices.ana < 50; slices[party]++) await pacer.pause();
  }
  const flood = Array.from({ length: 20 }, () => work('visitors'));
  await work('ana');
  expect(slices.visitors).toBeGreaterThan(40);
  expect(slices.visitors).toBeLessThan(60);
  await Promise.all(flood);
});
