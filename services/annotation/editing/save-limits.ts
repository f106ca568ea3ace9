// How large a save may make a sentence, and how much work it may be in all.
import { HydraError } from '@libs/platform/errors';
import { overLimit, type Settings, variableOf } from '@libs/platform/settings';
import type { StoredSentence } from '../model/sentence';

/** How much of each a sentence may hold, in one layer, for every token of the limit. */
const ALLOWANCES = {
  'characters in its tokens': 40,
  'tokens in its units': 4,
  senses: 4,
  'characters in its comments and lemmas': 40,
} as const;
const MEASURES = Object.keys(ALLOWANCES) as Measure[];
/** A change of a shorter sentence is as much work as one of this many tokens. */
const LEAST_WEIGHT = 25;

type Measure = keyof typeof ALLOWANCES;
type Size = Record<Measure, number>;

const figure = (count: number): string => count.toLocaleString('en');

function sizeOf({ tokens, markup: { units, shelved = [] } }: StoredSentence): Size {
  let [text, members, senses, remarks] = [0, 0, 0, 0];
  for (const { form, lemma, pos, spaceAfter } of tokens) {
    text += form.length + lemma.length + pos.length + spaceAfter.length;
  }
  // The units of deleted tokens are stored too.
  for (const { tokenIds, lostIds = [], lemma = '', judgement } of [...units, ...shelved]) {
    members += tokenIds.length + lostIds.length;
    senses += judgement?.senses.length ?? 0;
    remarks += lemma.length + (judgement?.comment?.length ?? 0);
  }
  return {
    'characters in its tokens': text,
    'tokens in its units': members,
    senses,
    'characters in its comments and lemmas': remarks,
  };
}

/** Keeps one save within the limits. A sentence that is over them may change, but not grow. */
export class SaveLimits {
  private work = 0;

  constructor(
    private readonly settings: Settings,
    private readonly changes: number,
  ) {
    this.requireRoom(changes * LEAST_WEIGHT);
  }

  /** Checks what a change has made of a sentence, and counts its work in so many layers. */
  admit(before: StoredSentence, after: StoredSentence, layers: number): void {
    const { settings } = this;
    const length = after.tokens.length;
    if (length > Math.max(settings.maxSentenceTokens, before.tokens.length)) {
      const what = `The sentence would have ${figure(length)} tokens`;
      throw overLimit(settings, 'maxSentenceTokens', what);
    }
    const [old, now] = [sizeOf(before), sizeOf(after)];
    let weight = Math.max(LEAST_WEIGHT, length, before.tokens.length);
    for (const measure of MEASURES) {
      // A longer sentence from a file must have room for its judgements.
      const most = ALLOWANCES[measure] * Math.max(settings.maxSentenceTokens, length);
      if (now[measure] > Math.max(most, old[measure])) {
        const limit = variableOf('maxSentenceTokens');
        const message = `The sentence would have ${figure(now[measure])} ${measure}; the limit is ${figure(most)} (${ALLOWANCES[measure]} times ${limit}).`;
        throw new HydraError('invalid_argument', message, { details: { limit } });
      }
      weight = Math.max(weight, now[measure] / ALLOWANCES[measure]);
    }
    this.requireRoom((this.work += weight * layers));
  }

  /** A single change always has room, however long its sentence. */
  private requireRoom(work: number): void {
    if (this.changes < 2 || work <= this.settings.maxSaveTokens) return;
    const what = `Send these ${figure(this.changes)} changes in several saves: their sentences have too many tokens in all`;
    throw overLimit(this.settings, 'maxSaveTokens', what);
  }
}
