// Joins what a lexicon's elements said, once all of them are read.

import type { Literal, Synset } from '@proto/lexicon/v1/model';
import { extraText, type KeptElement, leftover } from '../../extra';
import { SensePositions } from '../../reading/builder';
import { IntLists } from '../../reading/columns';
import { FLAWS } from '../../reading/flaw-kinds';
import type { LinkTable } from '../../reading/link-table';
import { SYNSET, unpackHead } from '../../reading/packing';
import { PackedRows } from '../../reading/packed-rows';
import type { PackedWordnet, WordnetHead } from '../../wordnet-data';
import { LEXICON_DEFAULTS, posFromLmf, posToLmf } from '../conventions';
import { entryElement } from '../entry-element';
import { attribute, type LexiconDraft, unreadAttributes } from './draft';
import { resolveLinks } from './links';
import type { EntryDraft, SenseDraft, Slot, SynsetDraft } from './parts';

interface Member {
  readonly sense: SenseDraft;
  readonly entry: EntryDraft;
}

/** `others` are the lexicons of the same import, whose synsets this one's senses may belong to. */
export function assemble(lexicon: LexiconDraft, others: readonly LexiconDraft[]): PackedWordnet {
  const { builder, entries, senses, synsets } = lexicon;
  const sensesOfSynset = new IntLists();
  const senseless = gatherSenses(lexicon, others, sensesOfSynset);
  const filled = new PackedRows(SYNSET);
  for (let index = 0; index < synsets.length; index++) {
    const draft = synsets.get(index);
    const members = sensesOfSynset.get(index).map((each): Member => {
      const sense = senses.get(each);
      return { sense, entry: entries.get(sense.entry) };
    });
    checkMembers(lexicon, draft, others);
    fillSynset(lexicon, draft, members);
    builder.settle(draft.synset, draft);
    filled.add(draft.synset);
    filled.putAway();
  }
  const headAt = (index: number): Pick<Synset, 'sourceId' | 'pos'> =>
    unpackHead(filled.unpackerAt(index));
  const numbers = senseNumbers(lexicon, (index) => headAt(index).pos);
  const head = headOf(lexicon, senseless);
  const links = builder.links.finish(resolveLinks(lexicon), (index) => headAt(index).sourceId);
  return {
    ...head,
    relations: builder.links.relations.defined,
    synsets: wholeSynsets(filled, links, numbers),
    objectCount: builder.objects.count,
  };
}

/** Gives each synset, as it is unpacked, what could be known only once all were filled. */
function wholeSynsets(
  filled: PackedRows<Synset>,
  links: LinkTable,
  numbers: ReadonlyMap<number, string>,
): PackedWordnet['synsets'] {
  return {
    length: filled.length,
    *[Symbol.iterator]() {
      for (let index = 0; index < filled.length; index++) {
        const synset = filled.get(index);
        links.giveTo(synset, index);
        for (const literal of synset.literals) {
          literal.sense = numbers.get(literal.id) ?? literal.sense;
        }
        yield synset;
      }
    },
  };
}

/** Hands each sense to its synset, and gives the entries that are left with none. */
function gatherSenses(
  lexicon: LexiconDraft,
  others: readonly LexiconDraft[],
  sensesOfSynset: IntLists,
): KeptElement[] {
  const { entries, senses, synsets } = lexicon;
  const { flaws } = lexicon.context;
  const senseless: KeptElement[] = [];
  const idOf = (slot: Slot): string => lexicon.ids.textOf(slot);
  for (let index = 0; index < entries.length; index++) {
    const own = lexicon.sensesOfEntry.get(index);
    let placed = false;
    for (const each of own) {
      const slot = lexicon.synsetOfSense.at(each);
      if (synsets.has(slot) || borrowSynset(lexicon, senses.get(each), slot, others)) {
        sensesOfSynset.add(synsets.indexOf(slot), each);
        placed = true;
      } else {
        const sense = senses.get(each);
        flaws.add(FLAWS.missingSynset, sense, `${idOf(sense.slot)} in ${idOf(slot)}`);
      }
    }
    if (placed) continue;
    const entry = entries.get(index);
    if (own.length === 0) flaws.add(FLAWS.entryWithoutSense, entry, idOf(entry.slot));
    if (entry.word !== '') senseless.push(entryElement(idOf(entry.slot), entry));
  }
  return senseless;
}

/** A synset belongs to one wordnet, so one that lexicons share is copied. The ILI joins the two. */
function borrowSynset(
  lexicon: LexiconDraft,
  { file, line }: SenseDraft,
  slot: Slot,
  others: readonly LexiconDraft[],
): boolean {
  const id = lexicon.ids.textOf(slot);
  const lender = others.find(({ ids, synsets }) => synsets.has(ids.numberOf(id)));
  if (!lender) return false;
  const shared = lender.synsets.indexOf(lender.ids.numberOf(id));
  const { pos, satellite, ili, lexfile } = lender.synsets.get(shared).synset;
  const synset = lexicon.builder.newSynset(id, { file, line });
  Object.assign(synset, { pos, satellite, ili, lexfile }, lender.inferred.get(shared));
  const unset = { annex: undefined, attributes: undefined, children: undefined };
  const index = lexicon.synsets.length;
  lexicon.synsets.add({ file, line, index, slot, ...unset, synset, members: [] });
  lexicon.synsets.putAway();
  return true;
}

function checkMembers(
  lexicon: LexiconDraft,
  draft: SynsetDraft,
  others: readonly LexiconDraft[],
): void {
  const has = ({ senses, entries }: LexiconDraft, slot: Slot): boolean =>
    senses.has(slot) || entries.has(slot);
  for (const slot of draft.members) {
    if (has(lexicon, slot)) continue;
    const id = lexicon.ids.textOf(slot);
    if (id === '' || others.some((other) => has(other, other.ids.numberOf(id)))) continue;
    lexicon.context.flaws.add(FLAWS.missingSense, draft, id);
  }
}

function fillSynset(lexicon: LexiconDraft, draft: SynsetDraft, members: Member[]): void {
  const { builder } = lexicon;
  const { synset, annex, members: listed } = draft;
  if (listed.length > 0 && members.some(({ sense }, at) => sense.slot !== listed[at])) {
    const ranks = new Map(listed.map((slot, rank) => [slot, rank]));
    const rank = ({ sense, entry }: Member): number =>
      ranks.get(sense.slot) ?? ranks.get(entry.slot) ?? listed.length;
    members.sort((a, b) => rank(a) - rank(b));
  }
  if (synset.pos === '' && annex?.pos === undefined && members.length > 0) {
    const { pos } = members[0].entry;
    const inferred = { pos: posFromLmf(pos), satellite: pos === 's' };
    Object.assign(synset, inferred);
    lexicon.inferred.set(draft.index, inferred);
  }
  const lmf = leftover(draft.attributes, draft.children);
  if (lmf || annex) synset.extra = extraText({ lmf, ...annex?.extra });
  lexicon.synsets.objectIds.set(draft.index, synset.id);
  let entryOf: Map<Literal, number> | undefined;
  for (const { sense, entry } of members) {
    describeLiteral(lexicon, sense, entry, posToLmf(synset.pos));
    const earlier = builder.findLiteral(synset, sense.literal.word);
    if (earlier) entryOf ??= new Map(members.map((each) => [each.sense.literal, each.entry.index]));
    const sameEntry = earlier && entryOf?.get(earlier) === entry.index;
    const repetition = sameEntry ? FLAWS.repeatedSense : FLAWS.repeatedWord;
    const literal = builder.addLiteral(synset, sense.literal, sense, repetition);
    lexicon.senses.objectIds.set(sense.index, literal?.id ?? 0);
    if (earlier) lexicon.repeatedSenses.add(sense.index);
  }
  for (const { sense } of members) {
    const { notes } = sense.literal;
    if (notes.length > 0)
      lexicon.notesOfSense.set(
        sense.index,
        notes.map(({ id }) => id),
      );
  }
}

function describeLiteral(
  lexicon: LexiconDraft,
  sense: SenseDraft,
  ownEntry: EntryDraft,
  usualPos: string,
): void {
  const { literal, annex, frames } = sense;
  let { entry, lemma, forms } = ownEntry;
  const { slot, madeId, pos } = ownEntry;
  for (const frame of frames ?? []) {
    if (!lexicon.frames.has(frame)) lexicon.context.flaws.add(FLAWS.unknownFrame, sense, frame);
  }
  if (!madeId)
    entry = { ...entry, attributes: { id: lexicon.ids.textOf(slot), ...entry?.attributes } };
  if (pos !== usualPos && pos !== '') {
    lemma = { ...lemma, attributes: { ...lemma?.attributes, partOfSpeech: pos } };
  }
  if (annex?.apart) [entry, lemma, forms] = [undefined, undefined, []];
  if (annex?.forms) literal.forms = annex.forms;
  else if (forms.length > 0) {
    literal.forms = forms.map(({ text, kind, lmf }) => ({ text, kind, extra: extraText({ lmf }) }));
  }
  const lmf = leftover(sense.attributes, sense.children);
  if (lmf || entry || lemma || frames || annex) {
    literal.extra = extraText({ lmf, entry, lemma, frames, ...annex?.extra });
  }
}

/**
 * By literal, where the file's own do not do. Numbers that start from 0, as in Open English
 * WordNet's sources, only give the order.
 */
function senseNumbers(
  lexicon: LexiconDraft,
  posAt: (synset: number) => string,
): Map<number, string> {
  const { entries, senses, synsets, oddNumbers } = lexicon;
  const numbers = new Map<number, string>();
  if (oddNumbers.size === 0) return numbers;
  const fromZero = oddNumbers.has('0');
  const positions = new SensePositions();
  for (let entry = 0; entry < entries.length; entry++) {
    const { word } = entries.get(entry);
    const own = lexicon.sensesOfEntry.get(entry).map((index) => senses.get(index));
    if (fromZero) own.sort((a, b) => Number(a.literal.sense) - Number(b.literal.sense) || 0);
    for (const { index, literal, annex } of own) {
      const id = senses.objectIds.at(index);
      if (id === 0 || lexicon.repeatedSenses.has(index)) continue;
      const position = positions.next(
        word,
        posAt(synsets.indexOf(lexicon.synsetOfSense.at(index))),
      );
      numbers.set(id, annex?.sense ?? ((!fromZero && literal.sense) || position));
    }
  }
  return numbers;
}

function headOf(lexicon: LexiconDraft, senseless: KeptElement[]): WordnetHead {
  const { element, annex, builder, otherChildren } = lexicon;
  const taken = ['label', 'language', 'license', ...(lexicon.madeIds ? ['id'] : [])];
  for (const [name, usual] of Object.entries(LEXICON_DEFAULTS)) {
    if (element.attributes[name] === usual) taken.push(name);
  }
  const children = [...otherChildren, ...senseless, ...lexicon.frames.values()];
  const lmf = leftover(unreadAttributes(element, taken, annex), children);
  const text = (name: string): string =>
    builder.text(attribute(element, name), lexicon.place(element));
  return {
    id: lexicon.id,
    language: text('language'),
    label: text('label'),
    licence: text('license'),
    extra: extraText({ lmf, ...annex?.extra }),
  };
}
