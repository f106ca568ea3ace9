// What a fill-in gives each open unit.
import { tokensOf } from '@libs/corpus/tokens';
import { unitKey } from '@libs/corpus/units';
import { wordKey } from '@libs/wordnet/text';
import { Reason } from '@proto/annotation/v1/model';
import type { Analysis } from '../analysis/analysis';
import { learntFunctionWords } from '../analysis/function-words';
import { Glossary } from '../analysis/glossary';
import { CONTENT_POS } from '../analysis/tags';
import type { Offer } from '../candidates/offers';
import type { Offers, UnitInLayer } from '../candidates/stored-offers';
import type { StoredJudgement } from '../model/judgement';
import type { StoredCorpus } from '../model/layers';
import type { Meanings } from '../ranking/evidence/meaning';

type Verdict = Pick<StoredJudgement, 'senses' | 'reason'>;

/** Gives the verdict to fill in for each unit that has one, by `placeKey`. */
type Chooser = (open: readonly UnitInLayer[]) => Promise<Map<string, Verdict>>;

export const placeKey = ({ sentence, unit }: UnitInLayer): string =>
  `${sentence.id} ${unitKey(unit)}`;

function isSure({ candidates, pos }: Offer, minConfidence: number): boolean {
  const best = candidates.at(0);
  // Only a person groups words, or overrules the text's part of speech.
  if (!best || best.tokenIds || (CONTENT_POS.has(pos) && best.pos !== pos)) return false;
  return (
    (candidates.length === 1 && !best.guess) ||
    (minConfidence > 0 && best.confidence >= minConfidence)
  );
}

export async function chooserFor(
  analysis: Analysis,
  offers: Offers,
  corpus: StoredCorpus,
  minConfidence: number,
  meanings: Meanings,
): Promise<Chooser> {
  const glossary = new Glossary(analysis);
  const functionWords = await learntFunctionWords(analysis);
  const isFunctionWord = ({ sentence, unit }: UnitInLayer): boolean => {
    const [{ form, pos }, ...more] = tokensOf(sentence.tokens, unit.tokenIds);
    return more.length === 0 && !pos && functionWords.has(wordKey(form, corpus.language));
  };
  return async (open) => {
    const verdicts = new Map<string, Verdict>();
    for (const item of open.filter(isFunctionWord))
      verdicts.set(placeKey(item), { senses: [], reason: Reason.NOT_CONTENT_WORD });
    let items = open.filter((item) => !verdicts.has(placeKey(item)));
    if (minConfidence === 0) {
      // Looking the words up first spares the ranking of the units with several candidates.
      const entries = await glossary.entriesOf(items);
      items = items.filter((_, at) => entries[at].candidates.length === 1);
    }
    if (items.length === 0) return verdicts;
    const { offers: ranked, revision } = await offers(analysis, corpus, items, { meanings });
    for (const [at, offer] of ranked.entries()) {
      if (!isSure(offer, minConfidence)) continue;
      const { synsetId, literalId, key: name, word } = offer.candidates[0];
      verdicts.set(placeKey(items[at]), {
        senses: [{ synsetId, literalId, name, word, revision }],
      });
    }
    return verdicts;
  };
}
