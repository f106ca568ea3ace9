import type { GetDocumentResponse } from '@proto/annotation/v1/text';

/** A block ends at the first paragraph after this many characters; at the latest, after thrice. */
const BLOCK_LENGTH = 1_200;

/** Sentences that are drawn together, or left as a space of about their height. */
export interface Block {
  /** Sentence ids, by paragraph. */
  readonly paragraphs: number[][];
  /** The length of the block's text, in characters. */
  length: number;
}

export function blocksOf({
  firstSentenceId,
  sentenceLengths,
  paragraphStarts,
}: Omit<GetDocumentResponse, 'corpus' | 'document'>): Block[] {
  const starts = new Set(paragraphStarts);
  const blocks: Block[] = [];
  for (const [index, length] of sentenceLengths.entries()) {
    let block = blocks.at(-1);
    if (!block || block.length >= BLOCK_LENGTH * (starts.has(index) ? 1 : 3)) {
      blocks.push((block = { paragraphs: [[]], length: 0 }));
    } else if (starts.has(index)) {
      block.paragraphs.push([]);
    }
    block.paragraphs.at(-1)?.push(firstSentenceId + index);
    block.length += length;
  }
  return blocks;
}
