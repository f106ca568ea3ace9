// A block's gaps: its suspects that have no fitting sense, or are open and have a word that the
// wordnet lacks. Most follow from their wording and tag, so few sentences are read.
import type { CallOptions } from '@libs/platform/rpc/client';
import { wordKey } from '@libs/wordnet/text';
import { lookUp } from '../analysis/lookup';
import { likelyMultiwords, multiwordsIn } from '../analysis/multiwords';
import type { StoredCorpus } from '../model/layers';
import { sentenceMessage } from '../model/sentence';
import { BLOCK_SIZE } from '../storage/index-rows';
import { grouped } from '../storage/rewrites';
import type { Db } from '../storage/tables';
import type { Block } from './block';
import { readLayered, visitBlock } from './layered';
import type { Lack, Lookups } from './lookups';
import {
  JUDGED,
  type Suspect,
  type Suspects,
  SuspectsBuilder,
  suspectsIn,
  type Viewer,
} from './suspects';

/** Who looks for gaps, and where. `db` is the snapshot that gave the blocks. */
export interface Survey {
  readonly db: Db;
  readonly corpus: StoredCorpus;
  readonly viewer: Viewer;
  readonly lookups: Lookups;
  readonly call: CallOptions & { readonly signal: AbortSignal };
}

/** Names a suspect: the `nth` that `suspectsIn` gives the viewer for a sentence. */
export interface SuspectPlace {
  readonly sentenceId: number;
  readonly nth: number;
}

/** The units of one lemma and part of speech, which make its `key`. The place is the first one's. */
export interface Gap extends SuspectPlace {
  readonly corpusNumber: number;
  readonly key: string;
  readonly pos: string;
  lemma: string;
  noSense: number;
  noFittingSense: number;
  annotators: readonly string[];
}

type Open = SuspectPlace & Lack & { readonly wording: string; readonly tag: string };

/** Adds units that come later in the texts to the gap of their lemma. */
export function addGap(gaps: Map<string, Gap>, later: Gap): void {
  const gap = gaps.get(later.key);
  if (!gap) return void gaps.set(later.key, { ...later });
  gap.noSense += later.noSense;
  gap.noFittingSense += later.noFittingSense;
  if (later.annotators.length > 0)
    gap.annotators = [...new Set([...gap.annotators, ...later.annotators])];
  // A capital that only starts a sentence is not the lemma's.
  if (later.lemma !== gap.lemma && later.lemma === later.lemma.toLowerCase())
    gap.lemma = later.lemma;
}

export async function readSuspects(
  { db, corpus, viewer }: Pick<Survey, 'db' | 'corpus' | 'viewer'>,
  places: readonly SuspectPlace[],
): Promise<Suspect[]> {
  const ids = places.map(({ sentenceId }) => sentenceId);
  const suspects = new Map(
    (await readLayered(db, corpus, ids)).map((layered) => [
      layered.sentence.id,
      suspectsIn(corpus, layered, viewer),
    ]),
  );
  return places.flatMap(({ sentenceId, nth }) => suspects.get(sentenceId)?.[nth] ?? []);
}

/** Those of the open units that are likely part of a multiword. */
async function inMultiwords(survey: Survey, open: readonly Open[]): Promise<Set<Open>> {
  const { corpus, lookups, call } = survey;
  const companionsOf = await lookups.companionsOf(
    open.flatMap(({ token }) => token ?? []),
    call,
  );
  const companions = ({ token }: Open): readonly string[] => (token ? companionsOf(token) : []);
  const possible = open.filter((each) => companions(each).length > 0);
  const suspects = await readSuspects(survey, possible);
  const sentences = new Set(suspects.map(({ sentence }) => sentence));
  const spellingsOf = await lookups.spellingsOf(
    [...sentences].flatMap(({ tokens }) => tokens),
    call,
  );
  const spellings = new Map(
    [...sentences].map(({ id, tokens }) => [id, new Set(tokens.flatMap(spellingsOf))]),
  );
  const accompanied = suspects.filter(({ sentence }, at) =>
    companions(possible[at]).some((word) => spellings.get(sentence.id)?.has(word)),
  );
  const proposals = await multiwordsIn(
    lookups.analysis(call),
    [...new Set(accompanied.map(({ sentence }) => sentence))].map((each) =>
      sentenceMessage(each, corpus.imported),
    ),
  );
  const taken = new Set(
    grouped(proposals, ({ sentenceId }) => sentenceId)
      .flatMap(likelyMultiwords)
      .flatMap(({ sentenceId, tokenIds }) => tokenIds.map((id) => `${sentenceId} ${id}`)),
  );
  return new Set(
    possible.filter(({ sentenceId }, at) =>
      taken.has(`${sentenceId} ${suspects[at].unit.tokenIds[0]}`),
    ),
  );
}

async function findGaps(survey: Survey, block: number, suspects: Suspects): Promise<Gap[]> {
  const { corpus, lookups, call } = survey;
  const meanings = await lookups.meaningsOf(suspects.wordings, call);
  const [lacking, judged]: [Open[], SuspectPlace[]] = [[], []];
  for (let at = 0, nth = 0; at < suspects.wording.length; at++) {
    nth = suspects.sentence[at] === suspects.sentence[at - 1] ? nth + 1 : 0;
    const [sentenceId, index] = [block * BLOCK_SIZE + suspects.sentence[at], suspects.wording[at]];
    const lack = index === JUDGED ? undefined : meanings[index].lack;
    if (index === JUDGED) judged.push({ sentenceId, nth });
    if (!lack) continue;
    const [wording, tag] = [suspects.wordings[index], suspects.tags[suspects.tag[at]]];
    lacking.push({ sentenceId, nth, ...lack, wording, tag });
  }
  const joined = await inMultiwords(survey, lacking);
  const open = lacking.filter((each) => !joined.has(each));
  const lemmas = await lookups.lemmasOf(
    open.map(({ wording, tag }) => [wording, tag]),
    call,
  );
  const unfit =
    judged.length > 0
      ? (await lookUp(lookups.analysis(call), await readSuspects(survey, judged))).entries
      : [];
  const units = [
    ...open.map((each, at) => ({ ...each, lemma: lemmas[at], noSense: 1, annotators: [] })),
    ...unfit.map((entry, at) => ({ ...entry, ...judged[at], noSense: 0 })),
  ].sort((a, b) => a.sentenceId - b.sentenceId || a.nth - b.nth);
  const gaps = new Map<string, Gap>();
  for (const { sentenceId, nth, lemma, pos, noSense, annotators } of units) {
    const [key, noFittingSense] = [`${pos} ${wordKey(lemma, corpus.language)}`, 1 - noSense];
    addGap(gaps, {
      corpusNumber: corpus.number,
      sentenceId,
      nth,
      key,
      pos,
      lemma,
      noSense,
      noFittingSense,
      annotators,
    });
  }
  return [...gaps.values()];
}

/** Names the layers that matter to the viewer in a block. Most viewers share the empty name. */
export function viewOf({ annotators, hasPrivateGaps }: Block, { name, seesAll }: Viewer): string {
  return (seesAll && hasPrivateGaps ? 'all' : '') + (annotators.has(name) ? `:${name}` : '');
}

/** A block's gaps in the layers that the viewer may see, in the order of their first units. */
export async function gapsIn(survey: Survey, block: Block): Promise<Gap[]> {
  const { db, corpus, viewer, call } = survey;
  if (!viewOf(block, viewer)) return findGaps(survey, block.number, block.suspects);
  const builder = new SuspectsBuilder(corpus, viewer);
  await visitBlock(db, corpus, block.number, call.signal, (layered) => builder.add(layered));
  return findGaps(survey, block.number, builder.finish());
}
