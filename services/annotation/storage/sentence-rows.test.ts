import { useRows } from './sentence-rows';

it('keeps the hashes by which released stores match a unit across layers', () => {
  const judgement = { senses: [{ synsetId: 1, literalId: 2 }] };
  const units = [[7], [1, 2], [3, 6, 12]].map((tokenIds) => ({ tokenIds, judgement }));
  const rows = useRows({ id: 1, annotator: '', corpusNumber: 1, markup: { units } });
  expect(rows.map((row) => row.tokens_hash)).toEqual([7, -37495044277786, -160986061060840]);
});
