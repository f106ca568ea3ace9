import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { sharedData } from '../support/shared-data';
import { describeWithModel, succeed } from '../support/encoder';
import { startWorkbench } from '../support/workbench';

const TEXTS = 150;

describeWithModel('the default model', () => {
  test('is installed from the hub, and ranks Bulgarian senses better than the plain ranking', async () => {
    const workbench = await startWorkbench({ prepared: 'pwn30' });
    try {
      const run = async (...args: string[]) => (await succeed(workbench, args)).stdout;
      const shared = (name: string) => sharedData('examples-bg', name);
      // A part of the set, since the whole takes minutes.
      const texts = readFileSync(shared('examples-bg.data.xml'), 'utf8').split('</text>');
      const part = `${texts.slice(0, TEXTS).join('</text>')}</text></corpus>`;
      const keys = readFileSync(shared('examples-bg.gold.key.txt'), 'utf8').split('\n');
      const [xml, gold] = ['part.data.xml', 'part.gold.key.txt'].map((name) =>
        path.join(workbench.data, name),
      );
      writeFileSync(xml, part);
      writeFileSync(gold, keys.slice(0, TEXTS).join('\n'));
      await run('import', shared('wn-bul-less-examples.tab'), '--as', 'bg');
      await run('corpus', 'import', xml, '--gold', gold, '--as', 'part', '--wordnet', 'bg');
      expect(await run('model', 'install')).toMatch(/^Suggestions use .*multilingual/);

      const score = async (...flags: string[]) =>
        JSON.parse(await run('corpus', 'evaluate', 'part', '--raw', '--json', ...flags));
      const [plain, encoded] = [await score('--plain'), await score()];
      expect(encoded.units).toBe(TEXTS);
      expect(encoded.sense.top1).toBeGreaterThan(plain.sense.top1 + 0.03);
    } finally {
      await workbench.close();
    }
  }, 900_000);
});
