import { CHECKS } from '../../services/query/validation/checks';
import { linkedSynset, mendAll, validate } from '../support/mending';
import { startWorkbench, type Workbench } from '../support/workbench';

describe('findings in WordNet 3.0', () => {
  let workbench: Workbench;
  beforeAll(async () => void (workbench = await startWorkbench({ prepared: 'pwn30' })));
  afterAll(() => workbench.close());

  it('every finding is mended', async () => {
    const { findings } = await validate(workbench, { code: 'W404' });
    expect(findings.some(({ message }) => message.includes('abridged'))).toBe(true);
    const elsewhere = await linkedSynset(workbench);
    for (const { code } of CHECKS) await mendAll(workbench, code, elsewhere);
    expect((await validate(workbench, {})).findings).toEqual([]);
  });
});
