// The figures of docs/plain-text.md. Those for English senses are in ranking.data.test.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describeIf } from '@libs/platform/testing/servers';
import { expectStored, openAnnotationView } from '../browser/annotation-page';
import { describeInBrowser, startBrowser } from '../support/browser';
import { sharedData } from '../support/shared-data';
import { startWorkbench, type Workbench } from '../support/workbench';

const DICTIONARIES = process.env['HYDRA_TEST_HUNSPELL_DICTIONARIES'] ?? '/usr/share/hunspell';
const LONG = 600_000;
const TREEBANKS = {
  bg: 'parseme-1.1-bg/dev.cupt',
  da: 'da-ddt/da_ddt-ud-test.conllu',
  en: 'en-ewt/en_ewt-ud-test.conllu',
};

let workbench: Workbench;

async function run(args: string[], input = '') {
  const { status, stdout, stderr } = await workbench.cli(args, input);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

const importCorpus = (file: string, wordnet: string, ...options: string[]) =>
  run(['corpus', 'import', file, '--as', 'set', '--wordnet', wordnet, '--replace', ...options]);
const evaluate = async () =>
  JSON.parse(await run(['corpus', 'evaluate', 'set', '--raw', '--json']));

/** Scores the first 600 sentences of the language's treebank, as the only corpus. */
async function scoresOf(language: string) {
  const sentences = readFileSync(sharedData('conllu', TREEBANKS[language]), 'utf8').split('\n\n');
  const file = path.join(workbench.data, 'treebank.conllu');
  writeFileSync(file, sentences.slice(0, 600).join('\n\n'));
  await importCorpus(file, language);
  return evaluate();
}

beforeAll(async () => {
  workbench = await startWorkbench({ prepared: 'pwn30' });
  await run(['import', sharedData('omw-tab', 'bul', 'wn-data-bul.tab'), '--as', 'bg']);
  await run(['import', sharedData('omw-tab', 'dan', 'wn-data-dan.tab'), '--as', 'da']);
}, LONG);
afterAll(() => workbench.close());

describeInBrowser('with the Bulgarian wordnet alone', () => {
  it('a pasted sentence is annotated by digits', async () => {
    await run(
      ['corpus', 'import', '-', '--as', 'set', '--wordnet', 'bg'],
      'Децата четат интересни книги в училището.',
    );
    const browser = await startBrowser();
    try {
      const view = await openAnnotationView(browser, workbench, 'set/annotate');
      await view.press('1', '1', '1', '1', '1');
      const lemmas = {
        Децата: 'дете',
        четат: 'чета',
        интересни: 'интересен',
        книги: 'книга',
        училището: 'училище',
      };
      await expectStored(
        workbench,
        'set',
        Object.fromEntries(
          Object.entries(lemmas).map(([form, word]) => [form, { senses: [{ word }] }]),
        ),
      );
    } finally {
      await browser.close();
    }
  });
});

test.each([
  ['bg', 2_950, 0.92, 0.9],
  ['da', 1_934, 0.87, 0.84],
  ['en', 2_837, 0.98, 0.91],
])(
  '%s has its lemmas offered, with the wordnet alone',
  async (language, words, offered, first) => {
    const scores = await scoresOf(language);
    expect(scores.words).toBe(words);
    expect(scores.lemmaOffered).toBeGreaterThanOrEqual(offered);
    expect(scores.lemmaFirst).toBeGreaterThanOrEqual(first);
    expect(scores.misled).toBeLessThan(0.35);
  },
  LONG,
);

describeIf(DICTIONARIES !== 'skip')('with a Hunspell dictionary', () => {
  it.each([
    ['bg', 'bg_BG.dic', 0.96],
    ['da', 'da_DK.dic', 0.97],
  ])(
    '%s has more of them offered',
    async (language, dictionary, offered) => {
      await run(['morphology', 'add', language, path.join(DICTIONARIES, dictionary)]);
      expect((await scoresOf(language)).lemmaOffered).toBeGreaterThanOrEqual(offered);
      await run(['morphology', 'remove', language, dictionary]);
    },
    LONG,
  );
});

test(
  'ambiguous Bulgarian words get their right sense first',
  async () => {
    const file = (name: string) => sharedData('examples-bg', name);
    await run(['import', file('wn-bul-less-examples.tab'), '--as', 'bg', '--replace']);
    await importCorpus(
      file('examples-bg.data.xml'),
      'bg',
      '--gold',
      file('examples-bg.gold.key.txt'),
    );
    const { units, sense } = await evaluate();
    expect(units).toBe(1_920);
    expect(sense.top1).toBeGreaterThanOrEqual(0.42);
  },
  LONG,
);
