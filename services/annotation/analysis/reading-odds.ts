// How likely each lemma and part of speech of a word is, by the tags around it and the wordnet's counts.
import type { Tag } from '@libs/text/language';
import { fold } from '@libs/wordnet/text';
import type { Token } from '@proto/annotation/v1/model';
import type { Candidate } from '@proto/query/v1/sense';
import { oddsOf, type Signs } from './odds';
import { guessedTags } from './tags';

const CAPITAL = /^\p{Lu}/u;

/** The candidates by lemma and part of speech. */
export function readingsOf(candidates: readonly Candidate[]): Candidate[][] {
  const readings = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const key = `${fold(candidate.word)} ${candidate.pos}`;
    readings.set(key, [...(readings.get(key) ?? []), candidate]);
  }
  return [...readings.values()];
}

export function readingSigns(
  senses: readonly Candidate[],
  { form }: Token,
  tags: readonly Tag[],
  at: number,
): Signs {
  const [{ word, pos }] = senses;
  const inflected = fold(word) !== fold(form);
  const ending = /(ing|ed|er|est|ly|s)$/.exec(form)?.[0] ?? '';
  return {
    [`${pos} tagged ${tags[at]}`]: true,
    [`${pos} after ${tags[at - 1] ?? 'x'}`]: true,
    [`${pos} before ${tags[at + 1] ?? 'x'}`]: true,
    [`${pos} ${inflected ? 'inflected' : 'spelled'} -${ending}`]: true,
    count: Math.log(senses.reduce((sum, { count }) => sum + count, 0.5)),
    senses: Math.log(senses.length),
    lacksCapital: !CAPITAL.test(form) && senses.every((sense) => CAPITAL.test(sense.word)),
    hasCapital: at > 0 && CAPITAL.test(form) && senses.some((sense) => CAPITAL.test(sense.word)),
  };
}

/** The candidates of the token at a place, with their likelihoods in its sentence, the likeliest first. */
export function weighedInContext(
  candidates: Candidate[],
  tokens: readonly Token[],
  at: number,
  language: string,
): Candidate[] {
  const tags = at < 0 ? [] : guessedTags(tokens, language);
  if (!tags[at]) return candidates;
  const readings = readingsOf(candidates).map((senses) => ({
    senses,
    odds: senses[0].likelihood * oddsOf('reading', readingSigns(senses, tokens[at], tags, at)),
  }));
  // The likeliest stays as likely as the likeliest was.
  const scale = (candidates.at(0)?.likelihood ?? 1) / Math.max(...readings.map(({ odds }) => odds));
  return readings
    .sort((a, b) => b.odds - a.odds)
    .flatMap(({ senses, odds }) => senses.map((sense) => ({ ...sense, likelihood: odds * scale })));
}
