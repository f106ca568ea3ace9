// Warnings on literals: their words, numbers and keys.
import { excerpt } from '@libs/platform/files/input-file';
import { WORD_SEPARATOR, wordsIn } from '@libs/wordnet/synset/word-list';
import { fold } from '@libs/wordnet/text';
import { KEYS } from '../storage/lookup-keys';
import { synsetLabel } from '../wording/labels';
import { warning } from '../wording/warnings';
import { LiteralIndex, type Sense } from '../working-copy/literal-index';
import type { Effect, Finding } from './effect';
import { takenBy } from './values';

export function* severalWords({ senses }: Effect): Iterable<Finding> {
  for (const { synset, literal, was } of senses) {
    if (literal.word === was?.literal.word || !WORD_SEPARATOR.test(literal.word)) continue;
    if (wordsIn(literal.word).length < 2) continue;
    const values = { word: excerpt(literal.word), synset: synsetLabel(synset) };
    yield [warning('several_words', values), [literal.id, 'word'], [literal.id]];
  }
}

export async function* takenSenseNumbers({ copy, senses }: Effect): AsyncIterable<Finding> {
  const numbered = ({ synset, literal }: Sense): string =>
    `${synset.pos} ${literal.sense}\n${fold(literal.word)}`;
  const index = new LiteralIndex(copy, ({ word }) => KEYS.word(word), numbered);
  for (const sense of senses) {
    const { synset, literal, was } = sense;
    if (!literal.sense || (was && numbered(was) === numbered(sense))) continue;
    const other = (await index.like(sense)).find((each) => each.synset !== synset);
    if (!other) continue;
    const values = { word: excerpt(literal.word), sense: excerpt(literal.sense) };
    yield [
      warning('sense_taken', { ...values, ...takenBy(synset, other.synset) }),
      [literal.id, 'sense'],
      [literal.id],
    ];
  }
}

export async function* takenKeys({ copy, senses }: Effect): AsyncIterable<Finding> {
  const keyOf = ({ literal }: Sense): string => fold(literal.key);
  const index = new LiteralIndex(copy, ({ key }) => KEYS.senseKey(key), keyOf);
  for (const sense of senses) {
    const { synset, literal, was } = sense;
    if (!literal.key || (was && keyOf(was) === keyOf(sense))) continue;
    // Princeton gives one key to the words of a synset that differ only in case.
    const other = (await index.like(sense)).find(
      (each) => each.synset !== synset || fold(each.literal.word) !== fold(literal.word),
    );
    if (!other) continue;
    const values = { word: excerpt(literal.word), key: excerpt(literal.key) };
    yield [
      warning('key_taken', { ...values, ...takenBy(synset, other.synset) }),
      [literal.id, 'key'],
      [literal.id],
    ];
  }
}
