import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describeIf } from '@libs/platform/testing/servers';
import { sharedData } from '../../../tests/support/shared-data';
import { Hunspell } from './hunspell';

const PROGRAM = process.env['HYDRA_TEST_HUNSPELL'] ?? 'hunspell';
const DICTIONARIES = process.env['HYDRA_TEST_HUNSPELL_DICTIONARIES'] ?? '/usr/share/hunspell';

function wordsOf(treebank: string) {
  const rows = readFileSync(sharedData('conllu', treebank), 'utf8').matchAll(/^\d+\t(\p{L}+)\t/gmu);
  return [...new Set(Array.from(rows, ([, form]) => form.toLowerCase()))];
}

/** What `hunspell -s` or `-m` prints after each word. */
function ask(option: string, dictionary: string, words: string[]) {
  const output = execFileSync(PROGRAM, [option, '-i', 'UTF-8', '-d', dictionary], {
    input: words.join('\n'),
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
    maxBuffer: 2 ** 26,
  });
  const answers = new Map(words.map((word) => [word, new Set<string>()]));
  for (const [, word, answer] of output.matchAll(/^(\S+) +(.+)$/gm)) answers.get(word)?.add(answer);
  return answers;
}

describeIf(PROGRAM !== 'skip' && DICTIONARIES !== 'skip')('beside the hunspell program', () => {
  it.each([
    ['bg_BG', 'parseme-1.1-bg/dev.cupt'],
    ['da_DK', 'da-ddt/da_ddt-ud-test.conllu'],
    ['en_US', 'en-ewt/en_ewt-ud-test.conllu'],
  ])('finds the same stems with %s', (name, treebank) => {
    const dictionary = path.join(DICTIONARIES, name);
    const hunspell = new Hunspell(readFileSync(`${dictionary}.aff`, 'utf8'));
    hunspell.addStems(readFileSync(`${dictionary}.dic`, 'utf8').replace(/^.*\n/, ''));
    const words = wordsOf(treebank);
    const [theirs, analyses] = ['-s', '-m'].map((option) => ask(option, dictionary, words));
    const simple = words.filter((word) => ![...analyses.get(word)].some((a) => a.includes('pa:')));

    const differences = simple.flatMap((word) => {
      const expected = [...theirs.get(word)];
      // The program finds no capitalised stem for a word in lower case.
      const ours = hunspell
        .stemsOf(word)
        .filter((stem) => stem === stem.toLowerCase() || expected.includes(stem));
      return ours.sort().join() === expected.sort().join() ? [] : [{ word, ours, expected }];
    });
    expect(differences).toEqual([]);
    expect(simple.filter((word) => theirs.get(word).size > 0).length).toBeGreaterThan(2_000);
  });
});
