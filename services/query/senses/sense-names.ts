import { iliKey } from '@libs/wordnet/cili';
import { canonicalIli } from '@libs/wordnet/ili';
import { bareKey, ownName, parseName, type Reading } from '@libs/wordnet/names';
import { keyLemma } from '@libs/wordnet/sense-keys';
import { fold, wordKey } from '@libs/wordnet/text';
import { Sort } from '@proto/lexicon/v1/model';
import { type SenseIds, SenseName } from '@proto/query/v1/sense';
import type { IndexName } from '../graph/indexes/indexes';
import { iliOf, senseKeyOf, senseNumberOf, sourceIdOf, wordOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { textOf } from '../views/summaries';

/** Where a reading is looked up, in order. An index is built only once a name gets as far as it. */
function entriesOf(reading: Exclude<Reading, { scheme: 'own' }>): [IndexName, string][] {
  switch (reading.scheme) {
    case 'ili':
    case 'retiredIli':
      return [[reading.scheme, iliKey(reading.value)]];
    case 'sourceId':
      return (['id', 'literalId'] as const).map((index) => [index, fold(reading.value)]);
    case 'retiredId':
      return [['retiredId', fold(reading.value)]];
    case 'retiredKey':
      return reading.value.includes('%') ? [['retiredKey', bareKey(reading.value)]] : [];
    case 'sense':
      return [['word', fold(reading.word)]];
    case 'key': {
      const { value } = reading;
      const bare = value.includes('%') ? (['key', 'bareKey'] as const) : [];
      return [
        ['key', fold(value)],
        ...bare.map((index): [IndexName, string] => [index, bareKey(value)]),
      ];
    }
  }
}

/** The synset or literal that has a name, or 0. Of several, it is the one with the lowest id. */
export async function named(
  snapshot: Snapshot,
  wordnet: string,
  name: string,
  pacer: Pacer,
): Promise<number> {
  if (pacer.due) await pacer.pause();
  for (;;) {
    const found = namedIfIndexed(snapshot, wordnet, name);
    if (typeof found === 'number') return found;
    await snapshot.index(found, pacer);
  }
}

/** As `named`, without waiting: instead it gives the name of the index that has to be built first. */
export function namedIfIndexed(
  snapshot: Snapshot,
  wordnet: string,
  name: string,
): number | IndexName {
  const { log } = snapshot;
  for (const reading of parseName(name, wordnet).readings) {
    const fits = (node: number): boolean =>
      snapshot.wordnetOf(node) === wordnet &&
      (reading.scheme !== 'sense' ||
        (snapshot.posOf(node) === reading.pos && senseNumberOf(log, node) === reading.sense));
    if (reading.scheme === 'own') {
      const node = snapshot.nodeOf(reading.id);
      return node !== 0 && fits(node) && snapshot.sortOf(node) !== Sort.NOTE ? node : 0;
    }
    for (const [indexName, value] of entriesOf(reading)) {
      const index = snapshot.builtIndex(indexName);
      if (!index) return indexName;
      const code = index.values.find(value);
      if (code < 0) continue;
      const nodes = snapshot.filedUnder(index, code).filter(fits);
      if (nodes.length === 0) continue;
      nodes.sort((a, b) => snapshot.idOf(a) - snapshot.idOf(b));
      // `dog.n.01` names a synset, in which a text may use another word.
      if (reading.scheme === 'sense') {
        // Some wordnets number `cat` and `CAT` each by itself.
        return log.synsetOf(nodes.find((node) => wordOf(log, node) === reading.word) ?? nodes[0]);
      }
      if (reading.scheme === 'retiredKey') {
        const heir = (literal: number): boolean =>
          value.startsWith(`${keyLemma(wordOf(log, literal))}%`);
        return snapshot.parts(nodes[0], Kind.LITERAL).find(heir) ?? nodes[0];
      }
      if (reading.scheme !== 'sourceId') return nodes[0];
      // Source ids may differ only in case.
      return nodes.find((node) => sourceIdOf(log, node) === reading.value) ?? nodes[0];
    }
  }
  return 0;
}

/** The sense that a file names. Where the name is a synset's, `word` picks the literal. */
export async function resolveSense(
  snapshot: Snapshot,
  { wordnet, name, word }: { wordnet: string; name: string; word: string },
  pacer: Pacer,
): Promise<SenseIds> {
  const node = await named(snapshot, wordnet, name.trim(), pacer);
  if (node === 0) return { synsetId: 0, literalId: 0 };
  const synset = snapshot.log.synsetOf(node);
  const literals = node === synset ? snapshot.parts(synset, Kind.LITERAL) : [];
  const keyOf = (text: string): string => wordKey(text, snapshot.languageOf(node));
  const literal =
    literals.find((each) => textOf(snapshot, each) === word) ??
    literals.find((each) => keyOf(textOf(snapshot, each)) === keyOf(word)) ??
    (node === synset ? 0 : node);
  return { synsetId: snapshot.idOf(synset), literalId: snapshot.idOf(literal) };
}

/** A sense's names. Its main one leads back to its synset, even where an ILI or key is repeated. */
export async function nameSense(
  snapshot: Snapshot,
  sense: SenseIds,
  pacer: Pacer,
): Promise<SenseName> {
  const { log } = snapshot;
  const synset = snapshot.nodeOf(sense.synsetId);
  if (snapshot.sortOf(synset) !== Sort.SYNSET) return SenseName.create();
  const literal = snapshot.nodeOf(sense.literalId);
  const belongs = snapshot.sortOf(literal) === Sort.LITERAL && log.synsetOf(literal) === synset;
  const ofLiteral = (field: typeof wordOf): string => (belongs ? field(log, literal) : '');
  const stored = iliOf(log, synset);
  const names = {
    key: ofLiteral(senseKeyOf),
    ili: canonicalIli(stored) && stored,
    word: ofLiteral(wordOf),
    sense: ofLiteral(senseNumberOf),
    pos: snapshot.posOf(synset),
  };
  for (const name of [names.key, names.ili, sourceIdOf(log, synset)].filter(Boolean)) {
    const node = await named(snapshot, snapshot.wordnetOf(synset), name, pacer);
    if (node !== 0 && log.synsetOf(node) === synset) return { ...names, name };
  }
  return { ...names, name: ownName(sense.synsetId) };
}
