import { distinctSenses } from '@libs/corpus/judgements';
import { positionsOf } from '@libs/corpus/tokens';
import { batches } from '@libs/platform/database/bulk';
import type { SenseName } from '@proto/query/v1/sense';
import type { Extra, FileJudgement, FileSentence, FileUnit } from '../formats/corpus-file';
import { isAutomatic, reviewsOf, type StoredJudgement, type StoredSense } from '../model/judgement';
import type { Markup, StoredSentence } from '../model/sentence';
import { CAUSES, REASONS, termFor } from './file-terms';
import type { Senses } from './sense-relay';

const NAMES_AT_ONCE = 5_000;

export function extraOf(text: string | undefined): Extra | undefined {
  return text ? (JSON.parse(text) as Extra) : undefined;
}

const keyOf = ({ synsetId, literalId }: StoredSense): string => `${synsetId} ${literalId}`;

/** Turns stored sentences into those of a file, asking for each sense's name only once. */
export class SentenceExporter {
  private readonly names = new Map<string, SenseName>();

  constructor(
    private readonly senses: Senses,
    private readonly minRevision: number,
  ) {}

  async prepare(markups: readonly Markup[]): Promise<void> {
    const all = markups
      .flatMap(({ units }) => units)
      .flatMap(({ judgement }) => judgement?.senses ?? []);
    const unknown = all.filter((sense) => sense.synsetId !== 0 && !this.names.has(keyOf(sense)));
    const distinct = [...new Map(unknown.map((sense) => [keyOf(sense), sense])).values()];
    for (const senses of batches(distinct, NAMES_AT_ONCE)) {
      const { names } = await this.senses.nameSenses({ senses, minRevision: this.minRevision });
      for (const [index, sense] of senses.entries()) this.names.set(keyOf(sense), names[index]);
    }
  }

  sentence(sentence: StoredSentence): FileSentence {
    return {
      sourceId: sentence.sourceId || undefined,
      startsParagraph: sentence.startsParagraph || undefined,
      spaceBefore: sentence.spaceBefore || undefined,
      tokens: sentence.tokens.map(({ form, lemma, pos, spaceAfter, extra }) => ({
        form,
        lemma: lemma || undefined,
        pos: pos || undefined,
        spaceAfter,
        extra: extraOf(extra),
      })),
      units: this.units(sentence, sentence.markup),
      extra: extraOf(sentence.extra),
    };
  }

  units({ tokens }: StoredSentence, { units }: Markup): FileUnit[] {
    const positions = positionsOf(tokens);
    return units.map(({ tokenIds, lemma, sourceId, judgement, extra }) => ({
      tokens: tokenIds.flatMap((id) => positions.get(id) ?? []),
      lemma,
      sourceId,
      judgement: judgement && this.judgement(judgement),
      extra: extraOf(extra),
    }));
  }

  private judgement(judgement: StoredJudgement): FileJudgement {
    const names = distinctSenses(judgement.senses).map((sense) => this.nameOf(sense));
    const reviews = new Set(
      reviewsOf(judgement).flatMap(({ cause }) => termFor(CAUSES, cause) ?? []),
    );
    return {
      senses: names.map(({ name }) => name),
      reason: (judgement.reason && termFor(REASONS, judgement.reason)) || undefined,
      doubt: judgement.doubt,
      comment: judgement.comment,
      author: judgement.author,
      time: judgement.time,
      automatic: isAutomatic(judgement) || undefined,
      reviews: reviews.size > 0 ? [...reviews] : undefined,
      details: names,
    };
  }

  /** A sense that the wordnet lacks, or has lost, goes by the name that it had. */
  private nameOf(sense: StoredSense): SenseName {
    const current = this.names.get(keyOf(sense));
    if (current?.name) return current;
    const name = sense.name || `hydra-${sense.synsetId}`;
    return {
      name,
      key: name.includes('%') ? name : '',
      ili: '',
      word: sense.word ?? '',
      sense: '',
      pos: '',
    };
  }
}
