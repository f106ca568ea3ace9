import { NoteKind } from '@proto/lexicon/v1/model';

import type { XmlElement } from '@libs/platform/files/xml-reader';
import { keep } from '../../extra';
import { FLAWS } from '../../reading/flaw-kinds';

import { readAnnex } from '../annex';
import { iliFromLmf, lexfileInSubject, posFromLmf, withoutPrefix } from '../conventions';
import { attribute, type LexiconDraft, unreadAttributes } from './draft';
import type { SynsetDraft } from './parts';

const SYNSET_ATTRIBUTES = [
  'id',
  'ili',
  'partOfSpeech',
  'members',
  'lexfile',
  'lexicalized',
  'note',
];

export function readSynset(lexicon: LexiconDraft, element: XmlElement): void {
  const { builder, madeIds } = lexicon;
  const id = attribute(element, 'id');
  const place = lexicon.place(element);
  const annex = readAnnex(element);
  const text = (value: string): string => builder.text(value, place);
  if (id === '') lexicon.context.flaws.add(FLAWS.noId, place, element.name);

  const sourceId = annex?.sourceId ?? (madeIds ? withoutPrefix(id, lexicon.id) : id);
  const synset = builder.newSynset(sourceId, place);
  const [ili, pos] = [attribute(element, 'ili'), attribute(element, 'partOfSpeech')];
  const lexfile =
    attribute(element, 'lexfile') || lexfileInSubject(element.attributes['dc:subject']);
  synset.pos = text(annex?.pos ?? posFromLmf(pos));
  synset.satellite = annex?.satellite ?? pos === 's';
  synset.ili = text(annex?.ili ?? iliFromLmf(ili, madeIds));
  synset.bcs = text(annex?.bcs ?? '');
  synset.lexfile = text(annex?.lexfile ?? lexfile);
  synset.gap = attribute(element, 'lexicalized') === 'false';

  const attributes = unreadAttributes(element, SYNSET_ATTRIBUTES, annex);
  const members = attribute(element, 'members');
  const draft: SynsetDraft = {
    file: place.file,
    line: place.line,
    index: lexicon.synsets.length,
    slot: lexicon.define(element),
    annex,
    attributes: ili === 'in' ? { ...attributes, ili } : attributes,
    children: undefined,
    synset,
    members: members.includes(' ')
      ? members.split(' ').map((one) => lexicon.ids.numberOf(one))
      : [],
  };
  lexicon.synsets.add(draft);
  readSynsetContent(lexicon, draft, element);
  lexicon.readRemarks(synset, element, draft);
  const defined = draft.children?.some(({ name, text }) => name === 'ILIDefinition' && text);
  if (defined ? ili !== '' && ili !== 'in' : ili === 'in') {
    const kind = defined ? FLAWS.needlessIliDefinition : FLAWS.undefinedProposal;
    lexicon.context.flaws.add(kind, place, id);
  }
}

/** What an extension adds to a synset of its base. */
export function readExternalSynset(lexicon: LexiconDraft, element: XmlElement): void {
  const [id, synset] = [attribute(element, 'id'), lexicon.synsets.at(lexicon.slot(element))];
  if (synset) readSynsetContent(lexicon, synset, element);
  else lexicon.context.flaws.add(FLAWS.missingExternal, lexicon.place(element), id);
}

function readSynsetContent(lexicon: LexiconDraft, draft: SynsetDraft, element: XmlElement): void {
  for (const child of element.children) {
    if (child.name === 'SynsetRelation') lexicon.readRelation(draft, child);
    else if (child.name === 'Definition') {
      const { text, extra } = lexicon.readText(child);
      lexicon.builder.addDefinition(draft.synset, text, lexicon.place(child), extra);
    } else if (child.name === 'Example') {
      const { text, extra } = lexicon.readText(child);
      lexicon.builder.addNote(draft.synset, NoteKind.USAGE, text, lexicon.place(child), extra);
    } else (draft.children ??= []).push(keep(child));
  }
}
