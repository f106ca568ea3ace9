import { accessibilityFaults, describeInBrowser, startBrowser } from '../support/browser';
import { damage, describeWithModel, importBanks, installedFile, LENDER } from '../support/encoder';
import { ONNX_MODEL, SHORE, startHub, succeed } from '../support/encoder';
import { startWorkbench } from '../support/workbench';
import { openAnnotationView } from './annotation-page';

describeInBrowser('the annotation view', () => {
  describeWithModel('and the model', () => {
    test('offers it with its size and source, uses it, and says when it has failed', async () => {
      const hub = await startHub();
      const [workbench, browser] = await Promise.all([
        startWorkbench({ env: hub.env }),
        startBrowser(),
      ]);
      try {
        await importBanks(workbench);
        const view = await openAnnotationView(browser, workbench, 'text/annotate');
        const { page, dialog, list } = view;
        const firstIs = (text: string) => view.rows.first().filter({ hasText: text }).waitFor();
        await firstIs(SHORE);
        await page.getByRole('button', { name: 'Better suggestions…' }).click();
        const download = dialog.getByRole('button', { name: `Download 1.1 GB from ${hub.host}` });
        await download.waitFor();
        expect(await accessibilityFaults(page)).toEqual([]);
        await download.click();
        await dialog
          .getByRole('alert')
          .getByText('does not have the checksum')
          .waitFor({ timeout: 180_000 });

        await succeed(workbench, ['model', 'install', ONNX_MODEL]);
        await succeed(workbench, ['corpus', 'suggest', 'text']);
        await page.reload();
        await firstIs(LENDER);
        await list.getByText('its definition fits the meaning here').waitFor();

        await page.goto('about:blank');
        await workbench.stop();
        damage(installedFile(workbench.data, 'model.onnx'));
        await workbench.start();
        await page.goto(`${workbench.url}/corpora/text/annotate`);
        await firstIs(SHORE);
        await list.getByText('without the model').waitFor();
        await page.getByRole('button', { name: 'The model has failed' }).click();
        await dialog.getByText('model.onnx is damaged').waitFor();
      } finally {
        hub.close();
        await Promise.all([browser.close(), workbench.close()]);
      }
    }, 300_000);
  });
});
