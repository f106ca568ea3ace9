// What the index knows of a block of sentences. It follows from them alone, and not from the wordnet.
import { givenLemma, looseKey } from '../analysis/lookup';
import { wordingsIn } from '../analysis/wordings';
import type { StoredCorpus } from '../model/layers';
import type { Db } from '../storage/tables';
import { type Layered, visitBlock } from './layered';
import { type Postings, postingsOf, stretchOf, termOf, wordsOf } from './postings';
import { type SenseUses, SenseUsesBuilder } from './sense-uses';
import { fitsNothing, NOBODY, type Suspects, SuspectsBuilder } from './suspects';

export interface Block {
  readonly number: number;
  /** The forms and lemmas of every layer, and the wordings of its units that have no lemma. */
  readonly postings: Postings;
  /** Those wordings, but for the ones that `suspects` has. */
  readonly wordings: string[];
  readonly uses: SenseUses;
  /** As they are for someone who sees no private layer. */
  readonly suspects: Suspects;
  /** Who has changed a sentence in a private layer. */
  readonly annotators: ReadonlySet<string>;
  /** Whether any of them has found no fitting sense for a unit. */
  readonly hasPrivateGaps: boolean;
}

/** Raise it when the same sentences would give another block, and every stored one is built again. */
const FORMAT = 1;

/** All that a corpus's blocks depend on, besides their sentences. */
export function basisOf({ language, independent }: StoredCorpus): string {
  return `${FORMAT} ${Number(independent)} ${language}`;
}

class TermsBuilder {
  readonly wordings = new Map<string, number>();
  private readonly texts = { form: new Map<string, number>(), lemma: new Map<string, number>() };

  constructor(private readonly corpus: StoredCorpus) {}

  add({ sentence, layers }: Layered): void {
    const stretch = stretchOf(sentence.id);
    const note = (texts: Map<string, number>, text = ''): void => {
      if (text) texts.set(text, (texts.get(text) ?? 0) | stretch);
    };
    for (const { form, lemma } of sentence.tokens) {
      note(this.texts.form, form);
      if (lemma !== form) note(this.texts.lemma, lemma);
    }
    const wordingOf = wordingsIn(sentence.tokens);
    const markups = new Set([sentence.markup, ...layers.values()]);
    if (this.corpus.independent) markups.add(sentence.initial);
    for (const unit of [...markups].flatMap(({ units }) => units)) {
      note(this.texts.lemma, unit.lemma);
      if (!givenLemma({ sentence, unit })) note(this.wordings, wordingOf(unit));
    }
  }

  finish(): Postings {
    const terms = new Map<number, number>();
    const post = (term: number, stretches: number): unknown =>
      terms.set(term, (terms.get(term) ?? 0) | stretches);
    for (const kind of ['form', 'lemma'] as const) {
      for (const [text, stretches] of this.texts[kind]) {
        for (const word of wordsOf(looseKey(text, this.corpus.language)))
          post(termOf(kind, word), stretches);
      }
    }
    for (const [wording, stretches] of this.wordings) post(termOf('wording', wording), stretches);
    return postingsOf(terms);
  }
}

/** `db` is a snapshot. */
export async function buildBlock(
  db: Db,
  corpus: StoredCorpus,
  number: number,
  signal: AbortSignal,
): Promise<Block> {
  const terms = new TermsBuilder(corpus);
  const uses = new SenseUsesBuilder();
  const builder = new SuspectsBuilder(corpus, NOBODY);
  const annotators = new Set<string>();
  let hasPrivateGaps = false;
  await visitBlock(db, corpus, number, signal, (layered) => {
    for (const part of [terms, uses, builder]) part.add(layered);
    for (const [annotator, { units }] of layered.layers) {
      annotators.add(annotator);
      hasPrivateGaps ||= units.some(fitsNothing);
    }
  });
  const suspects = builder.finish();
  const listed = new Set(suspects.wordings);
  return {
    number,
    postings: terms.finish(),
    wordings: [...terms.wordings.keys()].filter((wording) => !listed.has(wording)),
    uses: uses.finish(),
    suspects,
    annotators,
    hasPrivateGaps,
  };
}
