import { eventually } from '@libs/platform/testing/eventually';
import { rehearsalOf } from './formulas/rehearsal';
import { INDEXES } from './graph/indexes/indexes';
import { encode, evaluator, graphOf, snapshotOf, synset } from './testing/wordnets';
import { WarmUp } from './warm-up';

it('builds every index while nobody asks, and makes no later edit wait for them', async () => {
  const graph = await graphOf(
    Array.from({ length: 12_000 }, (_, at) => synset(2 * at + 1, [`w${at}`])),
  );
  const unbuilt = () => Object.keys(INDEXES).filter((name) => !graph.snapshot.builtIndex(name));
  const log = { warn: jest.fn() };
  const warmUp = new WarmUp(evaluator, log);
  warmUp.consider(graph.snapshot);
  await eventually(() => expect(unbuilt()).toEqual([]));
  warmUp.stop();
  expect(log.warn).not.toHaveBeenCalled();

  await graph.apply({
    revision: 2,
    records: [encode(synset(1, ['new'], { lexfile: 'noun.new' }))],
  });
  expect(unbuilt()).toContain('lexfile');
  expect((await evaluator.select(graph.snapshot, 'lexfile(noun.new)')).size).toBe(1);
});

it.each(["o'clock", '(', '1', '猫', 'a b\\', '𐐀'])(
  'rehearses formulas that are sound for the word %s',
  async (word) => {
    const snapshot = await snapshotOf([synset(1, [word], { pos: "p'" })]);
    const formulas = rehearsalOf(snapshot, 0.5);
    expect(formulas).not.toEqual([]);
    for (const formula of formulas) await evaluator.select(snapshot, formula);
  },
);
