import { openingOf, partsOf } from '@libs/text/multiword-parts';
import { iliKey } from '@libs/wordnet/cili';
import { bareKey } from '@libs/wordnet/names';
import { fold, withoutMarks, wordKey } from '@libs/wordnet/text';
import { NameKind } from '@proto/lexicon/v1/model';
import { frequencyOf } from '../records/fields';
import { Kind, type RecordLog } from '../records/record-log';
import { LITERAL, NOTE, SYNSET } from '../records/wire';
import type { ValuesOf } from './text-index';

const NONE: readonly string[] = [];

/** Files the nodes of one kind under a text, unless it is empty. */
function single(kind: Kind, read: (log: RecordLog, node: number) => string): ValuesOf {
  return (log, node) => {
    const value = log.kind.items[node] === kind ? read(log, node) : '';
    return value ? [value] : NONE;
  };
}

function folded(kind: Kind, field: number): ValuesOf {
  const valuesOf = single(kind, (log, node) => fold(log.text(node, field)));
  return Object.assign(valuesOf, { plain: { kind, field } });
}

function foldedTexts(log: RecordLog, node: number, field: number): string[] {
  return log.texts(node, field).filter(Boolean).map(fold);
}

/** Every index, as the values under which it files a node. Each is built when it is first used. */
export const INDEXES = {
  // The fields of formulas.
  word: folded(Kind.LITERAL, LITERAL.word),
  lemma: folded(Kind.LITERAL, LITERAL.lemma),
  sense: folded(Kind.LITERAL, LITERAL.sense),
  key: folded(Kind.LITERAL, LITERAL.key),
  id: folded(Kind.SYNSET, SYNSET.sourceId),
  bcs: folded(Kind.SYNSET, SYNSET.bcs),
  lexfile: folded(Kind.SYNSET, SYNSET.lexfile),
  pos: single(Kind.SYNSET, (log, node) =>
    fold(log.partsOfSpeech.names[log.pos.items[log.record.items[node]]]),
  ),
  wordnet: single(
    Kind.SYNSET,
    (log, node) => log.wordnets.names[log.wordnet.items[log.record.items[node]]],
  ),
  ili: single(Kind.SYNSET, (log, node) => iliKey(log.text(node, SYNSET.ili))),
  frequency: single(Kind.SYNSET, (log, node) => String(frequencyOf(log, node))),
  definition: (log, node) =>
    log.kind.items[node] === Kind.SYNSET ? foldedTexts(log, node, SYNSET.definitions) : NONE,
  note: (log, node) => {
    const text = log.kind.items[node] >= Kind.USAGE ? log.text(node, NOTE.text) : '';
    return text ? [fold(text)] : NONE;
  },

  /** The ILIs that a synset does not go by, but which still lead to it. */
  retiredIli: (log, node) =>
    log.kind.items[node] === Kind.SYNSET ? log.retiredNames(node, NameKind.ILI).map(iliKey) : NONE,
  retiredId: (log, node) =>
    log.kind.items[node] === Kind.SYNSET
      ? log.retiredNames(node, NameKind.SOURCE_ID).map(fold)
      : NONE,
  retiredKey: (log, node) =>
    log.kind.items[node] === Kind.SYNSET
      ? log.retiredNames(node, NameKind.SENSE_KEY).map(bareKey)
      : NONE,
  /** An ILI as it is written, where that is not its key. */
  iliSpelling: single(Kind.SYNSET, (log, node) => {
    const ili = fold(log.text(node, SYNSET.ili));
    const key = iliKey(ili);
    return key && key !== ili ? ili : '';
  }),
  /** A word that has marks which ordinary text leaves out, without them. */
  unmarked: single(Kind.LITERAL, (log, node) => {
    const word = log.text(node, LITERAL.word);
    const bare = withoutMarks(word);
    return bare === word ? '' : fold(bare);
  }),
  /** A literal's lemma and other forms, with and without marks. */
  form: (log, node) => {
    if (log.kind.items[node] !== Kind.LITERAL) return NONE;
    const forms = foldedTexts(log, node, LITERAL.forms);
    const lemma = log.text(node, LITERAL.lemma);
    if (lemma) forms.push(fold(lemma));
    return forms.length === 0 ? NONE : [...forms, ...forms.map(withoutMarks)];
  },
  /** The first two words of a multiword. */
  opening: single(Kind.LITERAL, (log, node) => {
    const [first, second] = partsOf(log.text(node, LITERAL.word));
    return second ? openingOf(first, second) : '';
  }),
  /** Each word of a multiword. */
  part: (log: RecordLog, node: number) => {
    if (log.kind.items[node] !== Kind.LITERAL) return NONE;
    const parts = partsOf(log.text(node, LITERAL.word));
    return parts.length > 1 ? parts.map((part) => openingOf(part, '')) : NONE;
  },
  /** A word that Turkish puts in lower case otherwise than the index `word` does. */
  dotless: single(Kind.LITERAL, (log, node) => {
    const word = log.text(node, LITERAL.word);
    return /[Iİ]/.test(word) ? wordKey(word, 'tr') : '';
  }),
  /** A sense key that has an adjective's marker, without it. */
  bareKey: single(Kind.LITERAL, (log, node) => {
    const key = log.text(node, LITERAL.key);
    return key.includes('(') ? bareKey(key) : '';
  }),
  literalId: folded(Kind.LITERAL, LITERAL.sourceId),
} satisfies Record<string, ValuesOf>;

export type IndexName = keyof typeof INDEXES;
