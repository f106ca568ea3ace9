import { quote } from '@libs/mlwn/formula';
import { Sort } from '@proto/lexicon/v1/model';
import { iliOf, wordOf } from '../graph/records/fields';
import type { Snapshot } from '../graph/snapshot';

/**
 * Formulas that between them take every way through the evaluator, about a word that `place`, from 0 to 1,
 * picks from the store. Code that has never run is five times slower, until the compiler has seen it at work.
 */
export function rehearsalOf(snapshot: Snapshot, place: number): string[] {
  const { log } = snapshot;
  const literals = snapshot.objects(Sort.LITERAL).nodes();
  if (literals.length === 0) return [];
  const literal = literals[Math.floor(place * literals.length)];
  const [synset, pos] = [log.synsetOf(literal), `pos(${quote(snapshot.posOf(literal))})`];
  const has = `<literal>word(${quote(wordOf(log, literal).slice(0, 100))})`;
  const letters = [...(wordOf(log, literal).match(/\p{L}/gu) ?? []), 'a', 'n'];
  const [first, start] = [letters[0], letters.slice(0, 3).join('')];
  return [
    `$s & ${pos} & !${has}`,
    `<literal>(word(#${start}) & sense(1)) | definition(#${start}${first})`,
    `<literal>word(#^${first}${letters[1]}) & [literal]word(#${first})`,
    `<literal>word(#'^(${first}|${start})[a-z]+${letters[1]}$')`,
    `<hypernym+><hyponym*>ili(${quote(iliOf(log, synset))})`,
    `<hypernym*><hyponym><hyponym>${snapshot.idOf(synset)} & <~hypernym>true`,
    `<hypernym+>(${pos} & [hypernym]false) & <holo_part*>${has}`,
    `<hyponym,2>$s | <literal,1:3>sense(2) | <derivation><antonym>$l`,
    `${pos} & (<similar>true => <derivation>${has}) & (<hyponym>$s <=> [domain_topic]false)`,
  ];
}
