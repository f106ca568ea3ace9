import { ANYTHING, itsSynsets, itsWordnet, joined, newsOf } from './news';
import { Refetcher } from './refetcher';

const edit = (wordnet: string, ...synsets: number[]) =>
  newsOf('lexicon.commit', { kind: 'COMMIT_KIND_EDIT', wordnets: [wordnet], synsets });

describe('the news', () => {
  it.each([
    { kind: 'COMMIT_KIND_IMPORT' },
    { kind: 'COMMIT_KIND_EDIT', truncated: true },
    { kind: 'COMMIT_KIND_EDIT', catalog: true },
    {},
  ])('of %j may be anything', (event) =>
    expect(joined(edit('en', 1), newsOf('lexicon.commit', event))).toBe(ANYTHING),
  );

  it('concerns an answer that has one of its synsets, however deep', () => {
    const answer = {
      total: 2,
      hits: [{ synset: { id: 7 } }],
      byId: new Map([[0, { synsetId: 8 }]]),
    };
    const urgencies = [2, 7, 8].map((id) =>
      itsSynsets(joined(edit('en', id), edit('bg', 1)), answer),
    );
    expect(urgencies).toEqual([false, 'now', 'now']);
  });
});

it('takes a synset that gains the ILI of one in an answer for its new equivalent', () => {
  const event = { kind: 'COMMIT_KIND_EDIT', synsets: [9], ilis: ['eng-30-02084071-n', 'i46360'] };
  const urgencies = ['ENG30-02084071-n', 'i46360', 'i1', ''].map((ili) =>
    itsSynsets(newsOf('lexicon.commit', event), { id: 1, ili }),
  );
  expect(urgencies).toEqual(['now', 'now', false, false]);
});

describe('an answer about a whole wordnet', () => {
  let fetches: number;
  let refetcher: Refetcher;

  beforeEach(() => {
    jest.useFakeTimers();
    fetches = 0;
    const fetch = () =>
      new Promise<'done'>((resolve) => void (fetches++, setTimeout(resolve, 1_000, 'done')));
    refetcher = new Refetcher(fetch, (news) => itsWordnet(news, [{ id: 7 }], { wordnet: 'en' }));
    refetcher.hear(ANYTHING);
  });
  afterEach(() => jest.useRealTimers());

  it('rests twenty times as long as it took, and then catches up once', async () => {
    for (let second = 0; second < 20; second++) {
      refetcher.hear(edit('en', 100 + second));
      await jest.advanceTimersByTimeAsync(1_000);
    }
    expect(fetches).toBe(1);
    await jest.advanceTimersByTimeAsync(100_000);
    expect(fetches).toBe(2);
  });

  it('follows an edit of what it lists at once, even one made while it was on its way', async () => {
    refetcher.hear(edit('en', 7));
    await jest.advanceTimersByTimeAsync(1_001);
    expect(fetches).toBe(2);
  });

  it("is not fetched for another wordnet's edit, nor once it is stopped", async () => {
    refetcher.hear(edit('bg', 100));
    await jest.advanceTimersByTimeAsync(100_000);
    refetcher.hear(edit('en', 100));
    refetcher.stop();
    await jest.advanceTimersByTimeAsync(100_000);
    expect(fetches).toBe(1);
  });
});
