// Fits the weights of lemmas and of multiwords in plain English, on SemCor written out as plain text.
import type { Client } from '@libs/platform/rpc/client';
import { segment } from '@libs/text/sentences';
import { compareText, fold } from '@libs/wordnet/text';
import { Token } from '@proto/annotation/v1/model';
import type { SenseServiceDefinition } from '@proto/query/v1/sense';
import {
  isPossible,
  MAX_GAP,
  multiwordSigns,
} from '../../services/annotation/analysis/multiword-odds';
import type { Signs } from '../../services/annotation/analysis/odds';
import { readingSigns, readingsOf } from '../../services/annotation/analysis/reading-odds';
import { guessedTags } from '../../services/annotation/analysis/tags';
import type { FileSentence } from '../../services/annotation/formats/corpus-file';
import { filesAt, readFiles } from '../../services/annotation/formats/testing/corpora';
import { descending } from '../../services/annotation/ranking/learning-ranker';
import { softmax } from '../../services/annotation/ranking/scoring';
import { sharedData } from '../../tests/support/shared-data';

type Senses = Client<SenseServiceDefinition>;

/** Readings that compete, and which of them is right. */
interface Choice {
  readonly rivals: readonly Signs[];
  readonly right: number;
}

export type OddsCases = Record<'reading' | 'multiword', Choice[]>;

const PASSES = 12;
const STEP = 0.2;
const SHRINKAGE = 3;
/** A sign that is rarer or lighter than this is left out. */
const LEAST_CASES = 30;
const LEAST_WEIGHT = 0.15;

/** The sentence's plain tokens, and for each the file's token that it starts in. */
function plainly({ tokens: gold }: FileSentence): { tokens: Token[]; sources: number[] } {
  const text = gold.map(({ form, spaceAfter }) => form + spaceAfter).join('');
  const plain = segment(text.replaceAll('_', ' '), 'en').flatMap(({ tokens }) => tokens);
  const owners = gold.flatMap(({ form }, at) => Array.from(form.replace(/[\s_]/g, ''), () => at));
  let end = 0;
  const sources = plain.map(({ form }) => owners[(end += form.length) - form.length]);
  return { tokens: plain.map((token, at) => Token.fromPartial({ ...token, id: at + 1 })), sources };
}

/** WordNet's counts came from SemCor, so each use is taken out of its own reading's count. */
async function addCases(
  cases: OddsCases,
  sentences: readonly FileSentence[],
  senses: Senses,
): Promise<void> {
  const plain = sentences.map(plainly);
  const wordLists = plain.map(({ tokens }) => ({ words: tokens.map(({ form }) => ({ form })) }));
  const { lists } = await senses.findCandidates({
    wordnet: 'en',
    words: wordLists.flatMap(({ words }) => words),
  });
  for (const [index, { tokens, sources }] of plain.entries()) {
    for (const [at, { candidates }] of lists.splice(0, tokens.length).entries()) {
      const { lemma = '', pos } = sentences[index].tokens[sources[at]];
      const readings = readingsOf(candidates);
      const right = readings.findIndex(
        ([sense]) => fold(sense.word) === fold(lemma) && sense.pos === pos,
      );
      if (right < 0 || readings.length < 2) continue;
      const counted = readings[right].find(({ count }) => count > 0);
      if (counted) counted.count--;
      cases.reading.push({
        right,
        rivals: readings.map((each) =>
          readingSigns(each, tokens[at], guessedTags(tokens, 'en'), at),
        ),
      });
    }
  }
  const { multiwords } = await senses.findMultiwords({
    wordnet: 'en',
    sentences: wordLists,
    maxGap: MAX_GAP,
  });
  for (const multiword of multiwords) {
    const [{ tokens, sources }, { units }] = [
      plain[multiword.sentence],
      sentences[multiword.sentence],
    ];
    if (!isPossible(multiword, tokens, 'en')) continue;
    const own = [...new Set(multiword.positions.map((at) => sources[at]))];
    const whole =
      sources.filter((source) => own.includes(source)).length === multiword.positions.length;
    const unit = units.find((each) => own.every((source) => each.tokens.includes(source)));
    // What lies inside a longer name or multiword is neither right nor wrong.
    if (own.length === 1 && !whole) continue;
    const grouped = own.length === 1 || unit !== undefined;
    const unseen = { ...multiword, count: Math.max(0, multiword.count - Number(grouped)) };
    cases.multiword.push({
      right: Number(grouped),
      rivals: [{}, multiwordSigns(unseen, tokens, 'en')],
    });
  }
}

/** Of the documents in which all content words are tagged, every fifth is held out. */
export async function oddsCases(
  senses: Senses,
): Promise<{ training: OddsCases; heldOut: OddsCases }> {
  const [training, heldOut]: OddsCases[] = [0, 1].map(() => ({ reading: [], multiword: [] }));
  const files = filesAt(sharedData('semcor')).filter(({ path }) => /brown[12].tagfiles/.test(path));
  for (const [index, file] of files.entries()) {
    const [{ sentences }] = (await readFiles([file])).documents;
    await addCases(index % 5 === 2 ? heldOut : training, sentences, senses);
  }
  return { training, heldOut };
}

function scoresOf({ rivals }: Choice, weights: ReadonlyMap<string, number>): number[] {
  return rivals.map((signs) =>
    Object.entries(signs).reduce(
      (sum, [name, value]) => sum + (weights.get(name) ?? 0) * Number(value),
      0,
    ),
  );
}

/** Maximises the likelihood of the right readings, by AdaGrad. */
export function fitOdds(choices: readonly Choice[]): Map<string, number> {
  const seen = new Map<string, number>();
  for (const [name, value] of choices.flatMap(({ rivals }) =>
    rivals.flatMap((signs) => Object.entries(signs)),
  )) {
    if (value) seen.set(name, (seen.get(name) ?? 0) + 1);
  }
  const weights = new Map<string, number>();
  const squares = new Map<string, number>();
  for (let pass = 0; pass < PASSES; pass++) {
    for (const choice of choices) {
      const chances = softmax(scoresOf(choice, weights));
      const slopes = new Map<string, number>();
      for (const [at, signs] of choice.rivals.entries()) {
        for (const [name, value] of Object.entries(signs)) {
          if (value)
            slopes.set(
              name,
              (slopes.get(name) ?? 0) + (Number(at === choice.right) - chances[at]) * Number(value),
            );
        }
      }
      for (const [name, gain] of slopes) {
        const [weight, count] = [weights.get(name) ?? 0, seen.get(name) ?? 0];
        if (count < LEAST_CASES) continue;
        const slope = gain - (SHRINKAGE * weight) / count;
        const square = (squares.get(name) ?? 1e-3) + slope ** 2;
        squares.set(name, square);
        weights.set(name, weight + (STEP * slope) / Math.sqrt(square));
      }
    }
  }
  const kept = [...weights].filter(([, weight]) => Math.abs(weight) >= LEAST_WEIGHT);
  return new Map(
    kept
      .map(([name, weight]) => [name, Number(weight.toFixed(2))] as const)
      .sort(([a], [b]) => compareText(a, b)),
  );
}

/** The share of the choices that the weights make rightly. */
export function accuracyOf(
  choices: readonly Choice[],
  weights: ReadonlyMap<string, number>,
): number {
  const right = choices.filter(
    (choice) => descending(scoresOf(choice, weights))[0] === choice.right,
  );
  return right.length / choices.length;
}
