import { Reason } from '@proto/annotation/v1/model';
import { MemoryStorage } from '../../core/testing/memory-storage';
import { KeptSaves } from './kept-saves';
import { SaveQueue } from './save-queue';

/** A refused save and a waiting one, as the code of d8850e8 wrote them. Never edit these. */
const RELEASED = {
  'hydra.saves/Ana%20P/7f3a.01':
    '{"key":"7f3a.01","label":"sat","changes":[{"sentenceId":12,"gold":false,"kind":{"$case":"units","value":{"before":[{"tokenIds":[2],"lemma":"","sourceId":"","judgement":{"senses":[],"reason":2,"doubt":false,"comment":"","author":"bob","time":"2026-05-04T10:00:00.000Z","automatic":false,"reviews":[]},"extra":""}],"after":[{"tokenIds":[2],"lemma":"","sourceId":"","judgement":{"senses":[{"synsetId":40,"literalId":41,"name":"","word":""}],"reason":0,"doubt":false,"comment":"седя","author":"","automatic":false,"reviews":[]},"extra":""}]}}}],"revision":5,"order":1798151046869,"refusal":{"code":"aborted","message":"bob has judged this unit differently meanwhile."}}',
  'hydra.saves/Ana%20P/7f3a.02':
    '{"key":"7f3a.02","label":"Acat","changes":[{"sentenceId":12,"gold":false,"kind":{"$case":"tokens","value":{"previousTokenId":0,"before":[{"id":1,"form":"Acat","lemma":"","pos":"","spaceAfter":" ","extra":""}],"after":[{"id":1,"form":"A","lemma":"","pos":"","spaceAfter":" ","extra":""},{"id":3,"form":"cat","lemma":"","pos":"","spaceAfter":" ","extra":""}]}}}],"revision":5,"order":1798151046870}',
};
const [REFUSED, WAITING] = Object.keys(RELEASED);

function savesIn(items: Record<string, string>, user = 'Ana P') {
  const storage = new MemoryStorage({ ...items });
  return { storage, kept: new KeptSaves(user, () => storage) };
}

describe('saves kept in the browser', () => {
  it('are read whole as a release wrote them, and sent or left to be settled', async () => {
    const { storage, kept } = savesIn(RELEASED);
    expect(kept.all()).toMatchObject(Object.values(RELEASED).map((text) => JSON.parse(text)));
    const send = jest.fn(async () => []);
    const ports = {
      send,
      forget: (save) => kept.forget(save),
      keep: jest.fn(),
      answered: jest.fn(),
      changed: jest.fn(),
    };
    const queue = new SaveQueue(ports, kept.all());
    await queue.flush();
    expect(send.mock.calls).toMatchObject([[{ key: '7f3a.02', revision: 5 }]]);
    expect(queue.refused[0].changes[0].kind.value).toMatchObject({
      before: [{ judgement: { reason: Reason.NAME, author: 'bob' } }],
      after: [{ judgement: { senses: [{ synsetId: 40, literalId: 41 }], comment: 'седя' } }],
    });
    expect(Object.keys(storage.items)).toEqual([REFUSED]);
  });

  it('are written so that an open tab of that release reads them', () => {
    const { storage, kept } = savesIn({});
    for (const save of savesIn(RELEASED).kept.all()) kept.keep(save);
    expect(Object.keys(storage.items)).toEqual([REFUSED, WAITING]);
    for (const key of [REFUSED, WAITING]) {
      expect(JSON.parse(storage.items[key])).toMatchObject(JSON.parse(RELEASED[key]));
    }
  });

  it('belong to one user', () => {
    expect(savesIn(RELEASED, 'Ana').kept.all()).toEqual([]);
  });

  it.each([
    ['cut short', RELEASED[WAITING].slice(0, -9)],
    [
      'without changes',
      RELEASED[WAITING].replace(/"changes":.*\],"revision"/, '"changes":[],"revision"'),
    ],
    ['of an unknown kind', RELEASED[WAITING].replace('"tokens"', '"trees"')],
    ['with a word for an id', RELEASED[WAITING].replace('"sentenceId":12', '"sentenceId":"x"')],
    ['without a key', RELEASED[WAITING].replace('"key"', '"kex"')],
  ])('are counted and left alone if damaged (%s) or of a later version', (_, damaged) => {
    const items = { ...RELEASED, [WAITING]: damaged, 'hydra.v2/saves/Ana%20P/9c.01': '{}' };
    const { storage, kept } = savesIn(items);
    expect(kept.all()).toMatchObject([{ key: '7f3a.01' }]);
    expect(kept.unreadable()).toEqual({ newer: 1, damaged: 1 });
    expect(storage.items).toEqual(items);
  });
});
