import type { Losses } from '@libs/platform/files/losses';
import type { DanglingLink, Link } from '@proto/lexicon/v1/model';
import { isOwnInverse, RelationTable } from '@libs/wordnet/relations';
import { type Attributes, parseExtra } from '../../extra';
import type { WordnetData } from '../../wordnet-data';
import { LOST } from '../../writing/loss-kinds';
import { ANNEX_ATTRIBUTE, annexText } from '../annex';
import { SENSE_RELATIONS, SYNSET_RELATIONS } from '../dtd';
import type { LmfMarkup } from './markup';
import type { LaidOutPart } from './layout';

interface End {
  readonly part: LaidOutPart;
  /** Set where the end is one of the part's notes. */
  readonly note?: number;
}

const PLAIN: Attributes[] = [{}];

/** Gives each laid-out element its relations, and gives the names of those in use. */
export function layOutLinks(wordnet: WordnetData, xml: LmfMarkup, losses: Losses): Set<string> {
  const table = new RelationTable(wordnet.relations);
  const used = new Set<string>();
  const { parts } = xml.layout;
  const notes = new Map<number, End>();
  for (const part of parts.values()) {
    (part.literal ?? part.synset).notes.forEach(({ id }, note) => notes.set(id, { part, note }));
  }
  function endAt(id: number): End | undefined {
    const part = parts.get(id);
    return part ? { part } : notes.get(id);
  }

  for (const synset of wordnet.synsets) {
    for (const link of synset.links) {
      const [from, to] = [endAt(link.source), endAt(link.target)];
      if (!from || !to) {
        losses.add(LOST.foreignLinks);
        continue;
      }
      used.add(link.relation);
      const relation = table.find(link.relation)?.relation;
      const inverse = !relation || isOwnInverse(relation) ? '' : relation.inverse;
      const betweenParts = from.note === undefined && to.note === undefined;
      if (betweenParts && addElements(xml, link, inverse, from.part, to.part)) continue;
      annexLink(from, link, { target: to.part.id, toNote: to.note });
      losses.add(
        'Links that WN-LMF has no element for, written so that only this program reads them',
      );
    }
    for (const link of synset.danglingLinks) {
      const from = endAt(link.source);
      if (from) annexLink(from, link, { target: link.target, dangling: true });
      used.add(link.relation);
      losses.add(
        'Links to nowhere, which the DTD forbids, written so that only this program reads them',
      );
    }
  }
  return used;
}

function annexLink(
  { part, note }: End,
  { relation, extra }: Link | DanglingLink,
  to: { target: string; toNote?: number; dangling?: true },
): void {
  (part.annexLinks ??= []).push({ relation, ...to, fromNote: note, extra: extra || undefined });
}

/** Writes each direction that has a name in the DTD, else `other`. False where no element fits. */
function addElements(
  xml: LmfMarkup,
  link: Link,
  inverse: string,
  from: LaidOutPart,
  to: LaidOutPart,
): boolean {
  const extra = parseExtra(link.extra);
  const { stated = PLAIN, reverse = PLAIN, ...rest } = extra;
  const [forwards, backwards] = [fits(link.relation, from, to), fits(inverse, to, from)];
  if (!forwards && !backwards) {
    if (!fits('other', from, to)) return false;
    const annex = annexText({ relation: link.relation, extra: link.extra ? extra : undefined });
    add(xml, from, 'other', to, { 'dc:type': link.relation, [ANNEX_ATTRIBUTE]: annex ?? '' });
    return true;
  }
  const fitted = (said: Attributes[]): { attributes: Attributes; whole: boolean }[] =>
    said === PLAIN || said.length === 0
      ? [{ attributes: PLAIN[0], whole: true }]
      : said.map((attributes) => xml.fit('SenseRelation', { attributes }));
  const [ahead, back] = [forwards ? fitted(stated) : [], backwards ? fitted(reverse) : []];
  const whole =
    Object.keys(rest).length === 0 &&
    (forwards || !extra.stated) &&
    (backwards || !extra.reverse) &&
    [...ahead, ...back].every((statement) => statement.whole);
  if (!whole) {
    const first = ahead[0] ?? back[0];
    first.attributes = { ...first.attributes, [ANNEX_ATTRIBUTE]: annexText({ extra }) ?? '' };
  }
  for (const { attributes } of ahead) add(xml, from, link.relation, to, attributes);
  for (const { attributes } of back) add(xml, to, inverse, from, attributes);
  return true;
}

function fits(relation: string, from: LaidOutPart, to: LaidOutPart): boolean {
  return from.literal
    ? SENSE_RELATIONS.has(relation)
    : !to.literal && SYNSET_RELATIONS.has(relation);
}

function add(
  xml: LmfMarkup,
  from: LaidOutPart,
  relType: string,
  to: LaidOutPart,
  more: Attributes,
): void {
  const name = from.literal ? 'SenseRelation' : 'SynsetRelation';
  from.relations.push(`<${name} relType="${relType}" target="${to.id}"${xml.attributes(more)}/>`);
}
