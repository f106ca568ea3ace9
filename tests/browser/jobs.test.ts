import { connectDatabase } from '@libs/platform/database/open';
import { collect, eventually } from '@libs/platform/testing/eventually';
import { JobServiceDefinition } from '@proto/gateway/v1/job';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { createNouns, tabFile } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectStored, importTexts, openAnnotationView } from './annotation-page';

describeInBrowser('jobs in the pages', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    const env = { HYDRA_MAX_JOBS: '1' };
    [workbench, browser] = await Promise.all([startWorkbench({ env }), startBrowser()]);
    await createNouns(workbench, ['cat', 'dog']);
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });

  /** Holds up every job that writes to the service's tables, for as long as `work` takes. */
  async function whileLocked(service: string, work: () => Promise<void>) {
    const database = connectDatabase({ data: workbench.data }, service);
    await database.write(work).finally(() => database.close());
  }
  const jobsAre = (...methods: string[]) =>
    eventually(async () => {
      const { jobs } = await workbench.client(JobServiceDefinition).listJobs({});
      expect(jobs.map(({ method }) => method)).toEqual(methods);
    });

  it('says that an export waits, stops it, and saves one whose turn comes', async () => {
    const page = await browser.open(`${workbench.url}/wordnets`);
    const button = (name) => page.getByRole('button', { name, exact: true });
    await button('Export en').click();
    let importing;
    await whileLocked('lexicon', async () => {
      const upload = { options: { as: 'fi' }, files: [tabFile(1)] };
      const responses = workbench
        .client(TransferServiceDefinition, { name: 'ana' })
        .importWordnet(upload);
      await responses.next();
      importing = collect(responses);
      await button('Export').click();
      await page.getByText('Waiting, 1 job ahead').waitFor();
      await button('Stop').click();
      await jobsAre('ImportWordnet');
      expect(await page.getByRole('alert').count()).toBe(0);
      await button('Export').click();
      await page.getByText('Waiting, 1 job ahead').waitFor();
      expect(await accessibilityFaults(page)).toEqual([]);
    });
    await Promise.all([importing, page.getByText('Saved en.xml').waitFor()]);
  });

  it('stops filling in, and offers to undo what was done', async () => {
    await importTexts(workbench, { id: 'pets', wordnet: 'en' }, 'A cat.', 'A dog.');
    const view = await openAnnotationView(browser, workbench, 'pets/annotate');
    await view.press('m');
    await view.dialog.getByLabel('Where').selectOption('corpus');
    let calls = 0;
    await view.page.route('**/FillIn', (route) => (++calls === 1 ? route.continue() : undefined));
    await view.dialog.getByRole('button', { name: 'Fill in', exact: true }).click();
    await view.dialog.getByText('Filling in 50%').waitFor();
    await view.dialog.getByRole('button', { name: 'Stop' }).click();
    await view.page.getByText('Stopped. What was filled in so far stays.').waitFor();
    await view.page.getByText('Undo', { exact: true }).click();
    await view.page.getByText('Removed 1 automatic judgement.').waitFor();
    await expectStored(workbench, 'pets', {});
  });
});
