import { oneLine } from '@libs/corpus/tokens';
import type {
  ConcordanceLine,
  GetConcordanceResponse,
  Selection,
} from '@proto/annotation/v1/concordance';
import { seenRevision } from '../../core/api';
import type { Live } from '../../core/live';
import { concordances } from '../clients';
import { liveAnnotation } from '../live-annotation';

export interface LineRequest {
  /** The corpus's id; empty for all. */
  readonly corpus: string;
  readonly senses: NonNullable<Selection['senses']>;
  readonly offset: number;
  readonly pageSize: number;
}

export interface LinePage extends GetConcordanceResponse {
  readonly asked: LineRequest;
  /** The page's offset: that of the last page, if the one asked for lies beyond the end. */
  readonly offset: number;
}

export function selectionOf({ corpus, senses }: LineRequest): Selection {
  return { corpus, senses, minRevision: seenRevision.value };
}

/** A page of uses, kept current. */
export function liveLines(request: () => LineRequest | undefined): Live<LinePage> {
  return liveAnnotation(request, async (asked, signal) => {
    const { pageSize } = asked;
    const read = async (offset: number): Promise<LinePage> => {
      const page = { selection: selectionOf(asked), offset, pageSize };
      return { ...(await concordances.getConcordance(page, { signal })), asked, offset };
    };
    const page = await read(asked.offset);
    const beyond = page.total > 0 && page.total <= asked.offset;
    return beyond ? read(page.total - 1 - ((page.total - 1) % pageSize)) : page;
  });
}

export function keyOf({ place, gold }: ConcordanceLine): string {
  return `${place?.sentenceId} ${place?.tokenIds.join()} ${gold}`;
}

export function sentenceOf({ left, middle, right }: ConcordanceLine): string {
  return oneLine(left + middle.map(({ text }) => text).join('') + right);
}

/** The unit's words, such as `turned … off`. */
export function wordsIn({ middle }: ConcordanceLine): string {
  return middle.map(({ text, gap }) => (gap ? ' … ' : text)).join('');
}
