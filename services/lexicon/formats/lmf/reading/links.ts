import { Sort } from '@proto/lexicon/v1/model';
import { BUILT_IN_RELATIONS } from '@libs/wordnet/relations';
import { IntList } from '../../reading/columns';
import type { LinkResolver } from '../../reading/links';
import { SENSE_RELATIONS, SYNSET_RELATIONS } from '../dtd';
import type { LexiconDraft } from './draft';

/** A relation that is its own inverse is stored each way, so validation sees a missing reverse. */
function pairsIn(names: ReadonlySet<string>): Set<string> {
  const paired = BUILT_IN_RELATIONS.filter(
    ({ name, inverse }) => inverse !== name && names.has(name) && names.has(inverse),
  );
  return new Set(paired.map(({ name }) => name));
}

const SYNSET_PAIRS = pairsIn(SYNSET_RELATIONS);
const SENSE_PAIRS = pairsIn(SENSE_RELATIONS);

/** Call it once every sense has its literal. It adds the links of the annexes. */
export function resolveLinks(lexicon: LexiconDraft): LinkResolver {
  const { ids, linkSources, linkTargets, senses, synsets } = lexicon;
  const annexed: { source: number; target: number | string }[] = [];
  /** The id of a sense's or synset's object, or of one of its notes. */
  function idOf(parts: typeof senses | typeof synsets, index: number, note?: number): number {
    if (index < 0) return 0;
    if (note === undefined) return parts.objectIds.at(index);
    if (parts === senses) return lexicon.notesOfSense.get(index)?.at(note) ?? 0;
    return synsets.open(index).synset.notes.at(note)?.id ?? 0;
  }
  const [senseIds, synsetIds] = [senses, synsets].map((parts) => {
    for (const index of parts.linking) {
      const { annex, file, line } = parts.get(index);
      for (const link of annex?.links ?? []) {
        const slot = ids.numberOf(link.target);
        const among = synsets.has(slot) ? synsets : senses;
        const target = link.dangling ? 0 : idOf(among, among.indexOf(slot), link.toNote);
        lexicon.builder.links.state(link.relation, file, line, { extra: link.extra });
        annexed.push({ source: idOf(parts, index, link.fromNote), target: target || link.target });
      }
    }
    const bySlot = new IntList();
    for (let index = 0; index < parts.length; index++) {
      const slot = parts.slots.at(index);
      if (bySlot.at(slot) === 0) bySlot.set(slot, parts.objectIds.at(index));
    }
    bySlot.set(ids.numberOf(''), 0);
    return bySlot;
  });
  const count = linkSources.length;
  return {
    source(at) {
      if (at >= count) return annexed[at - count].source;
      const part = linkSources.at(at);
      return part < 0 ? idOf(senses, ~part) : idOf(synsets, part);
    },
    target(at, sourceSort) {
      if (at >= count) return annexed[at - count].target;
      const slot = linkTargets.at(at);
      const id =
        sourceSort === Sort.SYNSET
          ? synsetIds.at(slot) || senseIds.at(slot)
          : senseIds.at(slot) || synsetIds.at(slot);
      return id || ids.textOf(slot);
    },
    expectsReverse: (relation, source, target) =>
      source === target &&
      source !== Sort.NOTE &&
      (source === Sort.SYNSET ? SYNSET_PAIRS : SENSE_PAIRS).has(relation),
  };
}
