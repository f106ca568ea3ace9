// What the public gets of a wordnet. The graph that visitors search and the files that they download
// both pass through here.
import { type Note, NoteKind, type Synset, Wordnet } from '@proto/lexicon/v1/model';
import { keptIn } from './kept';
import { idsOf } from './synset/parts';

/** WN-LMF's `note` attributes, and VisDic's other elements, which hold its editors' names. */
const REMARK_KEYS = ['note', 'visdic'];

/** Whether a note is a usage example, and not an editor's remark. */
export function isExample({ kind, extra }: Note): boolean {
  return kind === NoteKind.USAGE || (extra.includes('"example"') && !!keptIn(extra).example);
}

export function extraWithoutRemarks(extra: string): string {
  if (!REMARK_KEYS.some((key) => extra.includes(`"${key}"`))) return extra;
  const json = JSON.stringify(JSON.parse(extra), (key, value: unknown) =>
    REMARK_KEYS.includes(key) ? undefined : value,
  );
  return json === '{}' ? '' : json;
}

/** Changes a decoded synset in place, and says whether there was anything to take out. */
function removeRemarks(synset: Synset): boolean {
  let changed = false;
  for (const owner of [synset, ...synset.literals]) {
    if (owner.notes.every(isExample)) continue;
    owner.notes = owner.notes.filter(isExample);
    changed = true;
  }
  const { literals, definitions, notes, links, retiredNames } = synset;
  const parts = literals.flatMap((literal) => [literal, ...literal.notes, ...literal.forms]);
  for (const part of [synset, ...parts, ...definitions, ...notes, ...links]) {
    const extra = extraWithoutRemarks(part.extra);
    changed ||= extra !== part.extra;
    part.extra = extra;
  }
  for (const name of retiredNames) {
    changed ||= name.reason !== '';
    name.reason = '';
  }
  return changed;
}

/** The ids of the objects of a synset that are published. */
export function publicIds(synset: Synset, remarks: boolean): number[] {
  if (remarks) return idsOf(synset);
  return [synset, ...synset.literals].flatMap(({ id, notes }) => [
    id,
    ...notes.filter(isExample).map((note) => note.id),
  ]);
}

/**
 * Takes out of a decoded synset, in place, the links that leave what is published, and its remarks
 * unless those are wanted. Says whether it has changed.
 */
export function keepPublicPart(
  synset: Synset,
  remarks: boolean,
  isPublic: (id: number) => boolean,
): boolean {
  const links = synset.links.filter(({ source, target }) => isPublic(source) && isPublic(target));
  const cut = links.length < synset.links.length || synset.danglingLinks.length > 0;
  Object.assign(synset, { links, danglingLinks: [] });
  return (!remarks && removeRemarks(synset)) || cut;
}

/** A wordnet's details, without the team's settings. A new field is not public until it is listed. */
export function publicDetails(wordnet: Wordnet): Wordnet {
  const { id, language, label, licence, version, email, url, citation } = wordnet;
  const { synsetCount, literalCount } = wordnet;
  const texts = { id, language, label, licence, version, email, url, citation };
  return Wordnet.fromPartial({ ...texts, synsetCount, literalCount });
}
