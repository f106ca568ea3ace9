import { Account } from '@proto/gateway/v1/account';
import { costOfDeleting } from './deleting';

const ana = Account.fromPartial({ name: 'ana', signature: 'ana (2)' });

it.each([
  [2, false, 'They can no longer sign in'],
  [1, false, 'Signing in will be turned off'],
  [1, true, 'Nobody will be able to sign in'],
])(
  'says what deleting one of %d accounts does, where reachable is %s',
  (count, reachable, text) => {
    const list = { accounts: Array(count).fill(ana), reachable };
    expect(costOfDeleting(ana, list, false)).toEqual([
      expect.stringContaining(text),
      expect.stringContaining('“ana (2)” stays'),
    ]);
  },
);
