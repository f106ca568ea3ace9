import {
  Cause,
  type Judgement,
  Reason,
  type Sentence,
  type Token,
  type Unit,
} from '@proto/annotation/v1/model';

/** A unit, or tokens that are none yet. */
export interface Spot {
  readonly sentenceId: number;
  readonly tokenIds: readonly number[];
}

/** How a unit is shown. The first that applies counts. */
export type Standing = 'review' | 'doubtful' | 'automatic' | 'annotated' | 'senseless' | 'open';

export const STANDINGS: Readonly<Record<Standing, string>> = {
  open: 'Open',
  annotated: 'Annotated',
  senseless: 'No sense',
  automatic: 'Automatic',
  doubtful: 'Doubtful',
  review: 'Needs review',
};

export const REASONS: Readonly<Record<Reason, string>> = {
  [Reason.UNSPECIFIED]: '',
  [Reason.NO_FITTING_SENSE]: 'No fitting sense',
  [Reason.NAME]: 'Name',
  [Reason.NOT_CONTENT_WORD]: 'Not a content word',
};

export const CAUSES: Readonly<Record<Cause, string>> = {
  [Cause.UNSPECIFIED]: 'The sense has changed.',
  [Cause.UNRESOLVED]: 'The file named a sense that the wordnet lacks.',
  [Cause.SYNSET_DELETED]: 'The chosen synset was deleted.',
  [Cause.SYNSET_SPLIT]: 'The chosen synset was split.',
  [Cause.LITERAL_REMOVED]: 'The word was removed from the chosen synset.',
  [Cause.WORD_CHANGED]: 'The word was corrected after its sense was chosen.',
};

export function sameIds(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((id, index) => id === b[index]);
}

export function overlap(a: readonly number[], b: readonly number[]): boolean {
  return a.some((id) => b.includes(id));
}

export function sameSpot(a: Spot, b: Spot): boolean {
  return a.sentenceId === b.sentenceId && sameIds(a.tokenIds, b.tokenIds);
}

export function hasVerdict(judgement: Judgement | undefined): boolean {
  return judgement !== undefined && (judgement.senses.length > 0 || Boolean(judgement.reason));
}

export function standingOf({ judgement }: Unit): Standing {
  if (judgement?.reviews.length) return 'review';
  if (judgement?.doubt) return 'doubtful';
  if (judgement?.automatic) return 'automatic';
  if (judgement?.senses.length) return 'annotated';
  return judgement?.reason ? 'senseless' : 'open';
}

export function unitAt(sentence: Sentence, tokenIds: readonly number[]): Unit | undefined {
  return sentence.units.find((unit) => sameIds(unit.tokenIds, tokenIds));
}

/** The longest unit that holds the token, or the token alone. */
export function spotOfToken(sentence: Sentence, tokenId: number): Spot {
  const [longest] = sentence.units
    .filter(({ tokenIds }) => tokenIds.includes(tokenId))
    .sort((a, b) => b.tokenIds.length - a.tokenIds.length);
  return { sentenceId: sentence.id, tokenIds: longest?.tokenIds ?? [tokenId] };
}

/** Those of the tokens that the sentence has, in the text's order. */
export function tokensOf(sentence: Sentence, tokenIds: readonly number[]): Token[] {
  return sentence.tokens.filter(({ id }) => tokenIds.includes(id));
}

export function positionOf(sentence: Sentence, tokenId: number | undefined): number {
  return sentence.tokens.findIndex(({ id }) => id === tokenId);
}

/** The words of a unit, such as `turned … off`. */
export function wordsOf(sentence: Sentence, tokenIds: readonly number[]): string {
  return tokensOf(sentence, tokenIds)
    .map((token, index, all) => {
      if (index === all.length - 1) return token.form;
      const adjacent = sentence.tokens[positionOf(sentence, token.id) + 1] === all[index + 1];
      return token.form + (adjacent ? token.spaceAfter && ' ' : ' … ');
    })
    .join('');
}

export function textOf(sentence: Sentence): string {
  return oneLine(sentence.tokens.map(({ form, spaceAfter }) => form + spaceAfter).join(''));
}

export function oneLine(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}
