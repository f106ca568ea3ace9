import { HydraError } from '@libs/platform/errors';
import { mapPausing, pauseIfDue } from '@libs/platform/pause';
import { publishedFormat } from '@libs/wordnet/addresses';
import { frameIdsIn } from '@libs/wordnet/frames';
import { Synset } from '@proto/lexicon/v1/model';
import type { WriteExcerptRequest } from '@proto/lexicon/v1/publication';
import { extraText, parseExtra } from '../formats/extra';
import { withGivenFrames } from '../formats/princeton/frames';
import { wordnetText } from '../formats/write-wordnet';
import type { PublicHead } from './public-head';

/** What the wordnet's file said of the whole, without its entries that have no senses. */
export function excerptHead(head: PublicHead): PublicHead {
  const { attributes, children } = parseExtra(head.extra).lmf ?? {};
  const lmf = { attributes, children: children?.filter(({ name }) => name !== 'LexicalEntry') };
  return { ...head, extra: extraText({ lmf }) };
}

/** The wordnet's `extra`, with only the verb frames that the synsets have. */
function withUsedFrames(extra: string, synsets: readonly Synset[]): string {
  const literals = synsets.flatMap((synset) => synset.literals);
  const used = new Set(literals.flatMap((literal) => frameIdsIn(literal.extra)));
  const { attributes, children } = parseExtra(withGivenFrames(extra, synsets)).lmf ?? {};
  const kept = children?.filter(
    (child) => child.name !== 'SyntacticBehaviour' || used.has(child.attributes?.id ?? ''),
  );
  return extraText({ lmf: { attributes, children: kept } });
}

export async function writeExcerpt(
  { metadata, ...head }: PublicHead,
  request: WriteExcerptRequest,
): Promise<string> {
  const format = publishedFormat(request.format).name;
  const synsets = await mapPausing(request.synsets, (record) => Synset.decode(record));
  if (format === 'lmf' && synsets.every(({ literals }) => literals.length === 0)) {
    throw new HydraError('failed_precondition', 'WN-LMF cannot hold synsets without any word.');
  }
  const extra = withUsedFrames(head.extra, synsets);
  let text = '';
  for (const piece of await wordnetText({ ...head, extra, synsets }, format, metadata)) {
    text += piece;
    await pauseIfDue();
  }
  return text;
}
