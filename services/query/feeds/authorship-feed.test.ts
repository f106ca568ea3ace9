import { eventually } from '@libs/platform/testing/eventually';
import { HydraError } from '@libs/platform/errors';
import { Trace } from '@proto/lexicon/v1/authorship';
import { pino } from 'pino';
import { AuthorshipFeed } from './authorship-feed';

it('asks only when needed, outlasts an outage, and starts again on an older store', async () => {
  let latest: number | undefined;
  const listTraces = jest.fn(async ({ after }) => {
    if (latest === undefined) throw new HydraError('unavailable', 'away');
    const traces = after < latest ? [Trace.fromPartial({ revision: after + 1 })] : [];
    return { traces, revision: latest };
  });
  const feed = new AuthorshipFeed({ listTraces }, pino({ level: 'silent' }));
  try {
    feed.poke();
    expect(listTraces).not.toHaveBeenCalled();
    await expect(feed.at(1)).rejects.toMatchObject({ code: 'unavailable' });
    latest = 3;
    expect((await feed.at(2)).revision).toBe(3);
    latest = undefined;
    expect((await feed.at(3)).revision).toBe(3);
    await expect(feed.at(4)).rejects.toThrow('cannot be reached');
    latest = 1;
    feed.poke();
    await eventually(async () => expect((await feed.at(1)).revision).toBe(1));
  } finally {
    await feed.stop();
  }
});
