import type { Stage } from '../stage';

export async function play({ open, shoot }: Stage) {
  const page = await open('/api?method=WordnetService.Compare', {
    viewport: { width: 1280, height: 720 },
  });
  await page.getByRole('button', { name: 'Send' }).click();
  await page.getByRole('region', { name: 'Answer' }).waitFor();
  await shoot(page, 'api');
}
