import { CommitRequest } from '@proto/lexicon/v1/lexicon';
import { readRequest } from './encoded-request';

const encode = (fields: Partial<CommitRequest>) =>
  Buffer.from(CommitRequest.encode(CommitRequest.fromPartial(fields)).finish());

const whole = CommitRequest.fromPartial({
  key: 'k',
  operations: Array.from({ length: 450 }, (_, at) => ({
    action: { $case: 'addLiteral', value: { synset: at, literal: { word: `w${at}` } } } as const,
  })),
  message: 'Many',
  expectedCost: 'cost',
  names: { [-1]: 'i1' },
  wordnet: 'en',
});

test('a request is the same, and so is what its key stands for, in whichever order its fields come', async () => {
  const { operations, key, ...rest } = whole;
  const mixed = Buffer.concat([
    encode({ operations: operations.slice(0, 250) }),
    encode(rest),
    encode({ operations: operations.slice(250) }),
    encode({ key }),
  ]);
  for (const bytes of [encode(whole), mixed]) {
    const { request, content } = await readRequest(bytes);
    // A transaction that meets a deadlock goes through the operations again.
    expect([...request.operations]).toHaveLength(request.operations.length);
    expect({ ...request, operations: [...request.operations] }).toEqual(whole);
    expect(encode({ ...whole, expectedCost: undefined }).equals(content)).toBe(true);
  }
});

test('a request that is cut off is refused', async () => {
  await expect(readRequest(encode(whole).subarray(0, 1_001))).rejects.toMatchObject({
    code: 'invalid_argument',
  });
});
