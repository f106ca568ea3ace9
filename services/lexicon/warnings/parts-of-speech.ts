// Warnings on what passes from one part of speech to another.
import { excerpt } from '@libs/platform/files/input-file';
import type { Synset } from '@proto/lexicon/v1/model';
import { synsetLabel } from '../wording/labels';
import { warning } from '../wording/warnings';
import type { Effect, Finding } from './effect';

function differ(from: Synset, to: Synset): boolean {
  return from.pos !== to.pos && from.pos !== '' && to.pos !== '';
}

/** The synset that receives is named as it was, since that is how its editor knows it. */
function across(
  { copy }: Effect,
  from: Synset,
  to: Synset,
): Record<'from' | 'from_pos' | 'to' | 'to_pos', string> {
  const known = synsetLabel(copy.original(to.id) ?? to);
  return { from: synsetLabel(from), from_pos: from.pos, to: known, to_pos: to.pos };
}

export async function* mergesAcrossPos(effect: Effect): AsyncIterable<Finding> {
  const { copy, heirs } = effect;
  for (const [id, heir] of heirs) {
    const from = copy.original(id);
    const to = from && (await copy.findSynset(heir));
    if (!from || !to || !differ(from, to)) continue;
    yield [warning('merged_across_pos', across(effect, from, to)), [id]];
  }
}

export function* movesAcrossPos(effect: Effect): Iterable<Finding> {
  for (const { synset, literal, was } of effect.senses) {
    if (!was || was.synset.id === synset.id || !differ(was.synset, synset)) continue;
    if (effect.heirs.get(was.synset.id) === synset.id) continue;
    const values = { word: excerpt(literal.word), ...across(effect, was.synset, synset) };
    yield [warning('moved_across_pos', values), [literal.id], [synset.id, 'pos']];
  }
}
