import { pause } from '@libs/platform/pause';
import { segment } from '@libs/text/sentences';
import { Sentence, Token, Unit } from '@proto/annotation/v1/model';
import type { Analysis } from './analysis';
import { stopsOf } from './stops';
import { recutUnspaced } from './unspaced';

const SENTENCES_PER_PAUSE = 20;

/** The sentences that an import would make of a text, each with the id that is its index. */
export async function sentencesOf(
  analysis: Analysis,
  text: string,
  functionWords: ReadonlySet<string>,
): Promise<Sentence[]> {
  const { language } = analysis;
  const sentences = segment(text, language);
  await recutUnspaced(analysis, sentences);
  const made: Sentence[] = [];
  for (const [index, sentence] of sentences.entries()) {
    if (index % SENTENCES_PER_PAUSE === 0) await pause();
    const tokens = sentence.tokens.map((token, at) => Token.fromPartial({ ...token, id: at + 1 }));
    const units = stopsOf(tokens, language, functionWords).map(({ id }) =>
      Unit.fromPartial({ tokenIds: [id] }),
    );
    made.push({
      ...Sentence.fromPartial({ id: index, index, spaceBefore: sentence.spaceBefore }),
      tokens,
      units,
    });
  }
  return made;
}
