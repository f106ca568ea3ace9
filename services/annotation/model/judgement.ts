import { Cause, type Judgement, Reason, type Review } from '@proto/annotation/v1/model';

/** A chosen sense as it is stored. Here and below, empty fields are left out to keep rows short. */
export interface StoredSense {
  /** 0 if the wordnet lacks the sense that a file named. */
  readonly synsetId: number;
  readonly literalId: number;
  readonly name: string;
  readonly word?: string;
  /** Commits of the lexicon up to this one are accounted for. */
  readonly revision: number;
  readonly marks?: readonly Review[];
  /** While it is marked because a token was corrected: the words that it was chosen for. */
  readonly chosenFor?: string;
  /** Where it was before each commit that carried it elsewhere, so that a revert can carry it back. */
  readonly trail?: readonly { revision: number; synsetId: number; literalId: number }[];
}

export interface StoredJudgement {
  /** A merge may bring two of them to one synset. Both stay, since the merge may be reverted. */
  readonly senses: readonly StoredSense[];
  readonly reason?: Reason;
  readonly doubt?: boolean;
  readonly comment?: string;
  readonly author?: string;
  /** Absent if it came from a file that does not say. */
  readonly time?: string;
  /** Set if it is automatic: the key of the request that filled it in. */
  readonly fill?: string;
}

type SenseLike = Pick<StoredSense, 'synsetId' | 'literalId' | 'name'>;

/** What stored judgements and those of requests have in common. */
interface JudgementLike extends Pick<StoredJudgement, 'reason' | 'doubt' | 'comment'> {
  readonly senses: readonly SenseLike[];
}

function conceptOf({ synsetId, name }: SenseLike): string {
  return synsetId ? String(synsetId) : `?${name}`;
}

/** The first sense of each synset. */
export function distinctSenses<Sense extends SenseLike>(
  senses: readonly Sense[],
): readonly Sense[] {
  if (senses.length < 2) return senses;
  const concepts = senses.map(conceptOf);
  return senses.filter((_, index) => concepts.indexOf(concepts[index]) === index);
}

export function hasVerdict(judgement: JudgementLike | undefined): boolean {
  return Boolean(judgement && (judgement.senses.length > 0 || judgement.reason));
}

export function isAutomatic(judgement: StoredJudgement | undefined): boolean {
  return judgement?.fill !== undefined;
}

/** Equal for the same set of synsets, or the same reason: the category that agreement counts. */
export function verdictOf({ senses, reason }: JudgementLike): string {
  return reason ? Reason[reason] : distinctSenses(senses).map(conceptOf).sort().join(' ');
}

/** Equal for judgements that say the same, whoever made them. No judgement says nothing. */
export function statementOf(judgement: JudgementLike | undefined): string {
  return JSON.stringify([
    distinctSenses(judgement?.senses ?? []).map((sense) => [conceptOf(sense), sense.literalId]),
    judgement?.reason ?? Reason.UNSPECIFIED,
    judgement?.doubt ?? false,
    judgement?.comment ?? '',
  ]);
}

export function reviewsOf({ senses }: StoredJudgement): Review[] {
  return senses.flatMap(({ synsetId, marks = [] }) =>
    synsetId || marks.length > 0 ? marks : [{ cause: Cause.UNRESOLVED, synsetId, revision: 0 }],
  );
}

/** `imported` stands in for a time that the file did not give. */
export function judgementMessage(judgement: StoredJudgement, imported: string): Judgement {
  return {
    senses: distinctSenses(judgement.senses).map(({ synsetId, literalId, name, word = '' }) => ({
      synsetId,
      literalId,
      name,
      word,
    })),
    reason: judgement.reason ?? Reason.UNSPECIFIED,
    doubt: judgement.doubt ?? false,
    comment: judgement.comment ?? '',
    author: judgement.author ?? '',
    time: judgement.time ?? imported,
    automatic: isAutomatic(judgement),
    reviews: reviewsOf(judgement),
  };
}
