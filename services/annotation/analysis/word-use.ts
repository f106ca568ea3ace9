import { readCounter } from '@libs/platform/database/counters';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { baseLanguage } from '@libs/wordnet/text';
import { WordUseServiceDefinition } from '@proto/annotation/v1/word_use';
import { WordForm } from '@proto/lexicon/v1/morphology';
import { PUBLIC } from '../model/sentence';
import { allCorpora, documentsOf } from '../storage/corpora';
import { scanSentences } from '../storage/sentences';
import type { Db } from '../storage/tables';
import { type Teachers, teachingCorpora } from './lessons';

/** More text than this teaches no new ending, so the cost does not grow with the corpora. */
const SAMPLED_TOKENS = 150_000;
const SAMPLED_PAIRS = 1_000;

async function sampleTexts(db: Db, { language, untaughtBy }: Teachers): Promise<WordForm[]> {
  const corpora = (await allCorpora(db))
    .filter((corpus) => baseLanguage(corpus.language) === baseLanguage(language))
    .sort((a, b) => b.number - a.number);
  const forms = new Map<string, WordForm>();
  let room = SAMPLED_TOKENS;
  for (const [at, corpus] of corpora.entries()) {
    // A large corpus leaves half of the room to the older ones.
    const floor = at < corpora.length - 1 ? room / 2 : 0;
    const documents = (await documentsOf(db, corpus)).reverse();
    for await (const sentences of scanSentences(db, PUBLIC, documents)) {
      for (const token of sentences.flatMap(({ tokens }) => tokens)) {
        const { form, lemma, pos } =
          corpus.id === untaughtBy ? { ...token, lemma: '', pos: '' } : token;
        const key = `${form}\n${lemma}\n${pos}`;
        forms.set(key, { form, lemma, pos, count: (forms.get(key)?.count ?? 0) + 1 });
        room--;
      }
      if (room <= floor) break;
    }
    if (room <= 0) break;
  }
  return [...forms.values()];
}

async function samplePairs(db: Db, teachers: Teachers): Promise<WordForm[]> {
  const corpora = await teachingCorpora(db, teachers);
  if (corpora.length === 0) return [];
  const chosen = await db
    .selectFrom('lessons')
    .select(['form', 'lemma'])
    .where('corpus_number', 'in', corpora)
    .where('annotator', '=', PUBLIC)
    .where('lemma', '!=', '')
    .orderBy('corpus_number', 'desc')
    .orderBy('sentence_id', 'desc')
    .limit(SAMPLED_PAIRS)
    .execute();
  const corrected = await db
    .selectFrom('lemmas')
    .select(['form', 'lemma'])
    .where('corpus_number', 'in', corpora)
    .where('total', '>', 0)
    .orderBy('corpus_number', 'desc')
    .limit(SAMPLED_PAIRS)
    .execute();
  const pairs = new Map(
    [...chosen, ...corrected].map((pair) => [`${pair.form}\n${pair.lemma}`, pair]),
  );
  return [...pairs.values()].map((pair) => WordForm.fromPartial(pair));
}

export function wordUseBinding(db: Db): Binding {
  return bind(WordUseServiceDefinition, {
    async getWordUse(request) {
      // The stamps are read first, so that what changes meanwhile is fetched again.
      const textsStamp = 1 + (await readCounter(db, 'corpora_changed'));
      const pairsStamp = 1 + (await readCounter(db, 'sequence'));
      return {
        textsStamp,
        pairsStamp,
        texts: textsStamp === request.textsStamp ? [] : await sampleTexts(db, request),
        pairs: pairsStamp === request.pairsStamp ? [] : await samplePairs(db, request),
      };
    },
  });
}
