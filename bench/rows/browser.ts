import { setTimeout as sleep } from 'node:timers/promises';
import { collect } from '@libs/platform/testing/eventually';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { chromium, type Page } from 'playwright-core';
import { median, type Row, under } from '../measure';
import type { ScratchServer } from '../scratch-server';

const CHROMIUM = process.env['HYDRA_TEST_CHROMIUM'] ?? '/usr/bin/chromium';
const WORDS = 'bank run light set cat person write break table play head line make cut good'.split(
  ' ',
);
const JUDGEMENTS = 50;
/** A quick annotator's pace. */
const PAUSE_MS = 300;

/** From the key going down until the first frame in which `condition`, a script, holds is drawn. */
async function timeKey(page: Page, key: string, condition: string): Promise<number> {
  await page.evaluate(`void (window.latency = new Promise((resolve, reject) => {
    setTimeout(reject, 10_000, new Error('The page did not answer the key.'));
    addEventListener('keydown', ({ timeStamp }) => {
      const look = () => (${condition})
        ? setTimeout(() => resolve(performance.now() - timeStamp))
        : requestAnimationFrame(look);
      requestAnimationFrame(look);
    }, { capture: true, once: true });
  }))`);
  await page.keyboard.press(key);
  return page.evaluate<number>('window.latency');
}

async function searchTimes(page: Page): Promise<number[]> {
  const times: number[] = [];
  const shown = `document.querySelector('app-hit-list')?.textContent ?? ''`;
  for (const word of WORDS) {
    await page.getByRole('combobox', { name: 'Search', exact: true }).fill(word);
    await sleep(PAUSE_MS);
    const before = JSON.stringify(await page.evaluate(shown));
    const condition = `(${shown}) !== ${before} && (${shown}).includes('${word}:')`;
    times.push(await timeKey(page, 'Enter', condition));
  }
  return times;
}

async function judgementTimes(page: Page): Promise<number[]> {
  const times: number[] = [];
  const current = `document.querySelector('.token.current')?.dataset.token + ' ' +
    document.querySelector('app-sentence.here')?.dataset.sentence`;
  const listed = `document.querySelector('app-list-pane :is([role=option], app-empty)')`;
  const senses = page.locator('app-sense-list').getByRole('option');
  await page.locator('app-list-pane :is([role=option], app-empty)').first().waitFor();
  for (let round = 0; round < JUDGEMENTS; round++) {
    await sleep(PAUSE_MS);
    const before = JSON.stringify(await page.evaluate(current));
    const key = (await senses.count()) > 0 ? '1' : 'x';
    times.push(await timeKey(page, key, `(${current}) !== ${before} && ${listed}`));
  }
  return times;
}

async function timesAt(
  { server: { address } }: ScratchServer,
  route: string,
  measure: (page: Page) => Promise<number[]>,
): Promise<number[]> {
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.context().addCookies([{ name: 'hydra_name', value: 'bench', url: address }]);
    await page.goto(`${address}${route}`);
    return await measure(page);
  } finally {
    await browser.close();
  }
}

/** From each of some keys to the next unit. */
export function annotatingTimes(scratch: ScratchServer, corpus: string): Promise<number[]> {
  return timesAt(scratch, `/corpora/${corpus}/annotate`, judgementTimes);
}

export async function browserRows(scratch: ScratchServer): Promise<Row[]> {
  const options = { id: 'sample', wordnet: 'en', sample: true };
  await collect(scratch.client(CorpusServiceDefinition).importCorpus({ options, files: [] }));
  const searches = await timesAt(scratch, '/editor', searchTimes);
  const judgements = await annotatingTimes(scratch, 'sample');
  return [
    under('In the browser, from Enter to results', 50, median(searches)),
    under('In the browser, from a key to the next unit', 50, median(judgements)),
  ];
}
