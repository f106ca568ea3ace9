import { ciliOf } from '@libs/wordnet/cili';
import { parseExtra } from '../../extra';
import { keptMarkup } from '../../writing/kept-markup';
import type { Annex } from '../annex';
import { iliFromLmf, lexfileInSubject, posFromLmf, posToLmf, withoutPrefix } from '../conventions';
import { block, type LmfMarkup, ifDifferent } from './markup';
import type { LaidOutPart } from './layout';

export function synsetMarkup(
  xml: LmfMarkup,
  { id, synset, relations, annexLinks }: LaidOutPart,
): string {
  const { lexiconId, madeIds, parts } = xml.layout;
  const extra = parseExtra(synset.extra);
  const own = xml.fit('Synset', extra.lmf, ['ili']);
  const { examples, note, remarks } = xml.notes(synset.notes);
  const proposed = extra.lmf?.attributes?.ili;
  const ili = ciliOf(synset.ili) ?? (proposed === 'in' && synset.ili === '' ? 'in' : '');
  const pos = synset.satellite && synset.pos === 'a' ? 's' : posToLmf(synset.pos);
  const lexfile = synset.lexfile.trim();
  const annex: Annex = {
    sourceId:
      ifDifferent(madeIds ? withoutPrefix(id, lexiconId) : id, synset.sourceId) || undefined,
    pos: ifDifferent(posFromLmf(pos), synset.pos),
    satellite: ifDifferent(pos === 's', synset.satellite),
    ili: ifDifferent(iliFromLmf(ili, madeIds), synset.ili),
    bcs: synset.bcs || undefined,
    lexfile: ifDifferent(lexfile || lexfileInSubject(own.attributes['dc:subject']), synset.lexfile),
    remarks,
    links: annexLinks,
  };
  const attributes = {
    id,
    ili,
    partOfSpeech: pos,
    members: synset.literals.map((literal) => parts.get(literal.id)?.id).join(' ') || undefined,
    lexfile: lexfile || undefined,
    lexicalized: synset.gap ? 'false' : undefined,
    ...own.attributes,
    note,
  };
  const children = [
    ...synset.definitions.map((definition) => xml.textElement('Definition', definition)),
    keptMarkup(xml, own.children),
    ...relations,
    ...examples,
  ];
  const lmf = own.whole && (proposed === undefined || proposed === ili);
  return xml.element('Synset', xml.annexed(attributes, annex, extra, { lmf }), block(children, 2));
}
