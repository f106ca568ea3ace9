// A few ambiguous nouns, and corpora over them.
import { randomUUID } from 'node:crypto';
import { collect } from '@libs/platform/testing/eventually';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { fileOf } from './small-store';
import type { Workbench } from './workbench';

export const MARKUP = '<img/src=x/onerror=alert(1)>';

/** Each synset's word and definition. */
export const NOUNS = {
  slope: ['bank', 'the land along a river'],
  lender: ['bank', `a firm that lends ${MARKUP}`],
  animal: ['animal', 'a living thing that moves'],
  bird: ['crane', 'a tall wading bird'],
  hoist: ['crane', 'a machine that lifts'],
  cat: ['cat', 'a small pet that purrs'],
  ice: ['ice', 'frozen water'],
  cream: ['cream', 'the fat of milk'],
  sweet: ['ice cream', 'a frozen sweet'],
};

/** Creates the wordnet `en` of `NOUNS`, where the bird and the cat are animals. */
export async function createSenses(workbench: Workbench) {
  await workbench
    .client(CatalogServiceDefinition)
    .createWordnet({ id: 'en', language: 'en', label: 'English' });
  const names = Object.keys(NOUNS);
  const idOf = (name: string) => -1 - names.indexOf(name);
  const synsets = Object.entries(NOUNS).map(([name, [word, text]]) => ({
    $case: 'createSynset',
    value: {
      id: idOf(name),
      wordnet: 'en',
      pos: 'n',
      definitions: [{ text }],
      literals: [{ word }],
    },
  }));
  const links = ['bird', 'cat'].map((name) => ({
    $case: 'addLink',
    value: { source: idOf(name), relation: 'hypernym', target: idOf('animal') },
  }));
  const lexicon = workbench.client(LexiconServiceDefinition);
  const operations = [...synsets, ...links].map((action) => ({ action }));
  const { ids } = await lexicon.commit({ key: randomUUID(), operations });
  const made = await lexicon.getSynsets({ ids: names.map((name) => ids[idOf(name)]) });
  return Object.fromEntries(names.map((name, index) => [name, made.synsets[index]]));
}

/** CoNLL-U for documents' sentences, in which a star marks each noun: `The bank* fell`. */
function conlluOf(documents: Record<string, string[]>) {
  const row = (word: string, index: number) => {
    const form = word.replace(/\*$/, '');
    return [index + 1, form, form, form === word ? 'DET' : 'NOUN', ...'______'].join('\t');
  };
  const block = (sentence: string) => `${sentence.split(' ').map(row).join('\n')}\n\n`;
  return Object.entries(documents)
    .map(([name, sentences]) => `# newdoc id = ${name}\n${sentences.map(block).join('')}`)
    .join('');
}

export async function createCorpus(
  workbench: Workbench,
  options,
  documents: Record<string, string[]>,
) {
  const files = [fileOf('text.conllu', conlluOf(documents))];
  const corpora = workbench.client(CorpusServiceDefinition);
  await collect(corpora.importCorpus({ options: { wordnet: 'en', ...options }, files }));
}

/** Every unit of a corpus in the caller's working layer, with its sentence's id and its words. */
export async function unitsOf(workbench: Workbench, corpus: string, caller = {}) {
  const { documents } = await workbench
    .client(CorpusServiceDefinition, caller)
    .getCorpus({ corpus });
  const texts = workbench.client(TextServiceDefinition, caller);
  const read = await Promise.all(
    documents.map(({ id }) => texts.readSentences({ documentId: id, pageSize: 1_000 })),
  );
  return read
    .flatMap(({ sentences }) => sentences)
    .flatMap(({ id, tokens, units }) =>
      units.map((unit) => {
        const own = tokens.filter((token) => unit.tokenIds.includes(token.id));
        return { sentenceId: id, unit, words: own.map(({ form }) => form).join(' ') };
      }),
    );
}

/** Gives each unit the synset, or the judgement, that `choose` picks for it, if any. */
export async function judgeUnits(workbench: Workbench, corpus: string, choose, caller = {}) {
  const changes = (await unitsOf(workbench, corpus, caller)).flatMap(
    ({ sentenceId, unit, words }, index) => {
      const choice = choose(words, index);
      if (!choice) return [];
      const judgement = choice.literals
        ? { senses: [{ synsetId: choice.id, literalId: choice.literals[0].id }] }
        : choice;
      const value = { before: [unit], after: [{ ...unit, judgement }] };
      return [{ sentenceId, kind: { $case: 'units', value } }];
    },
  );
  await workbench.client(AnnotationServiceDefinition, caller).save({ key: randomUUID(), changes });
}
