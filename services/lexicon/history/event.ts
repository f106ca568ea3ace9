import { ciliOf, iliKey } from '@libs/wordnet/cili';
import { wordKey } from '@libs/wordnet/text';
import { type Commit, type CommitEvent, CommitKind } from '@proto/lexicon/v1/commit';
import type { Synset } from '@proto/lexicon/v1/model';

const MOST_SYNSETS = 200;
const MOST_WORDS = 1_000;

/** What some synset has only before a commit or only after it. */
function gainedOrLost({ changes }: Commit, valuesOf: (synset: Synset) => string[]): string[] {
  const values = changes.slice(0, MOST_SYNSETS).flatMap(({ before, after }) => {
    const [had, has] = [before, after].map((synset) => new Set(synset && valuesOf(synset)));
    return [...had, ...has].filter((value) => had.has(value) !== has.has(value));
  });
  return [...new Set(values)].filter(Boolean);
}

/** It says enough for a page to tell whether what it shows has changed. */
export function eventOf(commit: Commit, synsets: readonly number[]): CommitEvent {
  const { revision, kind, author, reviewer, time, summary, wordnets } = commit;
  const whole = kind === CommitKind.IMPORT || kind === CommitKind.WORDNET_DELETED;
  const words = gainedOrLost(commit, ({ literals }) => literals.map(({ word }) => wordKey(word)));
  const ilis = gainedOrLost(commit, ({ ili }) => [ili]);
  return {
    ...{ revision, kind, author, reviewer, time, summary, wordnets },
    synsets: synsets.slice(0, MOST_SYNSETS),
    words: words.slice(0, MOST_WORDS),
    ilis: [...new Set(ilis.flatMap((ili) => [iliKey(ili), ciliOf(ili) ?? '']))].filter(Boolean),
    catalog: commit.catalogChanges.length > 0 || undefined,
    truncated: whole || synsets.length > MOST_SYNSETS || words.length > MOST_WORDS,
  };
}
