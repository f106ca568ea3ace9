import { addBulgarian } from '../bulgarian';
import { newWordnetSteps, WORDS } from '../../support/new-wordnet';
import type { Stage } from '../stage';

export async function play({ workbench, open, shoot }: Stage) {
  await addBulgarian(workbench);
  const steps = await newWordnetSteps(workbench, (path) => open(path, { name: '' }));
  const { lead } = steps;
  const dialog = lead.getByRole('dialog');

  await steps.createWordnet();
  await steps.chooseConcepts();
  await steps.translate(async (words) => {
    if (words !== WORDS['keyboard_instrument.n.01']) return;
    await lead.getByText('Saving…').first().waitFor({ state: 'hidden' });
    await shoot(lead, 'new-wordnet-translate');
  });
  await steps.previewSheet();
  await shoot(dialog, 'new-wordnet-sheet');
  await steps.applySheet();
  await steps.beginRelease('1.0');
  await shoot(dialog, 'new-wordnet-release');
  await steps.finishRelease('1.0');

  await steps.contribute();
  await steps.openProposal();
  await lead.setViewportSize({ width: 1280, height: 640 });
  await lead.getByText('Released version 1.0').waitFor({ state: 'detached' });
  await shoot(lead, 'new-wordnet-review');
  await steps.accept();
  await steps.beginRelease('1.1');
  await steps.finishRelease('1.1');
  await steps.compareReleases();
  await lead.reload();
  await lead.getByText('1 synset added').waitFor();
  await shoot(lead, 'new-wordnet-changes');

  await lead.goto(`${workbench.url}/wordnets/da`);
  await lead.getByText('Size and completeness').waitFor();
  await shoot(lead, 'new-wordnet-statistics');
}
